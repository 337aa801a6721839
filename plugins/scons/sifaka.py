"""Sifaka's programs in SCons flows.

    from rsf.proj import *
    import sifaka
    Flow('img', 'data vel', 'tacpffd vel=${SOURCES[1]}')

After `sifaka.accelerate()`, flows that call zomig3, srmig3 or srmod3 run on Sifaka too.

Without Madagascar, `from sifaka import End, Flow` gives a Flow for these programs alone.
"""

from __future__ import annotations

import inspect
import os
import re
import shlex
import shutil
import sys
from pathlib import Path
from typing import Any, Callable, NamedTuple, Sequence

__all__ = ["End", "Flow", "accelerate"]

_HERE = Path(__file__).resolve().parent
_CHECKOUT = _HERE.parent.name == "plugins"
_ROOT = _HERE.parents[1] if _CHECKOUT else _HERE.parent
_HOME = _ROOT / "target" / "sifaka" if _CHECKOUT else _ROOT
_BIN = _ROOT / "bin" if (_ROOT / "bin").is_dir() else _ROOT.parents[1] / "bin"

# Madagascar's programs that run another, which is their first word without an equals sign.
_META = re.compile(r"(sf)?(c?conjgrad(mpi)?|c?dottest(mpi)?|mpi|omp)")

_ORIGINALS = re.compile(r"(?:\S*/)?(?:sf)?(zomig3|srmig3|srmod3)")

# The originals that have been swapped so far, or None until accelerate() is called.
_swapped: set[str] | None = None
_joined = False


class _Program(NamedTuple):
    description: str
    synopsis: str
    parameters: dict[str, list[str]]


def _declarations() -> dict[str, _Program]:
    programs, parameters = {}, {}
    for line in (_HERE / "programs.tsv").read_text(encoding="utf-8").splitlines():
        kind, *fields = line.split("\t")
        if kind == "param":
            parameters[fields[0]] = fields[1:]
        elif kind == "program":
            own = {name: parameters[name] for name in fields[3].split(",")}
            programs[fields[0]] = _Program(fields[1], fields[2], own)
    return programs


PROGRAMS = _declarations()


def _launcher(word: str) -> Path | None:
    name = word if word == "sifaka" or word.startswith("sf") else "sf" + word
    return _BIN / name if name == "sifaka" or name in PROGRAMS else None


def accelerate() -> None:
    """Run zomig3, srmig3 and srmod3 on Sifaka in every flow declared from here on.

    SIFAKA_ACCELERATE=n in the environment undoes it, so that the two can be compared.
    """
    global _swapped
    setting = os.environ.get("SIFAKA_ACCELERATE", "y")
    if setting.lower() in ("n", "no", "0", "false", "off"):
        print(
            f"sifaka: SIFAKA_ACCELERATE={setting}, so nothing is swapped",
            file=sys.stderr,
        )
    elif _swapped is None:
        _swapped = set()
        if not _joined:
            _join_madagascar()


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


def _refuse_split_decon(flow: str) -> None:
    """A sum of quotients is not the quotient of the sums."""
    if re.search(r"shotmig\b[^|]*\s(ic=[\"']?decon|niter=)", flow, re.IGNORECASE):
        sys.exit(
            "sifaka: images of ic=decon or niter= do not add up over split=. Split the shots with "
            "ic=xcorr and illum=${TARGETS[1]}, and divide the summed image by the summed illumination"
        )


def _resolve(
    flow: str, check: Callable[[str, list[str]], None]
) -> tuple[str, list[str]]:
    """Put our launchers' paths in a flow. Also return the files that it then depends on."""
    parts = re.split(r"(\||&&)", flow)
    needs: set[Path] = set()
    for i in range(0, len(parts), 2):
        words = parts[i].split()
        at = 0
        if words and _META.fullmatch(words[0]):
            at = next((k for k in range(1, len(words)) if "=" not in words[k]), 0)
        words[at : at + 1] = _swap(words[at]) if words else []
        launcher = _launcher(words[at]) if words else None
        if launcher:
            check(launcher.name, words)
            # Madagascar splits a command at spaces and joins it again, so quotes survive.
            words[at] = shlex.quote(str(launcher)).replace("$", "$$")
            parts[i] = " " + " ".join(words) + " "
            needs.update(_HOME.glob("lib/sifaka*.jar"), _HOME.glob("lib/jrsf*.jar"))
            needs.add(launcher)
            if "jython" in words[at + 1 : at + 2]:
                needs.update(_HOME.glob("jython/sifaka*.jar"))
    return "".join(parts), sorted(str(need) for need in needs)


