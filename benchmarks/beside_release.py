"""The tables of benchmarks/compare that are ratios to another run of Calder."""

from __future__ import annotations

import functools
import itertools
import json
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from measuring import ROOT, Usage, measure, median, row, run, table

RELEASE = "fc78f47"
BUMP = "pipelines/bump.yaml"
SURVEY = "pipelines/survey/patches.yaml"
WAVES = "pipelines/waves/star.yaml"
EXAMPLES = ["bump", "bump-off-center", "two-bumps", "ring", "star"]
UNCERTAIN = ["bump", "best/two-bumps", "best/ring", "gauss-newton/ring", "survey/patches"]
WARMED: set[tuple[str, Path]] = set()


@functools.cache
def released() -> Path:
    """A built checkout of the release: $CALDER_RELEASE, or else a new one."""
    folder = Path(os.environ.get("CALDER_RELEASE", "release")).resolve()
    if not folder.exists():
        folder.mkdir()
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    measure([folder / "calder", "--version"])
    return folder


def in_turns(repeats: int, *ways: Callable[[], Usage]) -> list[Usage]:
    """The median times and the largest memory of each way. Turns share the machine's drift."""
    rounds = [[way() for way in ways] for _ in range(repeats)]
    return [
        Usage(
            median(runs, lambda one: one.wall),
            median(runs, lambda one: one.cpu),
            max(one.gigabytes for one in runs),
            runs[0].out,
            runs[0].err,
        )
        for runs in zip(*rounds)
    ]


def from_copy(cache: str, file: str, *sets: str, until: str, root: Path = ROOT) -> Usage:
    """A run on a copy of a cache, so that it can be repeated."""
    with tempfile.TemporaryDirectory(dir=".") as folder:
        copy = shutil.copytree(cache, Path(folder, "cache"))
        return run(file, *sets, cache=str(copy), until=until, root=root)


def warm(file: str, root: Path, *sets: str) -> Usage:
    """A run on a cache that has the pipeline's own results."""
    cache = f"warm-{root.name}"
    if (file, root) not in WARMED:
        WARMED.add((file, root))
        run(file, cache=cache, root=root)
    return run(file, *sets, cache=cache, root=root)


def high_rank(root: Path, *sets: str) -> Usage:
    """Only the inversion of 1,440 frequencies up to 31.8. The release has no waves to make them."""
    data = Path("waves.csv").resolve()
    if not data.exists():
        run(WAVES, cache="waves", until="fourier")
        measure(
            [ROOT / "calder", "export", ROOT / WAVES, "fourier", "--cache", "waves", "-o", data]
        )
    file = Path("high-rank.yaml").resolve()
    stages = {
        "mesh": {"type": "disk-mesh"},
        "fourier": {"type": "fourier-file", "path": str(data)},
        "grid": {"type": "pixel-grid", "cells": 150},
        "inversion": {"type": "total-variation", "isotropic": True, "min": 0, "weights": "noise"},
    }
    file.write_text(json.dumps({"stages": stages}))
    return run(str(file), *sets, root=root)


def release(repeats: int) -> None:
    """Every shipped example beside the last release, to catch what has become slower."""
    fresh = itertools.count(2)
    often, seldom = 3 * repeats, (repeats + 2) // 3
    ways: dict[str, tuple[int, Callable[[Path], Usage]]] = {
        "`bump.yaml`, cached": (often, lambda root: warm(BUMP, root)),
        "`bump.yaml`, a new λ": (
            often,
            lambda root: warm(BUMP, root, f"inversion.lambda={1e-8 + 1e-11 * next(fresh)}"),
        ),
        "`survey/patches.yaml`, a new λ": (
            repeats,
            lambda root: warm(SURVEY, root, f"inversion.lambda={4e-3 + 1e-6 * next(fresh)}"),
        ),
        "`survey/patches.yaml`, a new seed": (
            repeats,
            lambda root: warm(SURVEY, root, f"readings.seed={next(fresh)}"),
        ),
        "Total variation at a high rank, λ given": (
            seldom,
            lambda root: high_rank(root, "inversion.lambda=3.3"),
        ),
        "Total variation at a high rank, λ chosen": (
            seldom,
            lambda root: high_rank(root, "inversion.lambda=auto", "inversion.tolerance=1e-4"),
        ),
        "`waves/star.yaml` beside the release's `bump.yaml`": (
            seldom,
            lambda root: run(WAVES if root == ROOT else BUMP, root=root),
        ),
    }
    planar = [f"{folder}{name}" for folder in ("", "best/", "gauss-newton/") for name in EXAMPLES]
    planar += ["measured", "survey/patches", "survey/half", "survey/measured"]
    solid = [f"solid/{name}" for name in ("bump", "two-bumps", "inclusion", "patches")]
    for name in planar + solid:
        ways[f"`{name}.yaml`"] = (
            repeats if name in planar else seldom,
            lambda root, name=name: run(f"pipelines/{name}.yaml", root=root),
        )

    table("Run", f"CPU at {RELEASE}", "CPU now", "Ratio", "Peak memory")
    for name, (times, way) in ways.items():
        if re.search(os.environ.get("CALDER_ROWS", ""), name):
            old, new = in_turns(
                times, functools.partial(way, released()), functools.partial(way, ROOT)
            )
            memory = f"{old.gigabytes:.2f} → {new.gigabytes:.2f} GB"
            row(name, f"{old.cpu:.2f} s", f"{new.cpu:.2f} s", f"{new.cpu / old.cpu:.2f}", memory)


def extras(repeats: int) -> None:
    """What an inversion costs with more to do, beside the plain one. All before it is cached."""

    def alone(name: str, *sets: str, stage: str = "inversion") -> Callable[[], Usage]:
        file = f"pipelines/{name}.yaml"
        cache = tempfile.mkdtemp(dir=".")
        plan = [ROOT / "calder", "plan", ROOT / file, "--json", "--cache", cache]
        steps = json.loads(measure(plan + [f"--set={one}" for one in sets]).out)["runs"][0][
            "stages"
        ]
        for before in next(step for step in steps if step["name"] == stage)["inputs"].values():
            run(file, *sets, cache=cache, until=before)
        return functools.partial(from_copy, cache, file, *sets, until=stage)

    def compare(name: str, plain: Callable[[], Usage], more: Callable[[], Usage]) -> None:
        first, second = in_turns((repeats + 2) // 3, plain, more)
        row(name, f"{first.cpu:.1f} s", f"{second.cpu:.1f} s", f"{second.cpu / first.cpu:.1f}")

    table("One stage", "CPU of the plain one", "CPU", "Ratio")
    for name in UNCERTAIN:
        plain = alone(name)
        more = functools.partial(plain, "inversion.uncertainty=true")
        compare(f"`{name}.yaml` with `uncertainty: true`", plain, more)
    regions = {f"r{k}": f"ring(x - {k / 8 - 0.6:.2f}, y - 0.2, 0, 0.3)" for k in range(10)}
    ten = f"bounds={json.dumps({'type': 'region-bounds', 'min': 0, 'regions': regions})}"
    bounds = alone("two-bumps", "derivatives={type: series-fit}", ten, stage="bounds")
    compare("Ten regions, beside the inversion of `best/ring.yaml`", alone("best/ring"), bounds)
    flaws = [f"readings.{one}" for one in ("gain=0.02", "offset=1e-4", "square=1e-3", "spikes=12")]
    compare(
        "All of `survey/patches.yaml` with gains, offsets, curvature and spikes",
        functools.partial(run, SURVEY),
        functools.partial(run, SURVEY, *flaws),
    )
