"""Jobs as linear operators, for the solvers of scipy and PyLops."""

from __future__ import annotations

import copy
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.linalg import LinearOperator

from ._calls import Input, full_name, read, run
from ._dataset import Dataset
from ._declarations import PROGRAMS
from ._errors import Error

# The parameters of each axis of regular shots after time, in 2-D and in 3-D.
_OFFSET, _SOURCE = ("nh", "h0", "dh"), ("ns", "s0", "ds")
_LINE = (_OFFSET, _SOURCE)
_CUBE = (_OFFSET, ("nhy", "hy0", "dhy"), _SOURCE, ("nsy", "sy0", "dsy"))

# Rounding leaves about 1e-7 of the product of the norms.
_MISMATCH = 1e-3


class Operator(LinearOperator):  # type: ignore[misc]
    """From flat images to flat data by adj=n, and back by adj=y.

    Attributes
    ----------
    image, data : Datasets of each side. A.image.like(m) gives a solver's result its axes.
    """

    def __init__(self, program: str, data: Dataset, parameters: dict[str, Any]):
        self._program, self.data = program, data
        # A solver needs the same operator throughout, whatever becomes of its models.
        self._parameters = {key: copy.copy(value) for key, value in parameters.items()}
        probe = data.like(np.random.default_rng(1).standard_normal(data.shape))
        self.image = run(program, probe, adj=True, **parameters)
        self._record = _record(program, data, self.image, parameters)
        super().__init__(np.float32, (data.values.size, self.image.values.size))
        self._require_transposes(probe)
        self.image.values[...] = 0

    def _require_transposes(self, probe: Dataset) -> None:
        """Modelled traces can lie only on axes of offset and source, or where headers put them."""
        image = self.image.values.ravel().astype(float)
        made = self._matvec(image).astype(float)
        square = image @ image
        if made.size != probe.values.size or not (
            abs(made @ probe.values.ravel() - square) <= _MISMATCH * square
        ):
            raise Error(
                f"{self._program} does not model traces where this data has them; shots need "
                "trace headers, or rising axes of offset and source in the velocity's unit"
            )

    def _matvec(self, image: NDArray[Any]) -> NDArray[Any]:
        words = {**self._parameters, **self._record}
        given = self.image.like(np.ravel(image))
        return run(self._program, given, adj=False, **words).values.ravel()

    def _rmatvec(self, data: NDArray[Any]) -> NDArray[Any]:
        given = self.data.like(np.ravel(data))
        return run(self._program, given, adj=True, **self._parameters).values.ravel()


def _record(
    program: str, data: Dataset, image: Dataset, parameters: dict[str, Any]
) -> dict[str, Any]:
    """The parameters that make modelled traces like those of some data."""
    time = data.axes[0]
    scale = 1e-3 if time.unit.lower() in ("ms", "msec") else 1
    words: dict[str, Any] = dict(nt=time.n, dt=scale * time.d, ot=scale * time.o)
    if data.headers:
        words["tfile"] = parameters.get("tfile", data)
    elif "nh" in PROGRAMS[program].parameters and "tfile" not in parameters:
        cube = len(image.axes) > 2 and image.axes[2].n > 1
        lateral = [*data.axes[1:], *[(1, 0, 1)] * 4]
        for keys, axis in zip(_CUBE if cube else _LINE, lateral):
            words.update(zip(keys, axis))
    return words


def operator(program: str, data: Input, **parameters: Any) -> Operator:
    """A job as a scipy.sparse.linalg.LinearOperator, from flat images to flat data.

    The data that is given sets the axes and trace headers of the modelled data.

    Making it costs one migration and one modelling, which find the image's axes and check
    that the two are transposes. pylops.aslinearoperator takes the result.
    """
    name = full_name(program)
    if "adj" not in PROGRAMS[name].parameters:
        raise Error(f"{name} is no migration, and has no adjoint")
    for key in ("adj", "inv", "niter"):
        if key in parameters:
            raise Error(f"an operator is adj=n and adj=y, so {key}= cannot be given")
    return Operator(name, data if isinstance(data, Dataset) else read(data), parameters)
