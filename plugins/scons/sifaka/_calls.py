"""The programs as functions."""

from __future__ import annotations

import inspect
import numbers
import os
import sys
import warnings
from pathlib import Path
from typing import Any, Callable, Iterable, TypeVar, Union

import numpy as np

from . import _session, _wire
from ._dataset import Dataset
from ._declarations import PROGRAMS, docstring, parameters_text
from ._errors import Error, SifakaWarning
from ._home import PACKAGE
from ._session import Frame, Output

Name = Union[str, "os.PathLike[str]"]
Input = Union[Dataset, Name]

_T = TypeVar("_T", bool, int, float, str)


def _word(key: str, value: Any) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "y" if value else "n"
    if isinstance(value, numbers.Real):
        # A count may have been worked out as a float.
        return str(int(float(value))) if float(value) % 1 == 0 else str(value)
    if isinstance(value, os.PathLike):
        # With its folder, a name that looks like a number is still a file's.
        return os.path.join(os.curdir, os.fspath(value))
    if isinstance(value, str):
        return value
    raise Error(
        f"{key}= cannot be a {type(value).__name__}; "
        "give an array its axes, as in Dataset(array, Axis(n, o, d), ...)"
    )


def _declaration(program: str, key: str) -> list[str]:
    """A parameter's fields, from its type to its meaning. An undeclared one has a blank."""
    declared = PROGRAMS[program].parameters if program in PROGRAMS else {}
    return declared.get(key, [""])


def _words(program: str, key: str, value: Any) -> str:
    is_file = _declaration(program, key)[0] == "file"
    several = isinstance(value, (list, tuple, range)) or (
        isinstance(value, np.ndarray) and value.ndim == 1
    )
    if several and not is_file:
        return ",".join(_word(key, item) for item in value)
    return _word(key, value)


def _request(
    program: str, data: Input | bytes | None, parameters: dict[str, Any]
) -> list[Frame]:
    arrays: list[Frame] = []
    main = "" if data is None else "(data)"
    if isinstance(data, Dataset):
        arrays += _wire.frames(main, data)
    elif isinstance(data, bytes):
        arrays += _wire.raw(main, data)
    elif isinstance(data, (str, os.PathLike)):
        main = os.fspath(data)
    elif data is not None:
        raise Error(
            f"the data cannot be a {type(data).__name__}; "
            "give the name of a file, or Dataset(array, Axis(n, o, d), ...)"
        )
    words = [program, main]
    for key, value in parameters.items():
        if value is not None and _is_output(program, key):
            others = (v for k, v in parameters.items() if not _is_output(program, k))
            _require_new(f"{key}=", value, [data, *others])
        if isinstance(value, Dataset):
            arrays += _wire.frames(f"({key})", value)
            words.append(f"{key}=({key})")
        elif value is not None:
            words.append(f"{key}={_words(program, key, value)}")
    return [(b"W", _session.text(words)), *arrays]


def _require_new(what: str, name: Any, inputs: list[Any]) -> None:
    if not isinstance(name, (str, os.PathLike)):
        raise Error(f"{what} is an output; give the name of a file, and read that")
    files = [one for one in inputs if isinstance(one, (str, os.PathLike))]
    if os.path.isfile(name) and any(
        os.path.isfile(one) and os.path.samefile(one, name) for one in files
    ):
        raise Error(
            f"{what} is also an input, which it would replace; give it another name"
        )


def _is_output(program: str, key: str) -> bool:
    return _declaration(program, key)[-1].startswith("an output")


def _warn(messages: Iterable[str]) -> None:
    """A warning points at the caller's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and Path(frame.f_code.co_filename).resolve().parent == PACKAGE:
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, SifakaWarning, level)


def _call(
    program: str, data: Input | bytes | None, parameters: dict[str, Any]
) -> list[Output]:
    reply = _session.ask(
        _request(program, data, parameters), parameters.get("master") or ""
    )
    _warn(reply.warnings)
    if reply.errors:
        raise Error(reply.errors[0])
    return reply.outputs


def full_name(program: str) -> str:
    """A program's name with its sf, whether or not it is given with it."""
    for name in (program, "sf" + program):
        if name in PROGRAMS:
            return name
    raise Error(f"there is no program {program!r}; there are {', '.join(PROGRAMS)}")


