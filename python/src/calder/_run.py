"""Runs a pipeline."""

from __future__ import annotations

import json
import os
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ._pipeline import Folder
from ._program import WARNING, Error, Program, StageWarning
from ._result import Result, Source, placed


def run(
    pipeline: str | os.PathLike[str] | Mapping[str, Any],
    set: Mapping[str, Any] | None = None,
    cache: str | os.PathLike[str] | None = None,
    *,
    case: str | Iterable[str] = (),
    until: str | Iterable[str] = (),
    force: str | Iterable[str] = (),
    threads: int | None = None,
    plugins: Iterable[str | os.PathLike[str]] = (),
    flink_master: str | None = None,
    progress: bool | Callable[[str], object] = True,
) -> Result:
    """Computes what the cache lacks of a pipeline. Ctrl-C stops it, and the next run resumes.

    Args:
        pipeline: a YAML file, or a dict with the same content.
        set: values by "stage.parameter", as for --set. A DataFrame or an array may stand for a
            file, here or in a dict.
        cache: the cache's folder. Default: $CALDER_CACHE, or else .calder.
        case: the cases to run. Default: all.
        until: the stages to stop at.
        force: the stages to compute even if they are cached.
        threads: how many do the heavy work. Default: one per core.
        plugins: jars of stage types.
        flink_master: HOST:PORT of a Flink cluster to send the heavy work to.
        progress: whether to print progress on standard error, or a function that takes each line.

    Raises:
        Error: with Calder's message, if an input is wrong or a stage fails.
    """
    cache = cache if cache is not None else os.environ.get("CALDER_CACHE") or ".calder"
    program = Program.find(os.fspath(cache), [os.fspath(jar) for jar in plugins])
    folder = Folder()
    file = folder.pipeline(pipeline) if isinstance(pipeline, Mapping) else os.fspath(pipeline)
    sets = tuple(folder.assignment(target, value) for target, value in (set or {}).items())
    cases = [case] if isinstance(case, str) else list(case)
    sets += (folder.assignment("case", cases),) if cases else ()
    source = Source(program, f"./{file}" if file.startswith("-") else file, sets, folder)

    options = ["--json", *_each("--until", until), *_each("--force", force)]
    if threads is not None:
        options.append(f"--threads={threads}")
    runner = [] if flink_master is None else ["--runner=flink", f"--flink-master={flink_master}"]
    reply = program.call("run", [source.file, *sets, *options], _listener(progress), runner)

    try:
        printed = json.loads(reply.out)
    except ValueError:
        raise reply.error() from None
    result = Result(source, printed)
    for warning in result.warnings:
        warnings.warn(warning, StageWarning, stacklevel=2)
    if reply.status != 0:
        errors = (stage["error"] for point in printed["runs"] for stage in point.get("failed", ()))
        message = "\n".join(placed(errors, printed.get("errors", ())))
        raise Error(message or str(reply.error()), reply.status, result)
    return result


def _each(option: str, stages: str | Iterable[str]) -> list[str]:
    return [f"{option}={stage}" for stage in ([stages] if isinstance(stages, str) else stages)]


def _listener(progress: bool | Callable[[str], object]) -> Callable[[str], None]:
    def hear(note: str) -> None:
        if note.startswith(WARNING):
            return
        if callable(progress):
            progress(note)
        elif progress:
            print(note, file=sys.stderr, flush=True)

    return hear
