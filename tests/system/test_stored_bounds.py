"""No path that any method found is shorter than the shipped lower bound of its world."""

import csv
from pathlib import Path

SCORES = Path(__file__).resolve().parents[2] / "scenarios" / "scores"


def rows(name):
    return list(csv.DictReader((SCORES / name).read_text().splitlines()))


def test_no_shipped_distance_is_below_its_bound():
    routes = rows("buildings-routes.csv")
    bounds = {row["scenario"]: float(row["lower_bound_m"]) for row in routes}
    reached = [row for row in routes + rows("buildings.csv") if row["distance_to_target_m"]]
    assert len(reached) > 10 * len(bounds)
    for row in reached:
        assert 0 < bounds[row["scenario"]] <= float(row["distance_to_target_m"]), row["scenario"]
