"""Reads the manual's code blocks, and follows a page as a reader would.

A page's `sh` blocks run in order, in one shell, in a scratch folder with the stand-ins of
test_docs.py. A block after the words "Save this as `FILE`:" is written to that file. A command that
is meant to fail ends in "# exit code N". One comment on the line above a block changes who runs it:

    <!-- needs: data -->     It reads the public data, and is left out without IPPKIT_DATA.
    <!-- run by: RUNNER -->  A script of CI, bench/leaderboard, or tests/system/FILE.py::TEST runs
                             it. Its programs, subcommands and flags must occur in that runner.
    <!-- slow -->            It compiles ippkit, trains, or needs root. Only `pytest -m slow` runs
                             it, in a copy of the source.
"""

import ast
import re
import shlex
from dataclasses import dataclass
from pathlib import PurePath

from authoring_support import SOURCE

PAGES = ["README.md"]
PAGES += sorted(str(page.relative_to(SOURCE)) for page in SOURCE.glob("docs/**/*.md"))
BLOCK = re.compile(
    r"(?:[Ss]ave\s+this\s+as\s+`(?P<file>[^`]+)`:\n\n)?(?:^<!-- (?P<mark>[^\n]*) -->\n)?"
    r"^```(?P<language>\w*)\n(?P<text>.*?)^```$",
    re.DOTALL | re.MULTILINE,
)
# These only change the shell's state, which a runner does in its own way.
SHELL_STATE = {"export", "cd", ".", "for", "done"}


@dataclass
class Block:
    file: str
    mark: str
    language: str
    text: str

    @property
    def runner(self):
        return self.mark.removeprefix("run by: ") if self.mark.startswith("run by: ") else None


def blocks_in(markdown):
    return [Block(**match.groupdict("")) for match in BLOCK.finditer(markdown)]


def blocks_of(page):
    return blocks_in((SOURCE / page).read_text())


def script_for(blocks, marks):
    """Saves the files, and runs the shell blocks that have one of these marks."""
    script = ""
    for block in blocks:
        if block.file:
            script += f"cat > {block.file} <<'END_OF_FILE'\n{block.text}END_OF_FILE\n"
        elif block.language == "sh" and block.mark in marks:
            script += re.sub(r"(?m)^(.*?) +# exit code (\d+)$",
                             r"code=0; \1 || code=$?; test $code = \2", block.text)
    return script


def commands_in(text):
    """The words of each simple command, from its program on."""
    for line in text.replace("\\\n", " ").splitlines():
        command = []
        for word in [*shlex.split(re.sub(r";(?= )", " ;", line), comments=True), ";"]:
            if word in (";", "&&", "||", "|"):
                if command and command[0] not in SHELL_STATE:
                    yield command
                command = []
            elif command or not re.fullmatch(r"do|\w+=.*", word):
                command.append(word)


def telling_words(command):
    """The program, its subcommands and its flags: all but the flags' values and the files."""
    is_built = command[0].startswith("build/")
    yield PurePath(command[0]).name if is_built else command[0]
    for before, word in zip(command, command[1:]):
        if word.startswith("-"):
            yield word.partition("=")[0]
        elif before == "-m" or (not before.startswith("-") and re.fullmatch(r"[\w-]+", word)):
            yield word


def text_of_script(name):
    """A shell script without its comments, and with the files that it sources."""
    text = (SOURCE / name).read_text()
    sourced = "".join(map(text_of_script, re.findall(r"shellcheck source=(\S+)", text)))
    return re.sub(r"(?m)^\s*#.*$", "", text).replace("$python", "python3") + sourced


def text_of_test(file, test):
    """A test function, with the fixtures and helpers that it uses."""
    functions = {
        node.name: ast.unparse(node)
        for module in [*SOURCE.glob("tests/system/*_support.py"), SOURCE / file]
        for node in ast.parse(module.read_text()).body
        if isinstance(node, ast.FunctionDef)
    }
    assert test.startswith("test_") and test in functions, f"{file} has no test {test}"
    used = [test]
    for name in used:
        used += (set(re.findall(r"\w+", functions[name])) & functions.keys()) - set(used)
    return "\n".join(functions[name] for name in used).replace("PROGRAM", "ippkit")


def words_missing_from_runner(block):
    if "::" in block.runner:
        text = text_of_test(*block.runner.split("::"))
    else:
        runners = [".ci/run", "bench/leaderboard", *text_of_script(".ci/run").split()]
        assert block.runner in runners, f"CI does not run {block.runner}"
        text = text_of_script(block.runner)
    return [
        word
        for command in commands_in(block.text)
        for word in telling_words(command)
        if not re.search(rf"(?<![\w-]){re.escape(word)}(?![\w-])", text)
    ]
