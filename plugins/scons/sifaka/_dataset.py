"""Arrays with their axes."""

from __future__ import annotations

import math
from typing import Any, Iterator, NamedTuple

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import ArrayLike, NDArray

from ._errors import Error

_MOST_AXES = 9


class Axis(NamedTuple):
    """n samples from o in steps of d."""

    n: int
    o: float = 0.0
    d: float = 1.0
    label: str = ""
    unit: str = ""

    @property
    def coordinates(self) -> NDArray[np.float64]:
        """The coordinate of each sample."""
        return self.o + self.d * np.arange(self.n, dtype=np.float64)


def _checked(axis: Any) -> Axis:
    n, o, d, label, unit = Axis(*axis)
    if n != int(n) or n < 1 or not math.isfinite(o + d):
        raise Error(
            f"an axis needs a whole n of at least 1, and finite o and d: {axis}"
        )
    return Axis(int(n), float(o), float(d), str(label), str(unit))


def _are_alike(a: tuple[Axis, ...], b: tuple[Axis, ...]) -> bool:
    return len(a) == len(b) and all(
        x.n == y.n and abs(x.o - y.o) + abs(x.d - y.d) * x.n <= 0.01 * abs(x.d)
        for x, y in zip(a, b)
    )


class Dataset(NDArrayOperatorsMixin):
    """Samples with their axes. The axes start with axis 1, which is the array's last.

    Arithmetic and numpy's elementwise functions give a Dataset. Indexing gives a plain array.

    Attributes
    ----------
    values : the samples, as float32 or complex64. They may be changed in place.
    axes : a tuple of Axis.
    history : the text of its RSF header, which keeps its datum and its place on the map.
    headers : for traces from SEG-Y or SU, an array for each key that places them, as stored.
    """

    __module__ = "sifaka"

    def __init__(self, array: ArrayLike, *axes: Axis) -> None:
        if np.ma.is_masked(array):
            raise Error("the array has masked samples; fill them first")
        given = np.asarray(array)
        own = tuple(map(_checked, axes or [(n,) for n in given.shape[::-1]]))
        shape = tuple(axis.n for axis in own[::-1])
        if not 0 < len(own) <= _MOST_AXES:
            raise Error(f"a Dataset has 1 to {_MOST_AXES} axes, not {len(own)}")
        if [n for n in given.shape if n != 1] != [n for n in shape if n != 1]:
            raise Error(
                f"the array's shape is {given.shape}, and its axes need {shape}; "
                "axis 1 is the array's last"
            )
        kind = np.complex64 if np.iscomplexobj(given) else np.float32
        self.values: NDArray[Any] = np.ascontiguousarray(given, kind).reshape(shape)
        self.axes: tuple[Axis, ...] = own
        self.history = ""
        self.headers: dict[str, NDArray[np.float64]] = {}
        self._header_history = ""
        self._origin = own[0].o

    def copy(self) -> Dataset:
        """A Dataset that shares no array with this one."""
        return self.like(self.values.copy())

    __copy__ = copy

    def select(self, traces: Any) -> Dataset:
        """Some traces of SEG-Y or SU, with their headers: by a slice, their numbers or a mask."""
        if not self.headers:
            raise Error("select is for traces with headers; index the array instead")
        rows = np.atleast_1d(np.arange(self.values.size // self.axes[0].n)[traces])
        values = self.values.reshape(-1, self.axes[0].n)[rows]
        return self._beside(
            Dataset(values, self.axes[0], Axis(len(rows), label="Trace")), rows
        )

    def _beside(self, other: Dataset, rows: Any) -> Dataset:
        other.history, other._header_history = self.history, self._header_history
        other._origin = self._origin
        count = self.values.size // self.axes[0].n
        for key, values in self.headers.items():
            other.headers[key] = np.broadcast_to(values, count)[rows].astype(float)
        return other

    def like(self, array: ArrayLike) -> Dataset:
        """Other samples, which may be flat, with this Dataset's axes, history and trace headers."""
        given = np.asanyarray(array)
        flat = given.ndim == 1 and given.size == self.values.size
        other = Dataset(given.reshape(self.shape) if flat else given, *self.axes)
        return self._beside(other, slice(None))

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the array, in which axis 1 is last."""
        return self.values.shape

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return self.values.astype(dtype or self.values.dtype, copy=bool(copy))

    def __array_ufunc__(
        self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any
    ) -> Any:
        def plain(value: Any) -> Any:
            if isinstance(value, Dataset) and not _are_alike(value.axes, self.axes):
                raise Error("the two datasets have different axes")
            return value.values if isinstance(value, Dataset) else value

        targets = options.get("out", ())
        if targets:
            options["out"] = tuple(map(plain, targets))
        result = getattr(ufunc, method)(*map(plain, inputs), **options)
        if len(targets) == 1:
            return targets[0]
        samples = isinstance(result, np.ndarray) and result.dtype.kind in "fc"
        if not samples or result.shape != self.shape:
            return result
        # Whichever side it is on, the operand that has headers or a history gives them.
        operands = [one for one in inputs if isinstance(one, Dataset)]
        return max(operands, key=lambda one: (len(one.headers), len(one.history))).like(
            result
        )

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.values)

    def __getitem__(self, index: Any) -> Any:
        return self.values[index]

    def __setitem__(self, index: Any, samples: ArrayLike) -> None:
        self.values[index] = samples

    def min(self, *axis: Any, **options: Any) -> Any:
        """The least sample."""
        return self.values.min(*axis, **options)

    def max(self, *axis: Any, **options: Any) -> Any:
        """The greatest sample."""
        return self.values.max(*axis, **options)

    def mean(self, *axis: Any, **options: Any) -> Any:
        """The mean of the samples."""
        return self.values.mean(*axis, **options)

    def rms(self) -> float:
        """The root mean square of the samples."""
        return math.sqrt(np.square(np.abs(self.values), dtype=np.float64).mean())

    def __repr__(self) -> str:
        return f"<Dataset of {self.values.dtype} on {', '.join(map(repr, self.axes))}>"

    def _repr_png_(self) -> bytes:
        from ._calls import png

        return bytes(png(self))


def blank(*axes: Axis) -> Dataset:
    """Zeros on some axes."""
    return Dataset(
        np.zeros([_checked(axis).n for axis in axes[::-1]], np.float32), *axes
    )
