"""Tells Madagascar's Python packages of Sifaka's programs."""

from __future__ import annotations

import importlib
import inspect
import os
import re
import shlex
import shutil
import signal
import sys
import threading
from typing import Any

from ._commands import META, resolve, swap_originals
from ._declarations import PROGRAMS
from ._home import BIN, environment

_joined = False


def _import_doc() -> bool:
    """Importing rsf.doc makes Ctrl-C end the process, which is undone. Only the main thread can."""
    if threading.current_thread() is not threading.main_thread():
        return False
    handler = signal.getsignal(signal.SIGINT)
    try:
        importlib.import_module("rsf.doc")
    except ImportError:
        return False
    if handler is not None:
        signal.signal(signal.SIGINT, handler)
    return True


def greet() -> None:
    """Declare the programs to Madagascar, if it is there, for sfdoc, m8r and any project."""
    if "rsf.doc" not in sys.modules and not _import_doc():
        return
    import rsf.doc

    for name, program in PROGRAMS.items():
        entry = rsf.doc.rsfprog(name, "sifaka", program.description)
        entry.synopsis(name + " " + program.synopsis, program.comments)
        for key, (kind, default, allowed, meaning) in program.parameters.items():
            entry.par(key, rsf.doc.rsfpar(kind, default, allowed, meaning))
        rsf.doc.progs[name] = entry
    # m8r leaves it to the shell to find a program that is not in $RSFROOT/bin.
    if shutil.which("sfcpffd") is None:
        os.environ["PATH"] = os.environ.get("PATH", os.defpath) + os.pathsep + str(BIN)
    if "rsf.proj" in sys.modules:
        _join()


def accelerate() -> None:
    """Run zomig3, zomig, srmig3, srmod3 and gazdag on Sifaka in every flow from here on.

    SIFAKA_ACCELERATE=n in the environment undoes it, so that the two can be compared.
    """
    setting = os.environ.get("SIFAKA_ACCELERATE", "y")
    if setting.lower() in ("n", "no", "0", "false", "off"):
        print(
            f"sifaka: SIFAKA_ACCELERATE={setting}, so nothing is swapped",
            file=sys.stderr,
        )
    else:
        swap_originals()
        if not _joined:
            _join()


def _refuse_split_decon(flow: str) -> None:
    """A sum of quotients is not the quotient of the sums."""
    if re.search(r"shotmig\b[^|]*\s(ic=[\"']?decon|niter=)", flow, re.IGNORECASE):
        sys.exit(
            "sifaka: images of ic=decon or niter= do not add up over split=. Split the shots with "
            "ic=xcorr and illum=${TARGETS[1]}, and divide the summed image by the summed illumination"
        )


def _join() -> None:
    """Madagascar has no hook for programs outside $RSFROOT/bin, so its Flow is wrapped."""
    global _joined
    _joined = True
    import rsf.doc
    import rsf.flow
    import rsf.proj

    # split= writes these into its own commands, which CHECKPAR=y would then refuse.
    for name, key in (("sfwindow", "icpu"), ("sfwindow", "ncpu"), ("sfadd", "axis")):
        if name in rsf.doc.progs and key not in rsf.doc.progs[name].pars:
            rsf.doc.progs[name].par(key, rsf.doc.rsfpar("int", "", "", "set by split="))
    project = rsf.proj.project
    project.Append(ENV=environment())
    # pscons starts remote commands with this text, which Madagascar made before the import.
    for name, value in environment().items():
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
            # These are what .rsfproj lists.
            if name not in project.coms:
                project.coms.append(name)
            # Madagascar would check our parameters against a metaprogram's, and refuse them.
            checkpar = checkpar and not META.fullmatch(words[0])
            if checkpar and name in PROGRAMS:
                if any(rsf.doc.progs[name].check(word) for word in words[1:]):
                    sys.exit('Failed on "%s"' % " ".join(words))

        resolved, needs = resolve(str(text), check) if rsfflow else (text, [])
        command = build(sources, resolved, bindir, rsfflow, checkpar, *others, **named)
        sources.extend(needs)
        return command

    rsf.flow.Flow = flow
