"""Informative path planning: maps, runs, scores, and an environment to learn in."""

import os
from pathlib import Path

from . import _core
from ._core import InputError
from .env import Env
from .maps import FREE, OCCUPIED, UNKNOWN, Map, generate_map, load_map
from .navigator import Action, Decision, Goal, Navigator
from .observation import Observation, Robot
from .parameters import About
from .policy import Interface, PolicyExplorer
from .studies import Runs, compare, study
from .world import Result, Score, World, run, score

__version__: str = _core.version()

#: The folder of the shipped maps, methods and studies.
DATA: Path = Path(os.fsdecode(_core.data_folder()))

__all__ = [
    "DATA", "FREE", "OCCUPIED", "UNKNOWN", "About", "Action", "Decision", "Env", "Goal",
    "InputError", "Interface", "Map", "Navigator", "Observation", "PolicyExplorer", "Result",
    "Robot", "Runs", "Score", "World", "compare", "generate_map", "load_map", "run", "score",
    "study",
]
