"""`ippkit data get`, from local copies and from a mirror on the loopback interface."""

import functools
import hashlib
import http.server
import json
import os
import shutil
import struct
import sys
import threading
import zipfile
import zlib
from pathlib import Path

import pytest
from authoring_support import BUILD, PROGRAM, SOURCE, call, moved_prefix

# A dungeon in blocks of 4 x 4 pixels; the robot starts on S.
DUNGEON = ["@@@@@", "@.S@@", "@@..@", "@@@@@"]
COLOURS = {"@": (127, 127, 127), ".": (195, 195, 194), "S": (255, 216, 0)}
# Round the cell of the office's first start, once the origin lies 10 m beyond the first wall.
WALLS = "0,0,0,0\n73,21,75,21\n75,21,75,22\n75,22,73,22\n73,22,73,21\n"


def png(rows):
    """An RGB image of rows of colours."""
    pixels = b"".join(b"\0" + bytes(value for colour in row for value in colour) for row in rows)
    header = struct.pack(">IIBB3x", len(rows[0]), len(rows), 8, 2)
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in (b"IHDR" + header, b"IDAT" + zlib.compress(pixels), b"IEND")
    )


def floor(*greys):
    return png([[(grey,) * 3 for grey in greys]])


def dungeon_image(rows):
    return png([[COLOURS[letter] for letter in row for _ in range(4)] for row in rows
                for _ in range(4)])


def pgm(rows):
    return b"P5\n%d %d\n255\n" % (len(rows[0]), len(rows)) + b"".join(map(bytes, rows))


def office_cells():
    rows = [[205] * 1216 for _ in range(512)]
    rows[80][80] = 0
    for y in range(248, 257):
        rows[y][664:681] = [0] + [0 if y in (248, 256) else 254] * 15 + [0]
    return rows[::-1]


def put(file, content):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(content)
    return file


def put_zip(file, members):
    with zipfile.ZipFile(put(file, b""), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)


def files_in(folder):
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


class SmallSet:
    """A data set with a source of each kind, and checkouts of those sources."""

    MAPS = {"plans/a.png", "plans/b.png", "office/office.png", "easy-001.map"}

    def __init__(self, folder):
        self.folder, self.into, self.checkouts = folder, folder / "out/set", folder / "check outs"
        self.zip = self.checkouts / "plans/dataset/map.zip"
        self.plans = {"plans/a.png": floor(0, 255, 100), "plans/b.png": floor(255, 255, 0)}
        put_zip(self.zip, {**self.plans, "../../stray.png": floor(0)})
        self.walls = put(self.checkouts / "da/da/office_walls.csv", WALLS.encode())
        put(self.checkouts / "caves/DungeonMaps/easy/17.png", dungeon_image(DUNGEON))
        put(self.checkouts / "caves/DungeonMaps/easy/1.png", dungeon_image(DUNGEON[::-1]))
        dungeon = [[0 if letter == "@" else 254 for letter in row] for row in DUNGEON]
        sources = [
            ("plans", "dataset/map.zip", "none",
             {"plans/a.png": [[0, 254, 205]], "plans/b.png": [[254, 254, 0]]}),
            ("da", "da/office_walls.csv", "office", {"office/office.png": office_cells()}),
            ("caves", "DungeonMaps", "dungeon", {"easy-001.map": dungeon}),
            ("rooms", "xml", "unknown", {"rooms/c.png": [[0, 254]]}),
        ]
        (folder / "set.json").write_text(json.dumps({"format": 1, "sources": [
            {"credit": f"{name} people", "repository": f"some/{name}", "commit": "c0ffee",
             "path": path, "conversion": conversion,
             "maps": {map_: hashlib.sha256(pgm(rows)).hexdigest() for map_, rows in maps.items()}}
            for name, path, conversion, maps in sources
        ]}))

    def get(self, *flags, code=0):
        return call(
            sys.executable, "-IB", BUILD / "lib/ippkit/data_get", "--program", PROGRAM,
            "--manifest", self.folder / "set.json", "--into", self.into, *flags,
            code=code, no_proxy="127.0.0.1",
        )

    def refusal(self, *flags, code=2):
        before = files_in(self.into)
        done = self.get(*flags, code=code)
        assert files_in(self.into) == before and not done.stdout
        (message,) = [line for line in done.stderr.splitlines() if "downloading" not in line]
        return message


