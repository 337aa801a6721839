"""A Flow that works with Madagascar or with SCons alone."""

from __future__ import annotations

import os
import sys
from typing import Any, Sequence

from ._commands import resolve
from ._home import environment

# Madagascar's own Flow passes these on too.
_LIMITS = ("OMP_NUM_THREADS", "RSFMEMSIZE", "TMPDATAPATH", "TMPDIR")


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
    command, needs = resolve(" ".join(flow.split()), lambda name, words: None)
    if sources and options.get("stdin", 1):
        command = "< $SOURCE " + command
    limits = {name: os.environ[name] for name in _LIMITS if name in os.environ}
    variables = {"PATH": os.defpath, "DATAPATH": "./", **limits, **environment()}
    scons = SCons.Script.Environment(tools=[], ENV=variables)
    nodes = scons.Command(targets, sources, command + " > $TARGET")
    scons.Depends(nodes, needs)
    scons.Clean(nodes, [name + "@" for name in targets if name.endswith(".rsf")])
    return nodes


def End() -> None:
    """Madagascar's End if it is imported. Plain SCons needs none."""
    if "rsf.proj" in sys.modules:
        sys.modules["rsf.proj"].End()
