"""Where the launchers and the jars are: in a wheel, a checkout or an installed copy."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def _places() -> tuple[Path, Path]:
    if (PACKAGE / "core").is_dir():
        return PACKAGE / "core", PACKAGE / "core" / "bin"
    if PACKAGE.parents[1].name == "plugins":
        checkout = PACKAGE.parents[2]
        return checkout / "target" / "sifaka", checkout / "bin"
    home = PACKAGE.parents[1]
    return home, home / "bin" if (home / "bin").is_dir() else home.parents[1] / "bin"


HOME, BIN = _places()


def environment() -> dict[str, str]:
    """What a flow passes on. SCons drops PATH and JAVA_HOME, so it names this shell's Java."""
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
    if home and not (HOME / "java-home").exists():
        found.setdefault("SIFAKA_SHELL_JAVA", home)
    return found


def launch() -> None:
    """The wheel's commands: each becomes the launcher of its own name."""
    script = Path(sys.argv[0])
    launcher = BIN / (script if (BIN / script.name).exists() else script.resolve()).name
    os.execv(launcher, [str(launcher), *sys.argv[1:]])
