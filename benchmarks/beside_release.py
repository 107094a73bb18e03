"""The tables of benchmarks/compare that are ratios to another run of Calder."""

from __future__ import annotations

import functools
import itertools
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from measuring import ROOT, Usage, measure, median, row, run, table

RELEASE = "fc78f47"
BUMP = "pipelines/bump.yaml"
EXAMPLES = ["bump", "bump-off-center", "two-bumps", "ring", "star"]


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


def release(repeats: int) -> None:
    """Every shipped example beside the last release, to catch what has become slower."""

    def compare(name: str, times: int, way: Callable[..., Usage]) -> None:
        old, new = in_turns(times, lambda: way(root=released()), lambda: way(root=ROOT))
        row(
            name,
            f"{old.cpu:.2f} s",
            f"{new.cpu:.2f} s",
            f"{new.cpu / old.cpu:.2f}",
            f"{old.gigabytes:.2f} → {new.gigabytes:.2f} GB",
        )

    table("Run", f"CPU at {RELEASE}", "CPU now", "Ratio", "Peak memory")
    fresh = (f"inversion.lambda={1e-8 * (1 + n / 1000)}" for n in itertools.count(1))
    for root in (released(), ROOT):
        run(BUMP, cache=f"warm-{root.name}", root=root)
    for name, sets in {"Everything cached": list, "A new λ": lambda: [next(fresh)]}.items():
        compare(
            name,
            3 * repeats,
            lambda root, sets=sets: run(BUMP, *sets(), cache=f"warm-{root.name}", root=root),
        )

    planar = [f"{folder}{name}" for folder in ("", "best/", "gauss-newton/") for name in EXAMPLES]
    planar += ["measured", "survey/patches", "survey/half", "survey/measured"]
    solid = [f"solid/{name}" for name in ("bump", "two-bumps", "inclusion", "patches")]
    for name in planar + solid:
        times = repeats if name in planar else (repeats + 2) // 3
        compare(f"Cold `{name}.yaml`", times, functools.partial(run, f"pipelines/{name}.yaml"))


def examples(repeats: int) -> None:
    def survey(patches: int, drives: int) -> list[str]:
        layout = f"type: patch-survey, count: {patches}, width: {4.8 / patches}, mixtures: {drives}"
        return ["pipelines/survey/patches.yaml", "mesh.resolution=96", f"survey={{{layout}}}"]

    solid = "pipelines/solid/bump.yaml"
    often = {"`survey/patches.yaml`": ["pipelines/survey/patches.yaml"]}
    once = {
        "16 patches, 64 drives, `resolution: 96`": survey(16, 64),
        "64 patches, 256 drives, `resolution: 96`": survey(64, 256),
        "`solid/bump.yaml`": [solid],
        "The same, 12 directions, 10 × the voxels": [
            solid,
            "probes.directions=12",
            "grid.cells=86",
        ],
        "The same, 3 directions, 10 × the tetrahedra": [
            solid,
            "probes.directions=3",
            "mesh.resolution=44",
        ],
    }
    table("Cold run", "Wall", "CPU", f"Times the CPU of the bump at {RELEASE}", "Peak memory")
    for name, pipeline in {**often, **once}.items():
        bump, new = in_turns(
            repeats if name in often else 1,
            lambda: run(BUMP, root=released()),
            functools.partial(run, *pipeline),
        )
        ratio = f"{new.cpu / bump.cpu:.1f}"
        row(name, f"{new.wall:.1f} s", f"{new.cpu:.1f} s", ratio, f"{new.gigabytes:.2f} GB")


def newton(repeats: int) -> None:
    table("Cold run", "CPU of `best/`", "CPU of `gauss-newton/`", "Ratio", "Peak memory")
    for name in EXAMPLES:
        best, whole = in_turns(
            (repeats + 2) // 3,
            functools.partial(run, f"pipelines/best/{name}.yaml"),
            functools.partial(run, f"pipelines/gauss-newton/{name}.yaml"),
        )
        ratio = f"{whole.cpu / best.cpu:.1f}"
        row(name, f"{best.cpu:.1f} s", f"{whole.cpu:.1f} s", ratio, f"{whole.gigabytes:.2f} GB")


def uncertainty(repeats: int) -> None:
    table("The inversion of", "CPU", "With `uncertainty: true`", "Ratio")
    inputs = {
        "bump": ["fourier", "grid"],
        "best/two-bumps": ["fourier", "grid"],
        "best/ring": ["fourier", "grid"],
        "gauss-newton/two-bumps": ["measurements", "model_mesh", "grid"],
        "gauss-newton/ring": ["measurements", "model_mesh", "grid"],
        "survey/patches": ["responses", "grid"],
    }
    for name, stages in inputs.items():
        file = f"pipelines/{name}.yaml"
        with tempfile.TemporaryDirectory(dir=".") as cache:
            for stage in stages:
                run(file, cache=cache, until=stage)
            invert = functools.partial(from_copy, cache, file, until="inversion")
            plain, more = in_turns(
                (repeats + 2) // 3, invert, functools.partial(invert, "inversion.uncertainty=true")
            )
        row(
            f"`{name}.yaml`",
            f"{plain.cpu:.1f} s",
            f"{more.cpu:.1f} s",
            f"{more.cpu / plain.cpu:.1f}",
        )
