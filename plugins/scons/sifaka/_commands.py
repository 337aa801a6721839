"""Finds Sifaka's programs in the text of a flow."""

from __future__ import annotations

import re
import shlex
import sys
from pathlib import Path
from typing import Callable

from ._declarations import PROGRAMS
from ._home import BIN, HOME

# Madagascar's programs that run another, which is their first word without an equals sign.
META = re.compile(r"(sf)?(c?conjgrad(mpi)?|c?dottest(mpi)?|mpi|omp)")

_ORIGINALS = re.compile(r"(?:\S*/)?(?:sf)?(zomig3?|srmig3|srmod3|gazdag)")

# The originals that have been swapped so far, or None until swap_originals() is called.
_swapped: set[str] | None = None


def swap_originals() -> None:
    """From now on, Madagascar's one-way programs stand for Sifaka's versions of them."""
    global _swapped
    _swapped = _swapped or set()


def _launcher(word: str) -> Path | None:
    name = word if word == "sifaka" or word.startswith("sf") else "sf" + word
    return BIN / name if name == "sifaka" or name in PROGRAMS else None


def _swap(word: str) -> list[str]:
    """The words that stand for a program's name."""
    original = _ORIGINALS.fullmatch(word)
    if _swapped is None or not original:
        return [word]
    if original[1] not in _swapped:
        _swapped.add(original[1])
        print(
            f"sifaka: {original[1]} runs as sifaka {original[1]}; SIFAKA_ACCELERATE=n undoes that",
            file=sys.stderr,
        )
    return ["sifaka", original[1]]


def resolve(
    flow: str, check: Callable[[str, list[str]], None]
) -> tuple[str, list[str]]:
    """Put our launchers' paths in a flow. Also return the files that it then depends on."""
    parts = re.split(r"(\||&&)", flow)
    needs: set[Path] = set()
    for i in range(0, len(parts), 2):
        words = parts[i].split()
        at = 0
        if words and META.fullmatch(words[0]):
            at = next((k for k in range(1, len(words)) if "=" not in words[k]), 0)
        words[at : at + 1] = _swap(words[at]) if words else []
        launcher = _launcher(words[at]) if words else None
        if launcher:
            check(launcher.name, words)
            # Madagascar splits a command at spaces and joins it again, so quotes survive.
            words[at] = shlex.quote(str(launcher)).replace("$", "$$")
            parts[i] = " " + " ".join(words) + " "
            needs.update(HOME.glob("lib/sifaka*.jar"), HOME.glob("lib/jrsf*.jar"))
            needs.add(launcher)
            if "jython" in words[at + 1 : at + 2]:
                needs.update(HOME.glob("jython/sifaka*.jar"))
    return "".join(parts), sorted(str(need) for need in needs)
