"""No command in the manual escapes the tests, whatever its block's mark or language."""

import ast
import functools
import re
import shlex
from pathlib import PurePath

import pytest
from authoring_support import PROGRAM, SOURCE, call
from docs_support import BLOCK, LONG_STUDY, NEEDS_DATA, PAGES, RUN_BY, SLOW, UNMARKED, blocks_in

# These only change the shell's state, which a runner does in its own way.
SHELL_STATE = {"export", "cd", ".", "for", "done"}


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


def names_in(command):
    """The program, its subcommands and its flags, without the flags' values and the files."""
    is_built = command[0].startswith("build/")
    yield PurePath(command[0]).name if is_built else command[0]
    for before, word in zip(command, command[1:]):
        if word.startswith("-"):
            yield word.partition("=")[0]
        elif before == "-m" or (not before.startswith("-") and re.fullmatch(r"[\w-]+", word)):
            yield word


def text_of_script(name):
    """A shell script's name and code, with the files that it sources."""
    text = (SOURCE / name).read_text()
    sourced = map(text_of_script, re.findall(r"shellcheck source=(\S+)", text))
    code = re.sub(r"(?m)^\s*#.*$", "", text).replace("$python", "python3")
    return "\n".join([name, code, *sourced])


def text_of_test(file, test):
    """A test function, with the fixtures and helpers that it uses, and any page that it reads."""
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
    text = "\n".join(functions[name] for name in used)
    text += "".join((SOURCE / page).read_text() for page in PAGES if f"'{page}'" in text)
    return re.sub(r"\b(PROGRAM|IPPKIT)\b", "ippkit", text).replace("sys.executable", "python3")


def faults_of_runner(runner, commands):
    if "::" in runner:
        text = text_of_test(*runner.split("::"))
    elif runner in ["bench/leaderboard", *text_of_script(".ci/run").split()]:
        text = text_of_script(runner)
    else:
        return [f"CI does not run {runner}"]
    return [f"{runner} lacks {name}" for command in commands for name in names_in(command)
            if not re.search(rf"(?<![\w-]){re.escape(name)}(?![\w-])", text)]


@functools.cache
def help_of(*words):
    return call(PROGRAM, *words, "--help").stdout


def faults_by_help(command):
    """The subcommands and flags of an `ippkit` command that --help does not list."""
    if PurePath(command[0]).name != "ippkit":
        return []
    path = []
    for word in command[1:]:
        if "Subcommands:" not in help_of(*path) or word.startswith("-"):
            break
        if not re.search(rf"^  {re.escape(word)} ", help_of(*path), re.MULTILINE):
            return [f"ippkit has no {word}"]
        path.append(word)
    known = re.findall(r"--[\w-]+", help_of(*path))
    return [f"ippkit has no {word}" for word in command
            if word.startswith("--") and word.partition("=")[0] not in known]


def faults_of_shell_block(block):
    commands = list(commands_in(block.text))
    faults = [fault for command in commands for fault in faults_by_help(command)]
    if block.mark.startswith(RUN_BY):
        faults += faults_of_runner(block.mark.removeprefix(RUN_BY), commands)
    elif block.mark not in (UNMARKED, NEEDS_DATA, LONG_STUDY, SLOW):
        faults.append(f"an unknown mark: {block.mark}")
    elif block.mark == UNMARKED and re.search(r"data get|pip install", block.text):
        faults.append("a download without a mark")
    return faults


def faults_of_block(block):
    if block.language == "sh":
        return faults_of_shell_block(block)
    has_commands = re.search(r"(?m)^(\$|ippkit) ", block.text)
    if has_commands or block.language in ("", "console", "bash", "shell"):
        return ["a block that is not `sh` has commands, or no language"]
    if not block.file and re.search(r"(?m)int main\(|^IPPKIT_PLUGIN", block.text):
        return ["a whole program that is not saved"]
    if block.language == "python":
        ast.parse(block.text)
    return []


def faults_in(markdown):
    prose = BLOCK.sub("", markdown)
    faults = ["a block that is indented or not closed"] if "```" in prose else []
    faults += [f"a mark apart from its block: {mark}"
               for mark in re.findall(r"(?m)^<!-- (?!Generated)(.*) -->", prose)]
    for span in re.findall(r"`(ippkit\s[^`]*)`", prose):
        faults += faults_by_help(span.split())
    return faults + [fault for block in blocks_in(markdown) for fault in faults_of_block(block)]


@pytest.mark.parametrize("page", PAGES)
def test_no_command_escapes_the_tests(page):
    assert faults_in((SOURCE / page).read_text()) == []


@pytest.mark.parametrize("markdown, fault", [
    ("```console\n$ make\n```", "not `sh`"),
    ("```text\nippkit run\n```", "not `sh`"),
    ("- item\n  ```sh\n  make\n  ```", "indented"),
    ("<!-- skip -->\n```sh\nmake\n```", "unknown mark"),
    ("<!-- slow -->\n\n```sh\nmake\n```", "apart from its block"),
    ("```sh\nippkit data get buildings\n```", "download"),
    ("```cpp\nint main() {}\n```", "not saved"),
    ("<!-- run by: bench/leaderboard -->\n```sh\nippkit study paper --out x\n```", "lacks paper"),
    ("<!-- run by: .ci/run -->\n```sh\nframework/run\n```", "lacks framework/run"),
    ("<!-- run by: framework/python/try-wheel -->\n```sh\npip\n```", "CI does not run"),
    ("<!-- run by: tests/system/test_packaging.py::test_the_debian_package -->\n"
     "```sh\ncpack --verbose\n```", "lacks --verbose"),
    ("<!-- slow -->\n```sh\nippkit map info x --fast\n```", "no --fast"),
    ("Try `ippkit map draw`.", "no draw"),
])
def test_a_command_that_would_escape_is_found(markdown, fault):
    (found,) = faults_in(markdown)
    assert fault in found
