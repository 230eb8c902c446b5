"""Links into the manual, and its search. .ci/run checks the links between its pages."""

import os
import re
import shutil
import sys

import pytest
from authoring_support import SOURCE, call, need
from docs_support import PAGES


def test_pages_that_the_source_names_exist():
    files = [file for folder in (".ci", "framework", "plugins", "scenarios", "bench", "tests")
             for file in (SOURCE / folder).rglob("*")
             if file.is_file() and not {"fixtures", "__pycache__"} & set(file.parts)]
    named = {(page, file.name) for file in files
             for page in re.findall(r"docs/[\w/-]+\.md", file.read_text(errors="replace"))}
    assert named and not [pair for pair in named if pair[0] not in PAGES]


def test_a_broken_link_or_anchor_fails_the_site(tmp_path):
    pytest.importorskip("material", reason="run: pip install -r tests/requirements.txt")
    shutil.copytree(SOURCE / "docs", tmp_path / "docs")
    shutil.copy(SOURCE / ".mkdocs.yml", tmp_path)
    (tmp_path / "README.md").write_text("[a](docs/install.md#lost-from-readme)")
    (tmp_path / "docs/glossary.md").write_text("[a](lost-page.md) [b](install.md#lost-anchor)")
    done = call(sys.executable, "-m", "mkdocs", "build", "--config-file", ".mkdocs.yml",
                cwd=tmp_path, code=1)
    for name in ("lost-from-readme", "lost-page", "lost-anchor"):
        assert re.search(f"WARNING.*{name}", done.stderr)


def test_the_search_works_from_the_disk(tmp_path):
    pytest.importorskip("material", reason="run: pip install -r tests/requirements.txt")
    need("chromium")
    site = tmp_path / "site"
    call(sys.executable, "-m", "mkdocs", "build", "--config-file", SOURCE / ".mkdocs.yml",
         "--site-dir", site)
    page = site / "reference/python.html"
    assert not re.search(r'<script src="http', page.read_text())
    shown = call(
        "chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
        "--disable-background-networking", "--disable-component-update", "--disable-sync",
        f"--user-data-dir={tmp_path / 'profile'}", *(["--no-sandbox"] if os.geteuid() == 0 else []),
        "--virtual-time-budget=10000", "--dump-dom", f"{page.as_uri()}?q=moats").stdout
    assert re.search(r'lower-bound\.html#moats" class="md-search-result__link"', shown)
