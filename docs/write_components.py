"""Prints components.md from the plugins' own declarations.

Usage: python3 docs/write_components.py build/bin/ippkit > docs/reference/components.md
"""

import itertools
import json
import os
import subprocess
import sys
from typing import Any

HEAD = """\
# Components

Every built-in plugin, with its parameters. `ippkit plugins NAME` prints the same. The plugins
called `python` are described under [Python](python.md#a-class-as-an-explorer-or-a-gain).

This page is generated: `python3 docs/write_components.py build/bin/ippkit > docs/reference/components.md`.
"""


def prose(text: str) -> str:
    sentence = text if text.endswith(".") else text + "."
    return sentence.replace("|", "\\|").replace("<", "&lt;").replace("*", "\\*")


def value_text(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {value_text(item)}" for key, item in value.items()) + "}"
    if isinstance(value, float):
        return f"{value:g}"
    return value if isinstance(value, str) else json.dumps(value)


def allowed(parameter: dict[str, Any]) -> str:
    if parameter["choices"]:
        return ", ".join(f"`{choice}`" for choice in parameter["choices"])
    low, high = (value_text(parameter[end]) for end in ("min", "max"))
    kind: str = parameter["kind"]
    if low == "null":
        return kind if high == "null" else f"{kind}, at most {high}"
    return f"{kind}, at least {low}" if high == "null" else f"{kind}, {low} to {high}"


def section(plugin: dict[str, Any]) -> list[str]:
    lines = [f"### `{plugin['name']}`", "", prose(plugin["summary"]), ""]
    if plugin["given_truth"]:
        lines += ["It is given the true map.", ""]
    if not plugin["parameters"]:
        return lines
    lines += ["| Parameter | Default | Values | Unit | Meaning |", "|---|---|---|---|---|"]
    for parameter in plugin["parameters"]:
        default = value_text(parameter["default"])
        cells = [
            f"`{parameter['name']}`",
            f"`{default}`" if default else "",
            allowed(parameter),
            parameter["unit"],
            prose(parameter["help"]),
        ]
        lines.append("| " + " | ".join(cells) + " |")
    return [*lines, ""]


def main(program: str) -> None:
    environment = {**os.environ, "IPPKIT_PLUGIN_PATH": ""}
    plugins = json.loads(subprocess.check_output([program, "plugins", "--json"], env=environment))
    lines = [HEAD]
    for role, group in itertools.groupby(plugins, key=lambda plugin: str(plugin["role"])):
        lines += [f"## {role}", ""]
        for plugin in group:
            if plugin["name"] != "python":
                lines += section(plugin)
    print("\n".join(lines), end="")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
