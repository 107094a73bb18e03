"""Finds the command line, and calls its commands."""

from __future__ import annotations

import os
import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._process import Start, call

if TYPE_CHECKING:
    from ._result import Result

WARNING = "warning: "


class Error(Exception):
    """A command failed. The text is Calder's own message.

    Attributes:
        status: 2 if an input is wrong, and 1 if the work failed.
        result: what a run did compute, such as the other points of a sweep; or None.
    """

    def __init__(self, message: str, status: int = 2, result: Result | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.result = result


class StageWarning(UserWarning):
    """A stage doubts its result, or had to interpret its input."""


@dataclass(frozen=True)
class Reply:
    """What a command gave: its exit status, standard output, and lines of standard error."""

    status: int
    out: bytes
    notes: list[str]

    def error(self) -> Error:
        if self.status < 0:
            return Error(f"Calder was stopped by signal {-self.status}.", 1)
        message = "\n".join(note for note in self.notes if not note.startswith(WARNING))
        return Error(message or f"Calder exited with status {self.status}.", self.status)


@dataclass(frozen=True)
class Program:
    """The command line, in the working directory and with the cache that a run had."""

    path: str
    directory: str
    cache: str
    plugins: tuple[str, ...]

    @staticmethod
    def find(cache: str, plugins: Sequence[str]) -> Program:
        named = os.environ.get("CALDER")
        path = shutil.which(os.path.expanduser(named or "calder"))
        if path is None:
            raise Error(
                f"CALDER is {named}, which is not a program."
                if named
                else "The program calder is not on the PATH. Add it, or set CALDER to its path."
            )
        return Program(os.path.abspath(path), os.getcwd(), cache, tuple(plugins))

    def output(self, command: str, *arguments: str) -> bytes:
        """The standard output of a command that must succeed."""
        reply = self.call(command, arguments, lambda note: None)
        if reply.status != 0:
            raise reply.error()
        return reply.out

    def call(
        self,
        command: str,
        arguments: Sequence[str],
        hear: Callable[[str], object],
        runner: Sequence[str] = (),
    ) -> Reply:
        """Runs a command, and passes each line of its standard error on as it comes.

        The options of a `runner` also go to the launcher, which picks Java's libraries by them.
        """
        notes = []

        def note(line: str) -> None:
            notes.append(line)
            hear(line)

        start = Start((self.path, "--session", *runner), self.directory, dict(os.environ))
        jars = [os.path.join(self.directory, os.path.expanduser(jar)) for jar in self.plugins]
        options = [f"--cache={self.cache}", *(f"--plugin={jar}" for jar in self.plugins), *runner]
        status, out = call(start, jars, [command, *options, *arguments], note)
        return Reply(status, out, notes)
