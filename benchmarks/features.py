"""The tables of benchmarks/compare that time every stage type and command, at two sizes."""

from __future__ import annotations

import importlib
import json
import os
import re
import sys
import time
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from measuring import ROOT, Usage, measure, row, table
from workloads import (
    CELLS,
    DATA,
    EXPORTS,
    FILES,
    MESH,
    PLANE,
    WORKLOADS,
    Changes,
    Workload,
    write_mesh_and_picture,
)

USUAL = "usual"
SIZES = [USUAL, MESH, DATA, CELLS]

# The command line's arguments, the size that makes its input large, and the same call in Python.
COMMANDS: list[tuple[str, str, Callable[[Any], object] | None]] = [
    ("run FILE", DATA, lambda result: result),
    ("plan FILE", DATA, None),
    ("show FILE forward", DATA, lambda result: result.summary("forward")),
    ("export FILE forward -o out.csv", DATA, lambda result: result.table("forward")),
    ("export FILE inversion -o out.npz", CELLS, lambda result: result.image("inversion")),
    ("export FILE inversion -o out.pdf", CELLS, lambda r: r.figure("inversion").save("out.pdf")),
    ("export FILE mesh -o out.png", MESH, lambda result: result.figure("mesh").save("out.png")),
    ("report FILE -o out.html", DATA, lambda result: result.report().save("out.html")),
    ("pack FILE --results -o out.zip", DATA, lambda result: result.pack("out.zip", results=True)),
    ("path FILE forward", DATA, None),
    ("lineage FILE metrics", DATA, None),
    ("diff FILE FILE forward", DATA, None),
    ("cache ls", DATA, None),
    ("cache verify", DATA, None),
    ("cache gc FILE --dry-run", DATA, None),
    ("stages", USUAL, None),
    ("schema", USUAL, None),
    ("init out.yaml", USUAL, None),
    ("completion", USUAL, None),
]


def command(*arguments: str) -> Usage:
    return measure([ROOT / "calder", *arguments], CALDER_CACHE="by-command")


def in_python(file: str) -> Any:
    os.environ["CALDER"] = str(ROOT / "calder")
    sys.path.append(str(ROOT / "python/src"))
    return importlib.import_module("calder").run(file, cache="by-python", threads=1, progress=False)


def pipeline(workload: Workload, size: str) -> str:
    """Writes the pipeline of a size, and gives its file."""
    stages = json.loads(json.dumps(workload.stages))
    changes: Changes = workload.larger.get(size, {})
    for name, value in changes.items():
        stage, parameter = name.split(".")
        stages[stage][parameter] = value
    file = f"{workload.name}-{size}.yaml"
    Path(file).write_text(json.dumps({"stages": stages}))
    return file


def computed(file: str) -> dict[str, str]:
    """The seconds of each stage that had to be computed, on the command line and in Python.

    The two run side by side, each with one thread.
    """
    with ThreadPoolExecutor() as pool:
        other = pool.submit(command, "run", file, "--json", "--threads", "1")
        frame = in_python(file).stages
    stages = json.loads(other.result().out)["runs"][0]["stages"]
    return {
        stage["name"]: f"{stage['seconds']:.2f} / {again:.2f}"
        for stage, again in zip(stages, frame["seconds"])
        if stage["status"] == "computed"
    }


def write_inputs() -> None:
    for name, size, side in (("usual", USUAL, 62), ("large", DATA, 196)):
        write_mesh_and_picture(name, side)
        for stage, workload in EXPORTS.items():
            command("export", pipeline(workload, size), stage, "-o", f"{name}-{stage}.csv")


def stages() -> None:
    table("Pipeline", "Stage", "Type", "Usual", *(f"10 × the {size}" for size in SIZES[1:]))
    for workload in WORKLOADS:
        if workload is FILES:
            write_inputs()
        times = [computed(pipeline(workload, size)) for size in SIZES]
        for name, stage in workload.stages.items():
            if name in times[0]:
                row(workload.name, name, f"`{stage['type']}`", *(t.get(name, "") for t in times))


def commands() -> None:
    def cleared() -> None:
        for path in Path().glob("out.*"):
            path.unlink()

    def by_command(line: str, size: str) -> str:
        cleared()
        return f"{command(*line.replace('FILE', pipeline(PLANE, size)).split()).wall:.2f}"

    def by_python(line: str, size: str, call: Callable[[Any], object]) -> str:
        cleared()
        start = time.perf_counter()
        result = in_python(pipeline(PLANE, size))
        if not line.startswith("run"):
            start = time.perf_counter()
        call(result)
        return f"{time.perf_counter() - start:.2f}"

    table("Command", "Usual", "10 ×", "In Python", "10 ×")
    for line, large, call in COMMANDS:
        sizes = [USUAL, large] if large != USUAL else [USUAL]
        cells = [by_command(line, size) for size in sizes] + [""] * (2 - len(sizes))
        cells += [by_python(line, size, call) if call else "" for size in (USUAL, large)]
        row(f"`{line}`", *cells)


def require_all() -> None:
    """A new stage type or command must be given a place here."""
    types = {one["type"] for one in json.loads(command("stages", "--json").out)["stages"]}
    types -= {stage["type"] for workload in WORKLOADS for stage in workload.stages.values()}
    listed = command("--help").out.partition("Commands:")[2]
    names = set(re.findall(r"^  (\w+)  ", listed, re.MULTILINE))
    names -= {line.split()[0] for line, _, _ in COMMANDS}
    if types or names:
        sys.exit(f"benchmarks/features.py does not time {', '.join(sorted(types | names))}.")


def features(repeats: int) -> None:
    """Each figure is of one run, whatever the repeats: the large ones take minutes."""
    warnings.simplefilter("ignore")
    require_all()
    stages()
    commands()
