"""`python -m ippkit` is the `ippkit` command."""

import os
import sys

from .studies import COMMAND

os.execv(COMMAND[0], [*COMMAND, *sys.argv[1:]])
