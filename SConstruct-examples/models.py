"""What the examples share: RSF models from a formula, with nothing but Python, and their figures."""

from __future__ import annotations

import array
import math
import sys
from typing import Any, Callable, NamedTuple

import SCons.Script
import sifaka


class Axis(NamedTuple):
    n: int
    o: float
    d: float
    label: str
    unit: str = "m"


def model(
    name: str, down: Axis, across: Axis, value: Callable[[float, float], float]
) -> Any:
    """A target name.rsf whose samples are value(x, z), in a single file."""

    def write(target: list[Any], source: list[Any], env: Any) -> None:
        header = "".join(
            f'n{i}={a.n} o{i}={a.o} d{i}={a.d} label{i}="{a.label}" unit{i}="{a.unit}"\n'
            for i, a in ((1, down), (2, across))
        )
        samples = array.array(
            "f",
            (
                value(across.o + i * across.d, down.o + j * down.d)
                for i in range(across.n)
                for j in range(down.n)
            ),
        )
        with open(str(target[0]), "wb") as file:
            file.write(f"{header}data_format=native_float in=stdin\n\f\f\4".encode())
            file.write(samples.tobytes())

    scons = SCons.Script.Environment(tools=[])
    action = SCons.Script.Action(write, "model > $TARGET")
    return scons.Command(name + ".rsf", ["SConstruct", __file__], action)


def figure(
    name: str, title: str, clip: float = 0, speeds: tuple[float, float] | None = None
) -> None:
    """Draws name.rsf as name.png, and as a Result where Madagascar is there.

    Images that are compared take the same clip, and velocities the same range of speeds.
    """
    ours, theirs = (f"plot=section max={clip}", f"clip={clip}") if clip else ("", "")
    if speeds:
        low, high = speeds
        ours = f"min={low} max={high} label=m/s"
        theirs = (
            f"color=j allpos=y bias={low} clip={high - low} minval={low} maxval={high}"
        )
    sifaka.Flow(name + ".png", name, f'topng {ours} title="{title}"')
    if "rsf.proj" in sys.modules:
        sys.modules["rsf.proj"].Result(
            name, f'grey {theirs} scalebar=y title="{title}"'
        )


def ricker(t: float, peak: float) -> float:
    a = (math.pi * peak * t) ** 2
    return (1 - 2 * a) * math.exp(-a) if a < 40 else 0.0


def taper(x: float, axis: Axis, width: float) -> float:
    """0 at the ends of an axis, and 1 from a width inside them."""
    inside = min(x - axis.o, axis.o + (axis.n - 1) * axis.d - x)
    return math.sin(math.pi / 2 * min(1, inside / width)) ** 2


DOME_Z = Axis(200, 0, 10, "Depth")
DOME_X = Axis(500, 0, 10, "Distance")


def _salt(x: float) -> tuple[float, float]:
    """The depths of the top and of the base of the salt. The top is the deeper where there is none."""
    return 1250 - 650 * math.exp(-(((x - 2500) / 1100) ** 2)), 1100.0


def _horizons(x: float) -> list[float]:
    return [250 + 0.02 * x, 1400 + 40 * math.sin(x / 500), 1800 - 0.03 * x]


def dome_velocity(x: float, z: float) -> float:
    """A salt dome in layered sediments. Its edges take one cell, in slowness."""
    top, base = _salt(x)
    share = max(0.0, min(1.0, (z - top) / 10 + 0.5, (base - z) / 10 + 0.5))
    steps = sum(max(0.0, min(1.0, (z - h) / 10 + 0.5)) for h in _horizons(x))
    return 1 / (share / 4300 + (1 - share) / (1800 + 0.4 * z + 200 * steps))


def dome_reflectors(x: float, z: float) -> float:
    """A reflector of strength 1 on each horizon, and round the salt.

    Their wavelet is longer inside the salt, as in any depth image.
    """
    top, base = _salt(x)
    cosine = 1 / math.hypot(1, _salt(x + 0.5)[0] - _salt(x - 0.5)[0])
    edges = (((z - top) * cosine, 1), (base - z, -1))
    salt = sum(sign * ricker(d / 2 if d > 0 else d, 1 / 110) for d, sign in edges)
    thick = math.sin(math.pi / 2 * max(0, min(1, (base - top) / 250))) ** 2
    layers = sum(ricker(z - h, 1 / 110) for h in _horizons(x))
    return taper(x, DOME_X, 400) * (layers + thick * salt)
