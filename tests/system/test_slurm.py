"""Studies on a real Slurm, and on stand-ins for its commands."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from authoring_support import need
from study_support import ENVIRONMENT, need_namespace, rows, run, study_command


def test_slurm_runs_the_shards_and_then_the_merge(tmp_path):
    need("munged", "slurmctld", "slurmd", "sbatch", "ip")
    need_namespace("net")
    out = tmp_path / "it's $(here) 100%j"
    slurm = {
        "shards": 3,
        "throttle": 2,
        "options": {"partition": "short", "comment": "two; words", "time": "00:05:00"},
        "merge_options": {"time": "00:02:00"},
    }
    command = study_command(tmp_path, out, seeds=10, slurm=slurm)
    script = Path(__file__).with_name("one_node_slurm.sh")
    jobs = run([script, tmp_path / "slurm", *command, "--slurm"]).stdout.splitlines()

    done = [job for job in jobs if "JobState=COMPLETED" in job and "Partition=short" in job]
    assert len(done) == 4, jobs
    assert all("Comment=two; words" in job for job in done)
    assert sum("ArrayTaskId=" in job and "TimeLimit=00:05:00" in job for job in done) == 3
    assert sum("ippkit-merge" in job and "TimeLimit=00:02:00" in job for job in done) == 1
    assert sum("ArrayTaskThrottle=2" in job for job in done) >= 1
    run(study_command(tmp_path, tmp_path / "here", seeds=10))
    assert rows(out) == rows(tmp_path / "here")


class Cluster:
    """Queues what sbatch is given, and runs it when told to."""

    def __init__(self, folder):
        self.folder = folder
        folder.mkdir()
        self.queue = folder / "queue"
        self.queue.touch()
        self.program("sbatch", f"""#!{sys.executable}
import json, sys
with open({str(self.queue)!r}, "a+") as queue:
    queue.seek(0)
    print(len(queue.readlines()) + 1)
    print(json.dumps(sys.argv[1:]), file=queue)
""")
        self.program("squeue", f'#!/bin/sh\nseq "$(wc -l < "{self.queue}")"\n')
        self.program("scontrol", "#!/bin/sh\nexit 1\n")
        self.environment = {**ENVIRONMENT, "PATH": f"{folder}:{os.environ['PATH']}"}

    def program(self, name, text):
        (self.folder / name).write_text(text)
        (self.folder / name).chmod(0o755)

    def ippkit(self, command, code=0):
        done = subprocess.run(command, env=self.environment, capture_output=True, text=True)
        assert done.returncode == code, done.stderr
        return done.stdout + done.stderr

    def jobs(self):
        return [json.loads(line) for line in self.queue.read_text().splitlines()]

    def flags(self, name):
        return [
            next((word.partition("=")[2] for word in job if word.startswith(f"--{name}=")), None)
            for job in self.jobs()
        ]

    def work(self, without=()):
        for job, array in zip(self.jobs(), self.flags("array")):
            for first, last in re.findall(r"(\d+)-?(\d*)", (array or "0").partition("%")[0]):
                for task in range(int(first), int(last or first) + 1):
                    if array is None or task not in without:
                        environment = {**self.environment, "SLURM_ARRAY_TASK_ID": str(task)}
                        subprocess.run(["sh", job[-1]], env=environment, check=True)
        self.queue.write_text("")


@pytest.fixture
def cluster(tmp_path):
    return Cluster(tmp_path / "cluster")


def test_arrays_stay_within_the_default_size_and_keep_the_throttle(tmp_path, cluster):
    slurm = {"shards": 2000, "throttle": 50}
    cluster.ippkit([*study_command(tmp_path, tmp_path / "out", seeds=2500, slurm=slurm), "--slurm"])
    assert cluster.flags("array") == ["0-1000%50", "0-998%50", None]
    assert cluster.flags("dependency") == [None, "afterany:1", "afterany:1:2"]


def test_several_arrays_do_every_run(tmp_path, cluster):
    cluster.program("scontrol", "#!/bin/sh\necho 'MaxArraySize            = 2'\n")
    out = tmp_path / "out"
    cluster.ippkit([*study_command(tmp_path, out, seeds=10, slurm={"shards": 5}), "--slurm"])
    assert cluster.flags("array") == ["0-1", "0-1", "0", None]
    cluster.work()
    run(study_command(tmp_path, tmp_path / "here", seeds=10))
    assert rows(out) == rows(tmp_path / "here")


def test_only_shards_with_runs_to_do_are_submitted_again(tmp_path, cluster):
    command = [*study_command(tmp_path, tmp_path / "out", seeds=10, slurm={"shards": 6}), "--slurm"]
    cluster.ippkit(command)
    cluster.work(without={1, 3, 4})
    cluster.ippkit(command)
    assert cluster.flags("array") == ["1,3-4", None]
    cluster.work()
    assert "nothing is submitted" in cluster.ippkit(command)
    assert cluster.jobs() == []
    assert len(rows(tmp_path / "out")) == 11


def test_jobs_in_the_queue_keep_their_folder(tmp_path, cluster):
    out = tmp_path / "out"
    command = [*study_command(tmp_path, out, seeds=2), "--slurm"]
    cluster.ippkit(command)
    assert "still in the queue (1 2)" in cluster.ippkit(command)
    assert len(cluster.jobs()) == 2
    other = study_command(tmp_path, out, seeds=3)
    assert "scancel 1 2" in cluster.ippkit(other, code=2)
    cluster.work()
    assert len(rows(out)) == 3
    cluster.ippkit(other)
