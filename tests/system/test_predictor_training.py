"""The scripts that make the network's training data. Training needs torch, and is not run."""

import csv
import math
import sys
from pathlib import Path

import numpy as np
import pytest
from authoring_support import BUILD

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(BUILD / "python"), str(ROOT / "plugins/predictor/network/training")]
pytest.importorskip("ippkit", reason="configure the build with -DIPPKIT_PYTHON=ON")

import collect  # noqa: E402
import training_maps  # noqa: E402
import windows  # noqa: E402


def test_depths_from_one_cell_form_an_octagon():
    free = np.zeros((61, 70), bool)
    free[30, 3] = True
    rows, columns = np.abs(np.indices(free.shape) - np.array([30, 3])[:, None, None])
    steps = np.maximum(np.maximum(rows, columns), np.ceil((rows + columns) / 1.5))
    steps += steps + steps // 2 < rows + columns
    assert (windows.depths(free, ~free) == np.where(steps <= 25, steps, 0)).all()


def test_a_label_stops_at_a_diagonal_wall_that_the_depth_crosses():
    rows, columns = np.indices((40, 40))
    states = np.full((40, 40), windows.UNKNOWN, np.uint8)
    states[5, 5] = windows.FREE
    window = windows.window(states, rows + columns != 15, np.array([windows.SIDE // 2] * 2))
    expected = (rows + columns < 15) & (states == windows.UNKNOWN)
    assert ((window >> windows.LABEL_SHIFT)[:40, :40] == expected).all()
    assert window[5, 25] >> windows.DEPTH_SHIFT & windows.DEPTH_BITS == 20


def test_merged_cells_are_occupied_before_unknown_before_free():
    row = np.array([0, 0, 0, 1, 1, 2, 2, 0], np.uint8)
    assert windows.resampled(np.stack([row, row * 0]), 2).tolist() == [[0, 1, 2, 2]]


@pytest.mark.parametrize("scale", [0.6, 1, 1.3, 4])
@pytest.mark.parametrize("angle", [0, 0.3, math.pi / 4])
def test_turning_and_scaling_keeps_walls_closed_and_doors_open(scale, angle):
    free = np.pad(np.ones((30, 41), bool), 1)
    free[:, 21] = False
    room = 30 * 20 * scale**2

    def largest_area():
        return training_maps.largest_region(training_maps.transformed(free, scale, angle)).sum()

    assert largest_area() == pytest.approx(room, rel=0.15)
    free[10:15, 21] = True
    assert largest_area() == pytest.approx(2 * room, rel=0.15)


def test_training_and_validation_share_out_the_train_suite():
    with open(ROOT / "scenarios/suites/buildings/train.csv") as table:
        suite = [Path("buildings", row["map"]) for row in csv.DictReader(table)]
    parts = [
        training_maps.real_floors(Path(), source, held_out)
        for source in ("kth", "luperto") for held_out in (False, True)
    ]
    assert sorted(sum(parts, [])) == sorted(suite)
    assert [len(part) for part in parts] == [30, 6, 42, 6]


def test_windows_repeat_and_label_only_truly_free_cells(tmp_path):
    # One room whose walls are the map's border: all that lies near is free, or outside.
    free = np.pad(np.ones((30, 120), bool), 1)

    def episode():
        return np.stack(list(
            collect.episode_windows(np.random.default_rng(3), free, 0.2, "office", tmp_path)
        ))

    found = episode()
    assert (found == episode()).all()
    label = found >> windows.LABEL_SHIFT > 0
    assert label.any()
    assert (found[label] & windows.STATE_BITS == windows.UNKNOWN).all()
    for window, labelled in zip(found, label):
        inside = labelled | (window & windows.STATE_BITS == windows.FREE)
        assert inside.any(axis=1).sum() <= 30
