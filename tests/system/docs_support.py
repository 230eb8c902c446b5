"""Reads the manual's code blocks. docs/how-to/edit-the-manual.md explains their marks."""

import re
from dataclasses import dataclass

from authoring_support import SOURCE

PAGES = ["README.md"]
PAGES += sorted(str(page.relative_to(SOURCE)) for page in SOURCE.glob("docs/**/*.md"))

UNMARKED, NEEDS_DATA, LONG_STUDY, SLOW = "", "needs: data", "long study", "slow"
RUN_BY = "run by: "

BLOCK = re.compile(
    r"(?:[Ss]ave\s+this\s+as\s+`(?P<file>[^`]+)`:\n\n)?(?:^<!-- (?P<mark>[^\n]*) -->\n)?"
    r"^```(?P<language>\w*)\n(?P<text>.*?)^```$",
    re.DOTALL | re.MULTILINE,
)


@dataclass
class Block:
    file: str
    mark: str
    language: str
    text: str


def blocks_in(markdown):
    return [Block(**match.groupdict("")) for match in BLOCK.finditer(markdown)]


def blocks_of(page):
    return blocks_in((SOURCE / page).read_text())
