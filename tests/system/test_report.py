"""The report against the programs that read it, and its statistics against SciPy."""

import html
import json
import os
import re
import sqlite3
import xml.etree.ElementTree as xml
from collections import defaultdict

import pytest
from authoring_support import need
from study_support import CORRIDOR, rows, run, study_command, wanderer

NAMES = ['=1+1, "x"', "</script><img src=x onerror=window.ran=1>", "地図 a|b_c & é"]

PROBE = """<script>
const found = {errors: window.errors, ran: window.ran ?? 0};
const part = (name) => document.getElementById('replay-' + name);
const showStep = (step) => {
  part('step').value = step;
  part('step').dispatchEvent(new Event('input'));
  return [part('state').textContent, part('view').toDataURL()];
};
found.runs = [...part('run').options].map((option) => option.text);
found.first = showStep(0);
found.last = showStep(part('step').max);
found.middle = showStep(3);
found.layers = [...part('layers').children].map((label) => label.textContent.trim());
part('layers').querySelectorAll('input').forEach((box) => box.click());
found.bare = showStep(3);
const ranking = document.querySelector('#ranking ~ .scroll table');
const shown = (element) => element.getClientRects().length > 0;
const names = () => [...ranking.querySelectorAll('td:first-child')].filter(shown)
    .map((cell) => cell.textContent);
found.methods = names();
found.sorted = [1, 2, 3].map(() => (ranking.querySelector('th').click(), names()));
const marks = (method) => [...document.querySelectorAll(`figure [data-method="${method}"]`)]
    .filter(shown).length;
const before = [marks(0), marks(1)];
document.querySelector('#switches input[value="0"]').click();
found.switched = {names: names(), before, after: [marks(0), marks(1)]};
document.getElementById('show-all').click();
found.restored = names();
found.fetched = document.querySelectorAll('[src], link:not([href^="data:"])').length;
found.overflow = document.documentElement.scrollWidth - document.documentElement.clientWidth;
document.body.textContent = 'FOUND' + JSON.stringify(found) + 'END';
</script>"""


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    """The output of a real explorer's study in which every name is awkward."""
    folder = tmp_path_factory.mktemp("awkward")
    scenario = {"name": NAMES[1], "file": "paper-rooms", "mission_time": 20, "coverage": 0.2}
    methods = [
        {"name": name, "method": "hipp", "explorer.avoider.type": "grid-search"} for name in NAMES]
    run(study_command(folder, folder / "out", title=NAMES[1], scenarios=[scenario], methods=methods,
                      reference="watchman", seeds=2, report={"cell_counts": True}))
    return folder / "out"


def test_the_page_works_in_chromium(awkward, tmp_path):
    need("chromium")
    page = (awkward / "report.html").read_text(encoding="utf-8")
    watch = "<script>window.errors = []; window.onerror = (text) => errors.push(text);</script>"
    probed = tmp_path / "probed.html"
    probed.write_text(
        page.replace("<body>", "<body>" + watch).replace("</body>", PROBE + "</body>"), "utf-8")
    dom = run([
        "chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
        "--disable-background-networking", "--disable-component-update", "--disable-sync",
        f"--user-data-dir={tmp_path / 'profile'}", *(["--no-sandbox"] if os.geteuid() == 0 else []),
        "--window-size=500,900", "--dump-dom", probed.as_uri()], timeout=120).stdout
    found = json.loads(html.unescape(re.search("FOUND(.*)END", dom)[1]))

    assert (found["errors"], found["ran"], found["fetched"], found["overflow"]) == ([], 0, 0, 0)
    assert sorted(found["methods"]) == sorted([*NAMES, "watchman (reference)"])
    up, down, again = found["sorted"]
    assert up[:3] == down[2::-1] == [NAMES[1], NAMES[0], NAMES[2]]
    assert again == found["restored"] == found["methods"]
    switched = found["switched"]
    assert switched["names"] == [name for name in found["methods"] if name != NAMES[0]]
    assert min(switched["before"]) > 5 and switched["after"] == [0, switched["before"][1]]
    assert found["runs"] == [f"{NAMES[1]}, {name}, seed 1" for name in NAMES]
    assert found["first"][0].startswith("Step 0 of 20, 0.0 m")
    assert f"Step 20 of 20, {float(rows(awkward)[0]['distance_m']):.1f} m" in found["last"][0]
    assert {"gain", "goals"} <= set(found["layers"])
    assert len({found[view][1] for view in ("first", "middle", "last", "bare")}) == 4


