"""The one Java process of a Python session. Frames.java describes the protocol."""

from __future__ import annotations

import atexit
import contextlib
import os
import struct
import subprocess
import sys
import tempfile
import threading
from typing import Iterable, NamedTuple, Union

from ._errors import Error
from ._home import BIN

CHUNK = 1 << 24
Frame = tuple[bytes, Union[bytes, memoryview]]

_HEAD = struct.Struct(">ci")

# Seconds for a job to stop, or for the process to end, before it is killed.
_PATIENCE = 5

# Java cannot change its folder or these variables, so a change starts it again.
_READ_BY_JAVA = tuple(
    "SIFAKA_ JAVA_ _JAVA_ JDK_ SLURM_ OMP_ RSF DATAPATH TMP HOME".split()
)


class Output(NamedTuple):
    """The fields of a header, and its packed file. What is not RSF has no fields."""

    fields: list[str]
    content: bytearray


class Reply(NamedTuple):
    outputs: list[Output]
    warnings: list[str]
    errors: list[str]


def text(fields: Iterable[str]) -> bytes:
    """Some fields as the content of a frame."""
    words = list(fields)
    if any("\0" in word for word in words):
        raise Error("a name or a parameter holds a null character")
    return "\0".join(words).encode("utf-8", "surrogateescape")


def _setting() -> tuple[object, ...]:
    variables = {k: v for k, v in os.environ.items() if k.startswith(_READ_BY_JAVA)}
    return os.getcwd(), os.stat(".").st_ino, variables


class _Server:
    def __init__(self, *words: str) -> None:
        self.setting = _setting()
        self.log = tempfile.TemporaryFile()
        try:
            # In a session of its own, it does not get the terminal's Ctrl-C.
            self.process = subprocess.Popen(
                [str(BIN / "sifaka"), "serve", *words],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self.log,
                start_new_session=True,
            )
        except OSError as fault:
            raise Error(f"cannot start {BIN / 'sifaka'}: {fault.strerror}") from None
        assert self.process.stdin and self.process.stdout
        self.into, self.out = self.process.stdin, self.process.stdout

    def _send(self, tag: bytes, content: bytes | memoryview = b"") -> None:
        for part in (_HEAD.pack(tag, len(content)), content):
            rest = memoryview(part)
            while rest:
                rest = rest[os.write(self.into.fileno(), rest) :]

    def _take(self, count: int, target: bytearray) -> bytearray:
        while count:
            part = os.read(self.out.fileno(), count)
            if not part:
                raise EOFError
            target += part
            count -= len(part)
        return target

    def _converse(
        self, frames: Iterable[Frame], reply: Reply, sent: threading.Event
    ) -> None:
        for tag, content in (*frames, (b"G", b"")):
            self._send(tag, content)
        sent.set()
        lines = bytearray()
        while True:
            tag, length = _HEAD.unpack(self._take(_HEAD.size, bytearray()))
            if tag == b"B":
                if not reply.outputs:
                    reply.outputs.append(Output([], bytearray()))
                self._take(length, reply.outputs[-1].content)
            elif tag == b"L":
                *whole, lines = self._take(length, lines).split(b"\n")
                for line in whole:
                    _hear(line.decode(errors="replace"), reply)
            else:
                said = self._take(length, bytearray()).decode(errors="replace")
                if tag == b"Z":
                    reply.errors.extend([said] if said else [])
                    return
                reply.outputs.append(Output(said.split("\0"), bytearray()))

    def ask(self, frames: Iterable[Frame]) -> Reply:
        """A thread does the talking, so that Ctrl-C never cuts a frame in two."""
        reply, sent, done = Reply([], [], []), threading.Event(), threading.Event()

        def talk() -> None:
            try:
                self._converse(frames, reply, sent)
            except (EOFError, OSError, ValueError, MemoryError) as fault:
                reply.errors.append(self._last_words(fault))
            finally:
                done.set()

        try:
            threading.Thread(target=talk, daemon=True).start()
            done.wait()
        except BaseException:
            self._cancel(sent, done)
            raise
        return reply

    def _cancel(self, sent: threading.Event, done: threading.Event) -> None:
        try:
            if sent.wait(_PATIENCE):
                with contextlib.suppress(OSError, ValueError):
                    self._send(b"C")
                done.wait(_PATIENCE)
        finally:
            if not done.is_set():
                self.process.kill()
                self.process.wait()

    def _last_words(self, fault: BaseException) -> str:
        if isinstance(fault, MemoryError):
            self.process.kill()
        self.close()
        self.log.seek(0)
        lines = self.log.read().decode(errors="replace").strip().splitlines()
        if isinstance(fault, MemoryError):
            return "the result does not fit in memory; run the program on files"
        status = self.process.returncode
        how = (
            f"was killed by signal {-status}" if status < 0 else f"ended with {status}"
        )
        return f"Sifaka's Java process {how}" + (f": {lines[0]}" if lines else "")

    def close(self) -> None:
        """The process ends with its input, and removes what it has half written."""
        self.into.close()
        self.out.close()
        try:
            self.process.wait(_PATIENCE)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    def discard(self) -> None:
        self.close()
        self.log.close()


def _hear(line: str, reply: Reply) -> None:
    program, _, message = line.partition(": ")
    if message.startswith("warning: "):
        reply.warnings.append(f"{program}: {message[len('warning: '):]}")
    else:
        print(line, file=sys.stderr)


_lock = threading.Lock()
_server: _Server | None = None


def ask(frames: Iterable[Frame], master: str = "") -> Reply:
    """Run one command. Spark opens sockets and keeps them, so it gets a process of its own."""
    global _server
    if master:
        server = _Server("master=" + master)
        try:
            return server.ask(frames)
        finally:
            server.discard()
    with _lock:
        if _server and (
            _server.process.poll() is not None or _server.setting != _setting()
        ):
            _end()
        _server = _server or _Server()
        return _server.ask(frames)


def _end() -> None:
    global _server
    server, _server = _server, None
    if server:
        server.discard()


def _forget() -> None:
    """A forked child must neither talk on its parent's pipes nor keep them open."""
    global _lock, _server
    if _server:
        _server.process.returncode = 0
        _server.discard()
    _lock, _server = threading.Lock(), None


atexit.register(_end)
os.register_at_fork(after_in_child=_forget)
