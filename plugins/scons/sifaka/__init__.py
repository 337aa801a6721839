"""One-way wave-equation depth migration, in SCons flows and on numpy arrays.

In a flow, Sifaka's programs go by their short names:

    from rsf.proj import *
    import sifaka
    Flow('img', 'data vel', 'tacpffd vel=${SOURCES[1]}')

After `sifaka.accelerate()`, flows that call zomig3, zomig, srmig3, srmod3 or gazdag run on Sifaka.
Without Madagascar, `from sifaka import End, Flow` gives a Flow for these programs alone.

In a script or a notebook, each program is a function of a Dataset:

    image = sifaka.migrate(sifaka.read("stack.rsf"), "vel.rsf", amp="wkbj")
    help(sifaka.shotmig)
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from . import _madagascar
from ._declarations import PROGRAMS as PROGRAMS
from ._errors import Error as Error
from ._errors import SifakaWarning as SifakaWarning
from ._flows import End, Flow
from ._madagascar import accelerate

if TYPE_CHECKING:
    from ._calls import migrate as migrate
    from ._calls import par as par
    from ._calls import png as png
    from ._calls import read as read
    from ._calls import run as run
    from ._calls import survey as survey
    from ._calls import write as write
    from ._dataset import Axis as Axis
    from ._dataset import Dataset as Dataset
    from ._dataset import blank as blank
    from ._operator import operator as operator

# A flow that imports with a star must need no numpy, and keep its own names.
__all__ = ["End", "Flow", "accelerate"]

_ON_ARRAYS = {
    **dict.fromkeys(("Axis", "Dataset", "blank"), "_dataset"),
    **dict.fromkeys(
        ("migrate", "par", "png", "read", "run", "survey", "write"), "_calls"
    ),
    "operator": "_operator",
}


def __getattr__(name: str) -> Any:
    """What needs numpy is imported when it is first asked for."""
    if name not in _ON_ARRAYS and "sf" + name not in PROGRAMS:
        raise AttributeError(f"module 'sifaka' has no attribute {name!r}")
    try:
        module = importlib.import_module("." + _ON_ARRAYS.get(name, "_calls"), __name__)
    except ModuleNotFoundError as missing:
        raise ModuleNotFoundError(
            f"sifaka.{name} needs {missing.name}; install that", name=missing.name
        ) from None
    found = getattr(module, name) if name in _ON_ARRAYS else module.function(name)
    globals()[name] = found
    return found


def __dir__() -> list[str]:
    short = (name[2:] for name in PROGRAMS)
    return sorted({*globals(), *_ON_ARRAYS, *short})


_madagascar.greet()