def test_names_stay_text_in_figures_and_exports(awkward):
    assert [row["method"] for row in rows(awkward)[:6:2]] == ["'" + NAMES[0], *NAMES[1:]]
    summary = json.loads((awkward / "summary.json").read_text(encoding="utf-8"))
    assert {method["method"] for method in summary["methods"]} == {*NAMES, "watchman"}
    figures = list((awkward / "figures").iterdir())
    assert len(figures) > 10
    for figure in figures:
        assert re.fullmatch(r"[\w.-]+\.svg", figure.name, re.ASCII)
        tags = {element.tag.partition("}")[2] for element in xml.parse(figure).iter()}
        assert not tags & {"script", "img"}
    assert NAMES[2] in xml.parse(awkward / "figures/ranking.svg").getroot().itertext()


def test_ompl_imports_several_logs_into_one_database(awkward, tmp_path):
    need("ompl_benchmark_statistics")
    dies = {"name": "dies", "method": "faulty", "explorer": {"fault": "exit"}}
    other = tmp_path / "out"
    run(study_command(tmp_path, other, methods=[wanderer("a", 1), dies]))
    run(["ompl_benchmark_statistics", awkward / "ompl.log", other / "ompl.log",
         "-d", tmp_path / "runs.db"])
    imported = sqlite3.connect(tmp_path / "runs.db").execute(
        "SELECT p.name, scenario, e.description, solution_length, time IS NULL, solved FROM runs"
        " JOIN plannerConfigs p ON p.id = plannerid"
        " JOIN enums e ON e.name = 'status' AND e.value = status ORDER BY runs.id").fetchall()
    assert imported == [
        (row["method"].lstrip("'"), row["scenario"], row["status"],
         None if row["method"] == "dies" else pytest.approx(float(row["distance_m"])),
         row["method"] == "dies", row["distance_to_target_m"] != "")
        for row in rows(awkward) + rows(other)]


@pytest.mark.parametrize(
    "maps, starts, seeds, unit",
    [(1, 1, 14, "seed"), (2, 1, 20, "seed"), (2, 4, 3, "scenario"), (12, 2, 3, "map")])
def test_the_statistics_agree_with_scipy(tmp_path, maps, starts, seeds, unit):
    numpy = pytest.importorskip("numpy")
    stats = pytest.importorskip("scipy.stats")
    scenarios = []
    for length in range(13, 13 + maps):
        (tmp_path / f"{length}.map").write_text(
            f"type octile\nheight 1\nwidth {length}\nmap\n{'.' * length}\n")
        scenarios += [
            {**CORRIDOR, "name": f"{length}-{start}", "map": f"{length}.map",
             "start": [1.5 + start / 5, 0.5]} for start in range(starts)]
    methods = [wanderer("a", 0.3), wanderer("b", 0.32), wanderer("c", 1.4)]
    out = tmp_path / "out"
    run(study_command(tmp_path, out, scenarios=scenarios, methods=methods, seeds=seeds))
    summary = json.loads((out / "summary.json").read_text())
    assert summary["unit"] == unit

    units = defaultdict(lambda: defaultdict(list))
    for row in rows(out):
        key = row["map_id" if unit == "map" else unit]
        units[row["method"]][key].append(float(row["efficiency"]))
    values = {name: numpy.array([numpy.mean(v) for v in units[name].values()]) for name in "abc"}

    def check(estimate, sample, alpha):
        interval = stats.ttest_1samp(sample, 0).confidence_interval(1 - alpha)
        assert [estimate["mean"], estimate["low"], estimate["high"]] == pytest.approx(
            [sample.mean(), *interval])

    for method in summary["methods"][:3]:
        check(method["efficiency"], values[method["method"]], 0.05)
    pairs = sorted(summary["comparisons"], key=lambda pair: pair["p"])
    corrected = 0
    for remaining, pair in zip((3, 2, 1), pairs, strict=True):
        difference = values[pair["first"]] - values[pair["second"]]
        check(pair["difference"], difference, 0.05 / remaining)
        p = stats.ttest_1samp(difference, 0).pvalue
        corrected = min(1, max(corrected, remaining * p))
        assert (pair["p"], pair["p_holm"]) == pytest.approx((p, corrected), rel=1e-6)
        assert pair["better"] == (pair["first"] if corrected < 0.05 else None)
