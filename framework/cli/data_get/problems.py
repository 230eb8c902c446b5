"""The two ways in which getting data fails."""


class BadInput(Exception):
    """A copy, a file or a flag is wrong: exit 2."""


class Failed(Exception):
    """The network or the disk let us down: exit 1."""


def printable(text: str) -> str:
    """`text` with its control characters escaped, for one line of a terminal."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)
