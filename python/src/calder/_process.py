"""Keeps Calder running between commands. Session.java is the other end, and has the protocol."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import selectors
import signal
import subprocess
import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import IO, cast

_BEGIN = b"\0calder session\0"
_SECONDS_TO_STOP = 5
_PIPE_BYTES = 1 << 16


@dataclass(frozen=True)
class Start:
    """What a process is given at its start, and cannot change later."""

    command: tuple[str, ...]
    directory: str
    environment: dict[str, str]


class _Answer:
    """Takes a reply apart as its bytes arrive."""

    def __init__(self) -> None:
        self.build: list[str] | None = None
        self.out = bytearray()
        self.status: int | None = None
        self._rest = bytearray()

    def add(self, more: bytes) -> None:
        self._rest += more
        if self.build is None:
            files, whole, rest = self._rest.partition(_BEGIN)[2].partition(b"\n")
            if not whole:
                return
            self.build, self._rest = json.loads(files), rest
        while len(self._rest) >= 4:
            length = int.from_bytes(self._rest[:4], "big", signed=True)
            if length < 0:
                self.status = -1 - length
            if not 0 <= length <= len(self._rest) - 4:
                return
            self.out += self._rest[4 : 4 + length]
            del self._rest[: 4 + length]


class _Process:
    """A running Calder, which does one command at a time."""

    def __init__(self, start: Start) -> None:
        self.start = start
        self._stamps: dict[str, object] = {}
        self.watch([start.command[0], os.path.join(start.directory, "")])
        # In a session of its own, it outlives a Ctrl-C that is meant for something else.
        self._child = subprocess.Popen(
            start.command,
            cwd=start.directory,
            env=start.environment,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            start_new_session=True,
        )
        pipes = (self._child.stdin, self._child.stdout, self._child.stderr)
        self._in, self._out, self._err = cast("tuple[IO[bytes], ...]", pipes)
        os.set_blocking(self._err.fileno(), False)

    def watch(self, paths: Iterable[str]) -> None:
        """Makes the process unfit once one of these files is no longer what it is now."""
        for path in paths:
            self._stamps.setdefault(path, _stamp(path))

    def fits(self, start: Start) -> bool:
        return start == self.start and all(_stamp(p) == was for p, was in self._stamps.items())

    def ask(self, arguments: Sequence[str], hear: Callable[[str], object]) -> _Answer:
        """Sends a command. The answer has no status if the process ended instead."""
        request = memoryview(json.dumps(list(arguments)).encode() + b"\n")
        with contextlib.suppress(BrokenPipeError):
            while request:
                request = request[os.write(self._in.fileno(), request) :]
        answer, notes, over = _Answer(), b"", False
        with selectors.PollSelector() as pipes:
            pipes.register(self._out, selectors.EVENT_READ)
            pipes.register(self._err, selectors.EVENT_READ)
            while not over:
                if any(ready.fileobj is self._out for ready, _ in pipes.select()):
                    more = self._out.read(_PIPE_BYTES)
                    answer.add(more)
                    over = not more or answer.status is not None
                # Read second, so that nothing that was noted before the end is missed.
                *lines, notes = (notes + (self._err.read() or b"")).split(b"\n")
                for line in lines + ([notes] if over and notes else []):
                    hear(line.decode(errors="replace"))
        self.watch(answer.build or ())
        return answer

    def stop(self) -> int:
        """Ends it, with any build or program that it started. The cache survives either signal."""
        try:
            self._signal(signal.SIGTERM)
            self._child.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self._signal(signal.SIGKILL)
            self.let_go()
        return self._child.wait()

    def let_go(self) -> None:
        """Closes this end of its pipes. In a fork, the poll finds that it is no child here."""
        for pipe in (self._in, self._out, self._err):
            pipe.close()
        self._child.poll()

    def _signal(self, number: int) -> None:
        if self._child.poll() is None:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._child.pid, number)


def _stamp(path: str) -> object:
    """What differs once a file is rewritten, or a folder (named with a final slash) replaced."""
    try:
        found = os.stat(path)
    except OSError:
        return None
    identity = (found.st_dev, found.st_ino)
    return identity if path.endswith(os.sep) else (identity, found.st_size, found.st_ctime_ns)


class _Pool:
    """One process that waits for commands, and one more for each command that overlaps another."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._idle: list[_Process] = []
        self._all: set[_Process] = set()
        atexit.register(self._stop_idle, 0)
        os.register_at_fork(
            before=self._lock.acquire,
            after_in_parent=self._lock.release,
            after_in_child=self._disown,
        )

    def call(
        self,
        start: Start,
        plugins: Iterable[str],
        arguments: Sequence[str],
        hear: Callable[[str], object],
    ) -> tuple[int, bytes]:
        """The exit status and output of a command. Each line of its notes goes to `hear`."""
        while True:
            process, fresh = self._take(start)
            try:
                process.watch(plugins)
                answer = process.ask(arguments, hear)
            except BaseException:
                self._stop(process)
                raise
            if answer.status is not None:
                self._give_back(process)
                return answer.status, bytes(answer.out)
            status = self._stop(process)
            # One that ended while it waited has not begun the command, so another may.
            if fresh or answer.build is not None:
                return status or 1, b""

    def _take(self, start: Start) -> tuple[_Process, bool]:
        while True:
            with self._lock:
                if not self._idle:
                    process = _Process(start)
                    self._all.add(process)
                    return process, True
                process = self._idle.pop()
            if process.fits(start):
                return process, False
            self._stop(process)

    def _give_back(self, process: _Process) -> None:
        with self._lock:
            self._idle.append(process)
            if len(self._idle) == len(self._all):
                self._stop_idle(1)

    def _stop_idle(self, kept: int) -> None:
        with self._lock:
            while len(self._idle) > kept:
                self._stop(self._idle.pop(0))

    def _stop(self, process: _Process) -> int:
        try:
            return process.stop()
        finally:
            with self._lock:
                self._all.discard(process)

    def _disown(self) -> None:
        """A fork must neither talk to its parent's processes nor keep their input open."""
        for process in self._all:
            process.let_go()
        self._idle, self._all = [], set()
        self._lock.release()


call = _Pool().call
