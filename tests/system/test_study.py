"""Studies under real interruptions and limits, and at size."""

import json
import os
import pty
import re
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest
from authoring_support import PROGRAM, need
from study_support import CORRIDOR, ENVIRONMENT, need_namespace, rows, run, study_command, wanderer


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def stored(out):
    return {file: file.stat().st_mtime_ns for file in out.glob("store/??/*.json")}


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


def children(process):
    return Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_study_leaves_no_worker_and_resumes(tmp_path, how):
    out = tmp_path / "out"
    stuck = {"name": "stuck", "method": "faulty", "explorer": {"fault": "hang"}}
    command = study_command(tmp_path, out, methods=[wanderer("a", 1), stuck], seeds=20)
    study = subprocess.Popen(
        [*command, "--jobs", "2"], env=ENVIRONMENT, start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    try:
        wait_until(lambda: len(stored(out)) == 21)
        workers = children(study)
    finally:
        os.killpg(study.pid, how)
    assert study.wait() == -how
    assert len(workers) == 2
    wait_until(lambda: all(has_ended(pid) for pid in workers))
    before = stored(out)
    assert len(before) == 21, "an interrupted run must not be stored as a failure"

    resumed = run(study_command(tmp_path, out, seeds=25))
    assert "26 runs in the study, 5 to do" in resumed.stderr
    assert before.items() <= stored(out).items()


def test_a_full_disk_stops_the_study_and_loses_nothing(tmp_path):
    need_namespace("mount")
    disk = tmp_path / "disk"
    disk.mkdir()
    command = study_command(tmp_path, disk / "out", seeds=100)
    script = """
        mount -t tmpfs -o size=200k none disk
        "$@"; echo "exit $?"
        mount -o remount,size=20m disk
        "$@" && cp -r disk/out resumed"""
    done = run(["unshare", "--mount", "sh", "-c", script, "sh", *command], cwd=tmp_path)
    assert "exit 1" in done.stdout
    assert "No space left on device" in done.stderr
    first, second = map(int, re.findall(r"(\d+) to do", done.stderr))
    assert 0 < second < first
    run(study_command(tmp_path, tmp_path / "whole", seeds=100))
    assert rows(tmp_path / "resumed") == rows(tmp_path / "whole")


def test_a_folder_is_shared_by_shards_and_closed_to_other_studies_until_a_kill(tmp_path):
    out = tmp_path / "out"
    stuck = {"name": "stuck", "method": "faulty", "explorer": {"fault": "hang"}}
    command = study_command(tmp_path, out, methods=[stuck])
    first = subprocess.Popen([*command, "--shard", "1/2"], env=ENVIRONMENT)
    try:
        wait_until((out / "store/plan.json").exists)
        plan = (out / "store/plan.json").read_text()
        run([*command, "--shard", "2/2"])
        run([PROGRAM, "study", out / "store/plan.json", "--out", out, "--shard", "2/2"])
        other = study_command(tmp_path, out, seeds=3)
        assert "another study is running" in run(other, code=2).stderr
        assert (out / "store/plan.json").read_text() == plan
    finally:
        first.kill()
        first.wait()
    run(other)
    assert len(rows(out)) == 4


@pytest.mark.parametrize("limit", ["memory limit", "allocation"])
def test_a_map_too_large_for_memory_costs_only_its_own_runs(tmp_path, limit):
    side = 12_000
    with open(tmp_path / "huge.pbm", "wb") as image:
        image.write(f"P4 {side} {side}\n".encode())
        image.truncate(image.tell() + side * side // 8)
    huge = {"map": "huge.pbm", "resolution": 1}
    scenarios = [huge, CORRIDOR, {**huge, "name": "sampled", "starts": 2}]
    limits = {"memory": 64} if limit == "memory limit" else {}
    command = study_command(tmp_path, tmp_path / "out", scenarios=scenarios, limits=limits)

    def limit_address_space():
        if limit == "allocation":
            resource.setrlimit(resource.RLIMIT_AS, (150 << 20, 150 << 20))

    run([*command, "--jobs", "1"], preexec_fn=limit_address_space)
    statuses = [row["status"] for row in rows(tmp_path / "out") if row["method"] == "a"]
    assert statuses == ["out_of_memory", "target_reached", "out_of_memory", "out_of_memory"]


def test_progress_is_redrawn_with_time_left_only_on_a_terminal(tmp_path):
    stuck = {"name": "stuck", "method": "faulty", "explorer": {"fault": "hang"}}
    keys = {"methods": [stuck], "limits": {"time": 0.5}}
    reader, terminal = pty.openpty()
    study = subprocess.Popen(
        study_command(tmp_path, tmp_path / "a", **keys), env=ENVIRONMENT,
        stdout=subprocess.DEVNULL, stderr=terminal)
    assert study.wait() == 0
    os.close(terminal)
    shown = os.read(reader, 65536)
    assert re.search(rb"\r\[#+ +\] 1/2 runs in \d+ s, time left not known yet", shown)
    assert b" 0 s left" not in shown
    os.close(reader)
    plain = run(study_command(tmp_path, tmp_path / "b", **keys)).stderr
    assert "2/2 runs" in plain and "\x1b" not in plain


def test_ten_thousand_runs_need_little_more_memory_and_a_small_page(tmp_path):
    def peak_kilobytes(seeds):
        methods = [wanderer("a", 1), wanderer("b", 0.5)]
        command = study_command(tmp_path, tmp_path / "out", methods=methods, seeds=seeds)
        need("/usr/bin/time")
        done = run(["/usr/bin/time", "--format=%M", *command, "--jobs", "2"])
        return int(done.stderr.split()[-1])

    small = peak_kilobytes(500)
    assert peak_kilobytes(5000) < small + 10_000
    assert len(rows(tmp_path / "out")) == 10_001
    assert (tmp_path / "out/report.html").stat().st_size < 20e6


@pytest.mark.parametrize("track", ["buildings", "buildings-camera", "buildings-budget"])
def test_the_shipped_scores_are_those_of_the_shipped_suites_and_methods(tmp_path, track):
    if not Path(os.environ.get("IPPKIT_DATA", tmp_path), "buildings").is_dir():
        pytest.skip("IPPKIT_DATA does not name a folder with the buildings")
    empty_shard = ["--shard", "0/1000000"]
    done = run([PROGRAM, "study", track, "--method", "faulty", "--out", tmp_path, *empty_shard])
    assert "0 to do in this shard" in done.stderr
    methods = json.loads((tmp_path / "store/plan.json").read_text())["methods"]
    assert [method["name"] for method in methods if not method["stored"]] == ["faulty", "watchman"]