@pytest.fixture
def small(tmp_path):
    return SmallSet(tmp_path)


class Handler(http.server.SimpleHTTPRequestHandler):
    """Serves only half of a file that has a twin ending in .cut."""

    def copyfile(self, source, target):
        content = source.read()
        is_cut = Path(source.name + ".cut").exists()
        target.write(content[:len(content) // 2] if is_cut else content)

    def log_message(self, *_):
        pass


@pytest.fixture
def mirror(small):
    site = small.folder / "site"
    shutil.copytree(small.checkouts / "plans", site / "some/plans/raw/c0ffee")
    shutil.copytree(small.checkouts / "da", site / "some/da/raw/c0ffee")
    shutil.make_archive(site / "some/caves/archive/c0ffee", "gztar", small.checkouts, "caves")
    with http.server.HTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=site)) as it:
        threading.Thread(target=it.serve_forever, args=[0.05]).start()
        yield site, f"http://127.0.0.1:{it.server_port}"
        it.shutdown()


@pytest.fixture
def data():
    if not os.path.isdir(os.environ.get("IPPKIT_DATA", "")):
        pytest.skip("IPPKIT_DATA does not name a folder")
    return Path(os.environ["IPPKIT_DATA"])


def test_checkouts_are_converted_and_credited(small):
    said = small.get("--from", small.checkouts).stdout
    maps = files_in(small.into)
    assert set(maps) == small.MAPS and not list(small.folder.rglob("stray.png"))
    assert maps["plans/a.png"] == small.plans["plans/a.png"]
    assert maps["easy-001.map"].decode().split()[7:] == ["@@@@@", "@..@@", "@@..@", "@@@@@"]
    assert "Credit: da people" in said and "Left out: 1 training maps, such as rooms/c.png" in said


@pytest.mark.parametrize("kind", ["zip", "gztar"])
def test_archives_of_the_sources_serve_singly_or_in_a_folder(small, kind):
    archives = [shutil.make_archive(small.folder / "archives" / name, kind, small.checkouts, name)
                for name in ("plans", "da", "caves")]
    put(small.folder / "archives/another.zip", b"no archive")
    for flags in ([f"--from={name}" for name in archives], ["--from", small.folder / "archives"]):
        small.get(*flags)
        assert set(files_in(small.into)) == small.MAPS
        shutil.rmtree(small.into)


def test_a_prepared_copy_serves_however_its_maps_are_encoded(small):
    small.get("--from", small.checkouts)
    copy = small.into.rename(small.folder / "copy")
    put(copy / "rooms/c.png", floor(3, 250))
    put(copy / "easy-001.map", (copy / "easy-001.map").read_bytes().replace(b"\n", b"\r\n"))
    assert "5 maps checked, 5 of them written" in small.get("--from", copy).stdout
    assert files_in(small.into) == files_in(copy)


def test_a_wrong_file_is_named_and_nothing_is_written(small):
    small.walls.write_text(WALLS + "73,21,74,22\n")
    assert f"{small.walls}: wrong hash" in small.refusal("--from", small.checkouts)
    small.walls.write_text(WALLS + "73,21,nan,22\n")
    assert f"{small.walls}:6: expected a wall" in small.refusal("--from", small.checkouts)
    small.walls.write_text(WALLS + "0,0,1e300,0\n")
    assert f"{small.walls}: the walls span more" in small.refusal("--from", small.checkouts)
    small.walls.write_text(WALLS)
    put_zip(small.zip, {**small.plans, "plans/b.png": floor(255, 0, 0)})
    assert f"{small.zip}/plans/b.png: wrong hash" in small.refusal("--from", small.checkouts)
    put_zip(small.zip, {**small.plans, "plans/b.png": floor(255, 255, 0)[:40]})
    assert f"error: {small.zip}/plans/b.png: " in small.refusal("--from", small.checkouts)
    small.zip.write_bytes(small.zip.read_bytes()[:100])
    assert f"{small.zip}: cannot be read" in small.refusal("--from", small.checkouts)
    assert not small.into.parent.exists()