def _environment() -> dict[str, str]:
    """SCons passes on neither PATH nor JAVA_HOME, so the launchers are told this shell's Java."""
    found = {
        k: v
        for k, v in os.environ.items()
        if k.startswith(("SIFAKA_", "SLURM_MEM_", "SLURM_CPUS_"))
        or (k.startswith("SLURM_") and k.endswith("TASKS_PER_NODE"))
    }
    java = shutil.which("java")
    home = os.environ.get("JAVA_HOME") or (
        java and str(Path(java).resolve().parents[1])
    )
    if home and not (_HOME / "java-home").exists():
        found.setdefault("SIFAKA_SHELL_JAVA", home)
    return found


def _register(doc: Any) -> None:
    for name, program in PROGRAMS.items():
        entry = doc.rsfprog(name, "sifaka", program.description)
        entry.synopsis(name + " " + program.synopsis, "")
        for key, (kind, default, allowed, meaning) in program.parameters.items():
            entry.par(key, doc.rsfpar(kind, default, allowed, meaning))
        doc.progs[name] = entry
    # split= writes these into its own commands, which CHECKPAR=y would then refuse.
    for name, key in (("sfwindow", "icpu"), ("sfwindow", "ncpu"), ("sfadd", "axis")):
        if name in doc.progs and key not in doc.progs[name].pars:
            doc.progs[name].par(key, doc.rsfpar("int", "", "", "set by split="))


def _join_madagascar() -> None:
    """Madagascar has no hook for programs outside $RSFROOT/bin, so its command builder is wrapped."""
    global _joined
    _joined = True
    import rsf.doc
    import rsf.flow
    import rsf.proj

    _register(rsf.doc)
    project = rsf.proj.project
    project.Append(ENV=_environment())
    # pscons starts remote commands with this text, which Madagascar made before the import.
    for name, value in _environment().items():
        if name.startswith("SIFAKA_"):
            project.environ += f" {name}={shlex.quote(value)}".replace("$", "$$")
    declare = project.Flow

    def declare_checked(*given: Any, **named: Any) -> Any:
        words = inspect.signature(declare).bind(*given, **named).arguments
        if words.get("split") and words.get("reduce") == "add":
            _refuse_split_decon(str(words["flow"]))
        return declare(*given, **named)

    project.Flow = declare_checked
    build = rsf.flow.Flow

    def flow(
        sources: list[Any],
        text: Any,
        bindir: str,
        rsfflow: int = 1,
        checkpar: bool = False,
        *others: Any,
        **named: Any,
    ) -> Any:
        def check(name: str, words: list[str]) -> None:
            nonlocal checkpar
            # Madagascar would check our parameters against a metaprogram's, and refuse them.
            checkpar = checkpar and not _META.fullmatch(words[0])
            if checkpar and name in PROGRAMS:
                if any(rsf.doc.progs[name].check(word) for word in words[1:]):
                    sys.exit('Failed on "%s"' % " ".join(words))

        resolved, needs = _resolve(str(text), check) if rsfflow else (text, [])
        command = build(sources, resolved, bindir, rsfflow, checkpar, *others, **named)
        sources.extend(needs)
        return command

    rsf.flow.Flow = flow


def _names(files: str | Sequence[str] | None) -> list[str]:
    words = files.split() if isinstance(files, str) else files or []
    return [word if "." in word else word + ".rsf" for word in words]


def Flow(
    target: str | Sequence[str],
    source: str | Sequence[str] | None,
    flow: str,
    **options: Any,
) -> Any:
    """Madagascar's Flow if it is imported. Otherwise a plain one, which knows only stdin=0."""
    if "rsf.proj" in sys.modules:
        return sys.modules["rsf.proj"].Flow(target, source, flow, **options)
    import SCons.Script

    targets, sources = _names(target), _names(source)
    command, needs = _resolve(" ".join(flow.split()), lambda name, words: None)
    if sources and options.get("stdin", 1):
        command = "< $SOURCE " + command
    variables = {"PATH": os.defpath, "DATAPATH": "./", **_environment()}
    scons = SCons.Script.Environment(tools=[], ENV=variables)
    nodes = scons.Command(targets, sources, command + " > $TARGET")
    scons.Depends(nodes, needs)
    scons.Clean(nodes, [name + "@" for name in targets if name.endswith(".rsf")])
    return nodes


def End() -> None:
    """Madagascar's End if it is imported. Plain SCons needs none."""
    if "rsf.proj" in sys.modules:
        sys.modules["rsf.proj"].End()


if "rsf.proj" in sys.modules:
    _join_madagascar()
