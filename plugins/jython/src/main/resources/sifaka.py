"""Sifaka for Jython scripts: RSF files in memory, and every program as a function.

    import sifaka
    image = sifaka.migrate(sifaka.read("stack.rsf"), sifaka.read("vel.rsf") * 1.02)
    sifaka.write(image, "image.rsf")

Jython is Python 2, so the types are in comments.
"""

from jarray import array, zeros
from java.lang import System
from java.nio.file import Files, Paths
from org.sifaka.jython import Bridge, Samples
from org.sifaka.rsf import Axis, Header

MYPY = False
if MYPY:
    from typing import Any, Iterator, Optional, Sequence, Union

__all__ = ["Axis", "Dataset", "blank", "migrate", "par", "png", "read", "run", "write"]


class Dataset(object):
    """Samples with their axes. It is a sequence of traces, and has + - * and /."""

    def __init__(self, samples):
        # type: (Any) -> None
        self.samples = samples
        self.axes = list(samples.axes())
        self.shape = tuple(int(axis.n()) for axis in self.axes)

    def __len__(self):
        # type: () -> int
        return len(self.samples.values()) // self.shape[0]

    def _start(self, index):
        # type: (int) -> int
        if not -len(self) <= index < len(self):
            raise IndexError("there is no trace %d among %d" % (index, len(self)))
        return index % len(self) * self.shape[0]

    def __getitem__(self, index):
        # type: (int) -> Any
        """A copy of a trace."""
        start = self._start(index)
        return self.samples.values()[start : start + self.shape[0]]

    def __setitem__(self, index, trace):
        # type: (int, Sequence[float]) -> None
        n = self.shape[0]
        if len(trace) != n:
            raise ValueError("a trace has %d samples, not %d" % (n, len(trace)))
        target = self.samples.values()
        System.arraycopy(array(trace, "f"), 0, target, self._start(index), n)

    def __iter__(self):
        # type: () -> Iterator[Any]
        return (self[index] for index in range(len(self)))

    def _plus(self, mine, theirs, other):
        # type: (float, float, Union[Dataset, float]) -> Dataset
        if isinstance(other, Dataset):
            return Dataset(self.samples.combine(mine, theirs, other.samples, 0))
        return Dataset(self.samples.combine(mine, 0, self.samples, theirs * other))

    def __add__(self, other):
        # type: (Union[Dataset, float]) -> Dataset
        return self._plus(1, 1, other)

    def __sub__(self, other):
        # type: (Union[Dataset, float]) -> Dataset
        return self._plus(1, -1, other)

    def __rsub__(self, other):
        # type: (float) -> Dataset
        return self._plus(-1, 1, other)

    def __mul__(self, other):
        # type: (Union[Dataset, float]) -> Dataset
        if isinstance(other, Dataset):
            return Dataset(self.samples.times(other.samples))
        return self._plus(other, 0, 0)

    def __truediv__(self, number):
        # type: (float) -> Dataset
        return self * (1.0 / number)

    __radd__, __rmul__, __div__ = __add__, __mul__, __truediv__

    def min(self):
        # type: () -> float
        return float(self.samples.statistics().getMin())

    def max(self):
        # type: () -> float
        return float(self.samples.statistics().getMax())

    def mean(self):
        # type: () -> float
        return float(self.samples.statistics().getAverage())

    def rms(self):
        # type: () -> float
        return float((self * self).mean() ** 0.5)


def blank(*axes):
    # type: (*Any) -> Dataset
    """Zeros on some axes, each Axis(n, o, d) or Axis(n, o, d, label, unit)."""
    size = 1
    for axis in axes:
        size *= axis.n()
    return Dataset(Samples(Header("", "a dataset"), list(axes), zeros(size, "f")))


def read(name=""):
    # type: (str) -> Dataset
    """A file, or standard input."""
    return Dataset(Bridge.read(name))


def write(dataset, name=""):
    # type: (Dataset, str) -> None
    """Write to a file, or to standard output, by Madagascar's rules."""
    Bridge.write(dataset.samples, name)


def par(name, default):
    # type: (str, Any) -> Any
    """The script's name=value argument, of the same type as its default."""
    given = Bridge.parameters()
    if isinstance(default, bool):
        return given.getBool(name, default)
    if isinstance(default, int):
        return given.getInt(name, default)
    if isinstance(default, float):
        return given.getDouble(name, default)
    return given.getString(name, default)


def _output(program, dataset, parameters):
    # type: (str, Optional[Dataset], dict[str, Any]) -> Any
    words, files = [], {}
    for key, value in parameters.items():
        if isinstance(value, Dataset):
            files["(%s)" % key] = value.samples
            value = "(%s)" % key
        elif isinstance(value, (list, tuple)):
            value = ",".join(str(item) for item in value)
        words.append("%s=%s" % (key, value))
    return Bridge.run(
        program, None if dataset is None else dataset.samples, words, files
    )


def run(program, dataset=None, **parameters):
    # type: (str, Optional[Dataset], **Any) -> Dataset
    """Run any program, such as "shotmig". A Dataset can stand for any input file."""
    return Dataset(Bridge.parse(_output(program, dataset, parameters)))


def migrate(data, vel, method="cpffd", **parameters):
    # type: (Dataset, Union[Dataset, float, str], str, **Any) -> Dataset
    """Migrate zero-offset data."""
    return run(method, data, vel=vel, **parameters)


def png(dataset, name, **parameters):
    # type: (Dataset, str, **Any) -> None
    """Draw a dataset, with sftopng's parameters."""
    Files.write(Paths.get(name), _output("topng", dataset, parameters))
