"""`ippkit data get`: gathers a data set's maps, checks them all, and only then writes them."""

import argparse
import os
import signal
import sys
import tempfile
from pathlib import Path

from collection import Collection, read_manifest
from copies import cause_of, download, files_in_copy
from problems import BadInput, Failed, printable

SITE = "https://github.com"


def say(text: str) -> None:
    print(printable(text), flush=True)


def note(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


def gather(collection: Collection, copies: list[str], site: str, scratch: Path) -> None:
    for files in [files_in_copy(copy) for copy in copies]:
        collection.add(files)
    for source in [] if copies else collection.sources:
        if source.is_downloadable and collection.missing_from(source):
            note(f"downloading {source.url(site)}")
            collection.add([download(source.url(site), scratch / "download")])


def check(collection: Collection, place: str) -> None:
    """Refuses a wrong map, and the lack of one that could be downloaded."""
    if collection.rejected:
        first, *others = collection.rejected.values()
        raise BadInput(first + (f" ({len(others)} more are wrong)" if others else ""))
    for source in collection.sources:
        if source.is_downloadable and (missing := collection.missing_from(source)):
            raise BadInput(
                "".join(f"{problem}; " for problem in collection.unreadable[:1])
                + f"{place} lacks {len(missing)} of the maps, such as {missing[0]}, which comes "
                f"from {source.path} in {source.repository} at commit {source.commit}"
            )


def write(maps: dict[str, bytes], folder: Path) -> None:
    """No map is replaced before all are on the disk."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".incoming-", dir=folder) as incoming:
            for number, (name, content) in enumerate(maps.items()):
                (folder / name).parent.mkdir(exist_ok=True)
                with open(Path(incoming, str(number)), "wb") as stream:
                    stream.write(content)
                    stream.flush()
                    os.fsync(stream.fileno())
            for number, name in enumerate(maps):
                Path(incoming, str(number)).replace(folder / name)
    except OSError as error:
        is_misnamed = isinstance(error, (FileExistsError, NotADirectoryError, IsADirectoryError))
        raise (BadInput if is_misnamed else Failed)(
            f"cannot write the maps to {folder}: {cause_of(error)}; IPPKIT_DATA chooses the folder"
        ) from error


def get(arguments: argparse.Namespace) -> None:
    if not arguments.mirror.startswith(("https://", "http://", "file:///")):
        raise BadInput(f"--mirror: '{arguments.mirror}' is no https://, http:// or file:/// URL")
    with tempfile.TemporaryDirectory(prefix="ippkit-data-") as scratch:
        collection = Collection(read_manifest(arguments.manifest), arguments.program, Path(scratch))
        total = len(collection.missing)
        collection.skip_those_in(arguments.into)
        gather(collection, arguments.copies, arguments.mirror, Path(scratch))
    try:
        check(collection, " and ".join(arguments.copies) or "the download")
    except BadInput as problem:
        raise BadInput(f"{problem}; nothing was written") from problem
    if collection.found:
        write(collection.found, arguments.into)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # The work is done; the reader may leave.
    for reason in collection.passed_over:
        note(f"warning: {reason}; the right map was taken from another file")
    checked = total - len(collection.missing)
    say(f"{arguments.into}: {checked} maps checked, {len(collection.found)} of them written")
    for source in collection.sources:
        if missing := collection.missing_from(source):
            say(
                f"Left out: {len(missing)} training maps, such as {missing[0]}. They can only be "
                "taken --from a prepared copy, and no test suite needs them."
            )
        else:
            say(f"Credit: {source.credit}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", action="append", required=True)
    parser.add_argument("--manifest", type=Path, required=True)
    parser.add_argument("--into", type=Path, required=True)
    parser.add_argument("--from", dest="copies", action="append", default=[])
    parser.add_argument("--mirror", default=SITE)
    # An exception, unlike the default action, removes the temporary folders.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        get(parser.parse_args())
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except (BadInput, Failed, OSError) as problem:
        note(f"ippkit: error: {problem}")
        return 2 if isinstance(problem, BadInput) else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