def run(program: str, data: Input | None = None, **parameters: Any) -> Dataset:
    """Run any program, such as "shotmig", and return its main output.

    A Dataset, a file's name or a number may stand for any input that a parameter names.
    Further outputs, such as adcig=, go to the files that are named. help(sifaka.shotmig)
    lists that program's parameters.
    """
    name = full_name(program)
    if name == "sftopng":
        raise Error("sftopng makes a picture; call sifaka.png")
    return _wire.dataset(_call(name, data, parameters))


def migrate(
    data: Input, vel: Input | float, method: str = "cpffd", **parameters: Any
) -> Dataset:
    """Migrate a stack, or shots if a wavelet is given by fpeak= or wav=.

    The method is the name of any zero-offset program, such as "sspspi" or "tacpffd".
    The parameters are that program's, or for shots those of sifaka.shotmig.
    """
    if any(parameters.get(key) is not None for key in ("fpeak", "wav")):
        return run("shotmig", data, vel=vel, method=method, **parameters)
    declared = PROGRAMS[full_name(method)].parameters
    if "adj" not in declared or "method" in declared:
        raise Error(f"{method} is no method of migration; call sifaka.run")
    return run(method, data, vel=vel, **parameters)


migrate.__doc__ = f"{inspect.getdoc(migrate)}\n\n{parameters_text('sfcpffd')}"


def survey(data: Input, **parameters: Any) -> str:
    """What a migration with these parameters would make of its inputs, and how long it would take."""
    return _call("sifaka survey", data, parameters)[0].content.decode()


def read(name: Name = "", **parameters: Any) -> Dataset:
    """A file of RSF, SEG-Y or SU; without a name, standard input.

    SEG-Y and SU come as they are stored: a row of traces, with their headers. With model=True, a
    velocity model is put on its own grid of depth and distance instead. The parameters that say
    how such a file is read, such as segykeys= and veldz=, may be given too.
    """
    source = name or (None if "tape" in parameters else sys.stdin.buffer.read())
    return _wire.dataset(_call("read", source, parameters))


def write(data: Dataset, name: Name = "", **parameters: Any) -> None:
    """Write RSF by Madagascar's rules, or SEG-Y if the name ends in .sgy or .segy.

    Without a name it goes to standard output. Shots on regular axes take sz= and gz= for SEG-Y.
    """
    if os.fspath(name).lower().endswith(".su"):
        raise Error("SU cannot be written; end the name in .sgy for SEG-Y, or in .rsf")
    outputs = _call("write", data, {"file": name or None, **parameters})
    if not name:
        sys.stdout.flush()
        sys.stdout.buffer.write(outputs[0].content)
        sys.stdout.buffer.flush()


class Picture(bytes):
    """The bytes of a PNG, which a notebook shows."""

    def _repr_png_(self) -> bytes:
        return bytes(self)

    def __repr__(self) -> str:
        return f"<PNG of {len(self)} bytes>"


def png(data: Input, name: Name = "", **parameters: Any) -> Picture:
    """Draw a dataset, and write the picture to any file that is named."""
    if Path(name).suffix.lower() not in ("", ".png"):
        raise Error(f"the picture is a PNG, so it cannot be named {name}")
    _require_new(str(name), name, [data])
    picture = Picture(_call("sftopng", data, parameters)[0].content)
    if name:
        Path(name).write_bytes(picture)
    return picture


png.__doc__ = f"{inspect.getdoc(png)}\n\n{parameters_text('sftopng')}"


def par(name: str, default: _T) -> _T:
    """The script's name=value argument, of the same type as its default."""
    if not isinstance(default, (int, float, str)):
        raise Error(f"the default of {name}= must be a bool, a number or text")
    given = [word.partition("=") for word in sys.argv[1:]]
    values = [value for key, sign, value in given if key == name and sign]
    if not values:
        return default
    try:
        if isinstance(default, bool):
            return "n0fy1t".index(values[-1][:1].lower() or "?") > 2
        return type(default)(values[-1])
    except ValueError:
        kind = {bool: "y or n", int: "a whole number"}.get(type(default), "a number")
        raise Error(f"{name}={values[-1]} must be {kind}") from None


def function(short: str) -> Callable[..., Any]:
    """A program as a function with its own documentation."""
    if short == "topng":
        return png

    def call(data: Input | None = None, **parameters: Any) -> Dataset:
        return run(short, data, **parameters)

    call.__name__ = call.__qualname__ = short
    call.__module__, call.__doc__ = "sifaka", docstring("sf" + short)
    return call
