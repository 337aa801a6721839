"""Datasets as the frames of a session, and back."""

from __future__ import annotations

from typing import Any, Iterator

import numpy as np
from numpy.typing import NDArray

from ._dataset import Axis, Dataset
from ._errors import Error
from ._session import CHUNK, Frame, Output, text

_TYPES = {"float": np.float32, "complex": np.complex64, "double": np.float64}

# The number of keys in a trace header of Madagascar's.
_COLUMNS = 91

# Ends a Dataset's _header_history, and is followed by the column of each named key.
_PLACES_KEY = "\nplaces="


def raw(name: str, content: bytes | memoryview, *fields: str) -> Iterator[Frame]:
    """A header's fields with its samples, or without fields the bytes of a whole file."""
    yield b"H", text([name, *fields])
    for at in range(0, len(content), CHUNK):
        yield b"B", memoryview(content)[at : at + CHUNK]


def _array(
    name: str, history: str, kind: str, axes: tuple[Axis, ...], values: NDArray[Any]
) -> Iterator[Frame]:
    content = np.ascontiguousarray(values, _TYPES[kind]).reshape(-1).view(np.uint8)
    fields = (str(field) for axis in axes for field in axis)
    return raw(name, content.data, history.replace("\0", ""), kind, *fields)


def frames(name: str, data: Dataset) -> Iterator[Frame]:
    """A dataset under some name, with any trace headers."""
    # Its attributes may have been set by hand.
    whole = Dataset(data.values, *data.axes)
    kind = "complex" if np.iscomplexobj(whole.values) else "float"
    yield from _array(name, data.history, kind, whole.axes, whole.values)
    if data.headers:
        if whole.axes[0].o != data._origin:
            raise Error(
                "traces with headers start at their delrt; change that, and not the axis"
            )
        count = whole.values.size // whole.axes[0].n
        keys = _columns(data, count)
        axes = (Axis(_COLUMNS), Axis(count))
        yield from _array(name + " headers", data._header_history, "double", axes, keys)


def _places(history: str) -> dict[str, int]:
    pairs = history.rpartition(_PLACES_KEY)[2].split(",") if history else []
    return {key: int(place) for key, _, place in (p.partition(":") for p in pairs)}


def _columns(data: Dataset, count: int) -> NDArray[np.float64]:
    places, keys = _places(data._header_history), np.zeros((count, _COLUMNS))
    for key, values in data.headers.items():
        if key not in places:
            raise Error(f"{key} is not among the trace headers that were read")
        if np.shape(values) not in ((), (count,)):
            raise Error(f"the header {key} needs a value for each of {count} traces")
        keys[:, places[key]] = values
    return keys


def _values(output: Output) -> tuple[NDArray[Any], list[Axis]]:
    rest = output.fields[3:]
    axes = [
        Axis(int(n), float(o), float(d), label, unit)
        for n, o, d, label, unit in zip(*(rest[i::5] for i in range(5)))
    ]
    start = output.content.index(b"\f\f\4") + 3
    values = np.frombuffer(output.content, _TYPES[output.fields[2]], offset=start)
    return (
        np.require(values, requirements=["A", "W"]).reshape([a.n for a in axes[::-1]]),
        axes,
    )


def dataset(outputs: list[Output]) -> Dataset:
    """The main output of a command, with the trace headers that may follow it."""
    values, axes = _values(outputs[0])
    data = Dataset(values, *axes)
    data.history = outputs[0].fields[1]
    for output in outputs[1:]:
        keys = _values(output)[0].reshape(-1, _COLUMNS)
        data._header_history = output.fields[1] + _PLACES_KEY + output.fields[0]
        places = _places(data._header_history)
        data.headers = {key: keys[:, place].copy() for key, place in places.items()}
    return data
