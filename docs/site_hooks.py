"""Makes the README a page of the MkDocs site, so that its links are checked with the rest."""

from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files


def on_files(files: Files, config: MkDocsConfig) -> None:
    readme = (Path(config.docs_dir).parent / "README.md").read_text()
    files.append(File.generated(config, "overview.md", content=readme.replace("](docs/", "](")))
