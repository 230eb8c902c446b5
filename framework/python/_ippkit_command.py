"""The `ippkit` command, run inside this interpreter so that Python components get its packages.

It lies outside the package because a study starts it again for each worker, and importing the
package, with NumPy, would take most of that time.
"""

import ctypes
import os
import signal
import sys


def _c_words(words: list[str]) -> tuple[int, object]:
    """As argc and argv."""
    return len(words), (ctypes.c_char_p * (len(words) + 1))(*map(os.fsencode, words))


def main() -> int:
    script = os.path.abspath(__file__)
    library = os.path.join(os.path.dirname(script), "ippkit", "libcommands.so")
    try:
        commands = ctypes.CDLL(os.path.realpath(library))
    except OSError as error:
        print(f"ippkit: error: cannot load its library: {error}", file=sys.stderr)
        return 1
    # Undo the interpreter's own handling, so that signals act as they do on a compiled program.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    # Standard output is for the program's results, so a class prints to standard error.
    sys.stdout = sys.stderr
    commands.ippkit_set_own_command(*_c_words([sys.executable, script]))
    return int(commands.main(*_c_words(["ippkit", *sys.argv[1:]])))


if __name__ == "__main__":
    sys.exit(main())