def test_a_copy_that_lacks_a_source_is_told_where_it_comes_from(small):
    message = small.refusal("--from", small.checkouts / "plans")
    assert "office/office.png, which comes from da/office_walls.csv in some/da at" in message
    assert "there is no folder or file" in small.refusal("--from", small.folder / "none")
    put(small.into, b"a file")
    assert "cannot write the maps" in small.refusal("--from", small.checkouts)


def test_only_what_is_missing_or_damaged_is_downloaded(small, mirror):
    site, url = mirror
    assert small.get("--mirror", url).stderr.count("downloading") == 3
    whole = files_in(small.into)
    assert set(whole) == small.MAPS
    assert not small.get("--mirror", url).stderr
    damaged = put(small.into / "plans/a.png", floor(0, 0, 0))
    said = small.get("--mirror", site.as_uri()).stderr
    assert said.count("downloading") == 1 and f"warning: {damaged}: wrong hash" in said
    assert files_in(small.into) == whole


def test_a_failed_download_names_its_address(small, mirror):
    site, url = mirror
    walls = "some/da/raw/c0ffee/da/office_walls.csv"
    (site / walls).write_text(WALLS + "73,21,74,22\n")
    assert f"{url}/{walls}: wrong hash" in small.refusal("--mirror", url)
    put(site / f"{walls}.cut", b"")
    assert f"{url}/{walls}: the connection ended early" in small.refusal("--mirror", url, code=1)
    (site / walls).unlink()
    assert f"cannot download {url}/{walls}" in small.refusal("--mirror", url, code=1)


def test_the_pins_are_those_of_the_suites_maps():
    suites = SOURCE / "scenarios/suites"
    for name, tables in (("buildings", "buildings/*.csv"), ("dungeons", "dungeons.csv")):
        sources = json.loads((suites / f"sources/{name}.json").read_text())["sources"]
        needed = {table.stem: {row.split(",")[0] for row in table.read_text().splitlines()[1:]}
                  for table in suites.glob(tables)}
        assert set().union(*needed.values()) == {map_ for it in sources for map_ in it["maps"]}
        downloads = {map_ for it in sources if it["conversion"] != "unknown" for map_ in it["maps"]}
        assert all(maps <= downloads for suite, maps in needed.items() if suite != "train")


def test_an_installed_program_finds_its_script_and_the_users_folder(tmp_path):
    program = moved_prefix(tmp_path) / "bin/ippkit"
    put(tmp_path / "copy/office/office.png", floor(0))
    get = functools.partial(call, program, "data", "get", cwd=tmp_path, code=2, IPPKIT_DATA="",
                            XDG_DATA_HOME="", HOME=tmp_path)
    assert "copy/office/office.png: wrong hash" in get("buildings", "--from", "copy").stderr
    assert "did you mean 'buildings'" in get("building", "--from", "copy").stderr
    kept = put(tmp_path / ".local/share/ippkit-data/dungeons/easy-001.map", b"")
    assert str(kept) in get("dungeons", "--from", "copy").stderr


def test_the_real_buildings_come_from_their_sources(data, tmp_path):
    plans = {name: content for name, content in files_in(data / "buildings").items()
             if name.startswith(("floor_plans/", "cluttered_scene/"))}
    put_zip(tmp_path / "P2Explore/dataset/map.zip", plans)
    done = call(PROGRAM, "data", "get", "buildings", "--from", tmp_path / "P2Explore",
                "--from", data / "buildings/office/office_walls.csv", IPPKIT_DATA=tmp_path / "out")
    assert "85 maps checked" in done.stdout and "Left out: 48" in done.stdout
    assert plans.items() < files_in(tmp_path / "out/buildings").items()


def test_the_real_dungeons_are_found_among_images_by_their_cells(data, tmp_path):
    maps = {file.name: file.read_bytes() for file in (data / "dungeons").glob("*.map")}
    for name in maps.keys() - {"medium-007.map"}:
        put(tmp_path / "copy" / name, maps[name])
    put(tmp_path / "copy/DungeonMaps/medium/any.png",
        dungeon_image(maps["medium-007.map"].decode().split()[7:]))
    call(PROGRAM, "data", "get", "dungeons", "--from", tmp_path / "copy", IPPKIT_DATA=tmp_path)
    assert files_in(tmp_path / "dungeons") == maps
