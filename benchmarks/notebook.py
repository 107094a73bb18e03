"""The table of benchmarks/compare on the Python package, beside that of the last release.

As a script, it does one workload with the package that Python finds, and prints its figures.
"""

from __future__ import annotations

import json
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from beside_release import RELEASE, released
from measuring import ROOT, Usage, measure, row, table

POINTS = 30
SMALL = {
    "mesh": {"type": "disk-mesh", "resolution": 16},
    "potential": {"type": "formula", "real": "bump(x, y, 0.4)"},
    "probes": {"type": "polar-probes", "radii": 8, "angles": 8, "max_radius": 4},
    "forward": {"type": "forward", "eps": {"min": -1, "max": 1, "count": 12}},
    "measurements": {"type": "noise", "level": 0.001, "seed": 1},
    "derivatives": {"type": "series-fit"},
    "fourier": {"type": "fourier"},
    "grid": {"type": "pixel-grid", "cells": 32},
    "inversion": {"type": "tikhonov", "lambda": 1e-6},
    "metrics": {"type": "metrics"},
}
CHANGES: dict[str, Callable[[int], dict[str, object]]] = {
    "λ": lambda n: {"inversion.lambda": 1e-6 * (1 + n)},
    "noise": lambda n: {"measurements.seed": n},
    "potential": lambda n: {"potential.real": f"{1 + n / 1000} * bump(x, y, 0.4)"},
}


def small_run(changes: dict[str, object]) -> Any:
    import calder

    return calder.run({"stages": SMALL}, set=changes, progress=False)


def loop(changed: str) -> float:
    start = time.perf_counter()
    for n in range(POINTS):
        small_run(CHANGES[changed](n)).image("inversion")
    return time.perf_counter() - start


def images() -> float:
    result = small_run({"sweep.measurements.seed": range(POINTS)})
    start = time.perf_counter()
    if hasattr(result, "images"):
        result.images("inversion")
    else:
        for point in result.points:
            point.image("inversion")
    return time.perf_counter() - start


def memory() -> list[float]:
    """The resident megabytes of Calder's process after 100 calls and after 1,000."""
    megabytes = []
    for n in range(1, 501):
        small_run(CHANGES["potential" if n % 10 == 0 else "noise"](n)).image("inversion")
        if n in (50, 500):
            child = Path(f"/proc/self/task/{os.getpid()}/children").read_text().strip()
            pages = int(Path(f"/proc/{child}/statm").read_text().split()[1])
            megabytes.append(pages * os.sysconf("SC_PAGE_SIZE") * 1e-6)
    return megabytes


def in_python(root: Path, *workload: str) -> Usage:
    """A workload in a new Python, with a checkout's package and program and an empty cache."""
    with tempfile.TemporaryDirectory(dir=".") as cache:
        return measure(
            [sys.executable, "-B", __file__, *workload],
            PYTHONPATH=str(root / "python/src"),
            CALDER=str(root / "calder"),
            CALDER_CACHE=cache,
        )


def notebook(repeats: int) -> None:
    """Loops as a notebook has them. The times include the start of Calder's process."""
    table("In Python", f"Wall at {RELEASE}", "Wall now", "Times faster", "CPU of the whole script")
    workloads = {f"{POINTS} runs with a new {name}, each with `image`": name for name in CHANGES}
    workloads[f"The images of a sweep of {POINTS} points"] = "images"
    for title, workload in workloads.items():
        # The release takes most of a minute for each, and so averages over its own starts.
        old = in_python(released(), workload)
        new = [in_python(ROOT, workload) for _ in range(repeats)]
        before, now = float(old.out), statistics.median(float(one.out) for one in new)
        cpu = f"{old.cpu:.1f} → {statistics.median(one.cpu for one in new):.1f} s"
        row(title, f"{before:.1f} s", f"{now:.2f} s", f"{before / now:.0f}", cpu)
    early, late = json.loads(in_python(ROOT, "memory").out)
    table("Memory of Python's Calder process", "After 100 calls", "After 1,000", "Ratio")
    row("Runs and images in turn", f"{early:.0f} MB", f"{late:.0f} MB", f"{late / early:.2f}")


if __name__ == "__main__":
    name = sys.argv[1]
    print(loop(name) if name in CHANGES else images() if name == "images" else memory())
