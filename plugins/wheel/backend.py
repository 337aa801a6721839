"""Builds the wheel for pip (PEP 517): the Python package, with the core's jars and launchers in it.

It needs no other package, so pip can build on a cluster that reaches only a mirror of Maven's.
"""

from __future__ import annotations

import base64
import hashlib
import io
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path
from typing import Any, Iterator
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
CORE = ROOT / "target" / "sifaka"
VERSION = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
STEM = f"sifaka_seismic-{VERSION}"

METADATA = f"""Metadata-Version: 2.1
Name: sifaka-seismic
Version: {VERSION}
Summary: One-way wave-equation depth migration, for Madagascar flows and numpy
License: MIT; see THIRD-PARTY.txt for the bundled libraries
Requires-Python: >=3.9
Requires-External: Java (>=17)
Provides-Extra: arrays
Requires-Dist: numpy>=1.21; extra == "arrays"
Requires-Dist: scipy; extra == "arrays"
Description-Content-Type: text/markdown

{(ROOT / "README.md").read_text(encoding="utf-8")}"""

WHEEL = (
    "Wheel-Version: 1.0\nGenerator: sifaka\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
)


def _build_core() -> None:
    if shutil.which("mvn") is None:
        sys.exit("building Sifaka needs Maven and a JDK; its wheel needs only Java")
    words = "mvn -B -q -Dmaven.test.skip package -pl plugins/programs -am"
    subprocess.run(words.split(), cwd=ROOT, check=True)


def _files() -> Iterator[tuple[str, bytes]]:
    for file in sorted((ROOT / "plugins" / "scons" / "sifaka").iterdir()):
        if file.is_file():
            yield f"sifaka/{file.name}", file.read_bytes()
    for file in sorted((CORE / "lib").iterdir()):
        yield f"sifaka/core/lib/{file.name}", file.read_bytes()
    # A wheel holds no links, so each program has a copy of the launcher.
    programs = sorted(file.name for file in (ROOT / "bin").iterdir())
    for name in programs:
        yield f"sifaka/core/bin/{name}", (ROOT / "bin" / "sifaka").read_bytes()
    commands = "".join(f"{name} = sifaka._home:launch\n" for name in programs)
    info = f"{STEM}.dist-info"
    yield f"{info}/entry_points.txt", f"[console_scripts]\n{commands}".encode()
    yield f"{info}/LICENSE", (ROOT / "LICENSE").read_bytes()
    for file in (CORE / "THIRD-PARTY.txt", *sorted(CORE.glob("licences/*"))):
        yield f"{info}/{file.relative_to(CORE)}", file.read_bytes()
    yield f"{info}/METADATA", METADATA.encode()
    yield f"{info}/WHEEL", WHEEL.encode()


def _add(wheel: zipfile.ZipFile, name: str, content: bytes) -> str:
    """Returns the file's line of the record."""
    entry = zipfile.ZipInfo(name)
    entry.external_attr = (0o100755 if "/bin/" in name else 0o100644) << 16
    wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
    return f"{name},sha256={digest.decode()},{len(content)}\n"


def build_wheel(
    wheel_directory: str,
    config_settings: dict[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    """With pip's --config-settings built=y, it takes the jars that Maven has already built."""
    if (config_settings or {}).get("built") != "y":
        _build_core()
    name, record = f"{STEM}-py3-none-any.whl", f"{STEM}.dist-info/RECORD"
    with zipfile.ZipFile(Path(wheel_directory) / name, "w") as wheel:
        lines = "".join(_add(wheel, *file) for file in _files())
        _add(wheel, record, f"{lines}{record},,\n".encode())
    return name


def build_sdist(
    sdist_directory: str, config_settings: dict[str, Any] | None = None
) -> str:
    """The files that git knows."""
    listed = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, text=True)
    name, about = f"{STEM}.tar.gz", tarfile.TarInfo(f"{STEM}/PKG-INFO")
    about.size = len(METADATA.encode())
    with tarfile.open(Path(sdist_directory) / name, "w:gz") as archive:
        for file in filter(None, listed.split("\0")):
            archive.add(ROOT / file, f"{STEM}/{file}")
        archive.addfile(about, io.BytesIO(METADATA.encode()))
    return name
