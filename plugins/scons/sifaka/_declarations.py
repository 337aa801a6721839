"""The programs and their parameters, as the Java side declares them."""

from __future__ import annotations

import textwrap
from typing import NamedTuple

from ._home import PACKAGE


class Program(NamedTuple):
    description: str
    synopsis: str
    # For each key: its type, its default, its allowed values and its meaning.
    parameters: dict[str, list[str]]
    comments: str


def _read() -> dict[str, Program]:
    programs, parameters = {}, {}
    for line in (PACKAGE / "programs.tsv").read_text(encoding="utf-8").splitlines():
        kind, *fields = line.split("\t")
        if kind == "param":
            parameters[fields[0]] = fields[1:]
        elif kind == "program":
            own = {name: parameters[name] for name in fields[3].split(",")}
            programs[fields[0]] = Program(fields[1], fields[2], own, fields[4])
    return programs


PROGRAMS = _read()


def parameters_text(name: str) -> str:
    """A program's parameters, as a section of a numpy docstring."""
    lines = ["Parameters", "----------"]
    for key, (kind, default, allowed, meaning) in PROGRAMS[name].parameters.items():
        shown = {"file": "file or Dataset", "bool": "bool"}.get(kind, allowed or kind)
        lines.append(f"{key} : {shown}" + (f", default {default}" if default else ""))
        lines.append(textwrap.indent(textwrap.fill(meaning, 84), "    "))
    return "\n".join(lines)


def docstring(name: str) -> str:
    """All that a program says of itself."""
    program = PROGRAMS[name]
    comments = textwrap.fill(program.comments, 88)
    return f"{program.description}.\n\n{comments}\n\n{parameters_text(name)}"
