#!/usr/bin/python3
"""Prints the tables of docs/uncertainty.md: the maps of `uncertainty: true` against the truth.

It needs NumPy and pandas. The potentials are those of potentials.txt, none of them the paper's.
"""

from __future__ import annotations

import argparse
import os
import sys
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

sys.dont_write_bytecode = True

from measuring import HERE, ROOT, row, table  # noqa: E402

sys.path.insert(0, str(ROOT / "python/src"))
os.environ.setdefault("CALDER", str(ROOT / "calder"))

import calder  # noqa: E402

Array = NDArray[np.float64]
POTENTIALS = [
    line
    for line in (HERE / "potentials.txt").read_text(encoding="utf-8").splitlines()
    if not line.startswith("#")
]
WHOLE = {"type": "gauss-newton", "min": 0, "inputs": {"mesh": "model_mesh"}}
METHODS: dict[str, dict[str, Any]] = {
    "`tikhonov`": {"type": "tikhonov"},
    "`tikhonov`, `min: 0`": {"type": "tikhonov", "weights": "noise", "min": 0},
    "`total-variation`, `min: 0`": {
        "type": "total-variation",
        "isotropic": True,
        "weights": "noise",
        "min": 0,
    },
    "`gauss-newton`, `min: 0`": WHOLE,
    "The same, `prior: edges`": {**WHOLE, "prior": "edges"},
}


def run(inversion: dict[str, Any], potential: str, sweep: dict[str, Any]) -> list[calder.Result]:
    """The paper's experiment on a coarser mesh and grid, at each point of a sweep."""
    settings = {
        "mesh.resolution": 32,
        "grid.cells": 64,
        "measurements.seed": 11,
        "potential.real": potential,
        "inversion": inversion,
        **{f"sweep.{name}": values for name, values in sweep.items()},
    }
    return calder.run(ROOT / "pipelines/gauss-newton/common.yaml", set=settings).points


def truth(formula: str, x: Array, y: Array) -> Array:
    def bump(x: Array, y: Array, d: float) -> Array:
        inside = np.minimum((x * x + y * y) / d**2 - 1, -1e-9)
        return np.exp(1 + 1 / inside)

    names = {"x": x, "y": y, "bump": bump, "step": lambda a: 1.0 * (a >= 0), "abs": abs}
    names |= {"exp": np.exp, "hypot": np.hypot, "min": np.minimum, "max": np.maximum}
    return eval(formula.replace("^", "**"), names)


def on_support(point: calder.Result, formula: str) -> Any:
    """The image with a column q, where q exceeds a tenth of its peak."""
    image = point.table("inversion")
    image["q"] = truth(formula, image["x"].to_numpy(), image["y"].to_numpy())
    return image[image["q"] > image["q"].max() / 10]


def spread(values: list[float], pattern: str) -> str:
    middle, least, most = np.median(values), min(values), max(values)
    return f"{middle:{pattern}} ({least:{pattern}}–{most:{pattern}})"


def band() -> None:
    table("Band of", "Pixels held, %", "Width ÷ RMS error", "Holds 80 % or more", "At most 6 wide")
    for name, method in METHODS.items():
        chosen = POTENTIALS[::2] if method["type"] == "gauss-newton" else POTENTIALS
        held, widths = [], []
        points = run({**method, "uncertainty": True}, "0", {"potential.real": chosen})
        for formula, point in zip(chosen, points):
            image = on_support(point, formula)
            held.append(100 * ((image.low <= image.q) & (image.q <= image.high)).mean())
            error = np.sqrt(((image.re - image.q) ** 2).mean())
            widths.append((image.high - image.low).median() / error)
        enough = f"{sum(share >= 80 for share in held)} of {len(held)}"
        narrow = f"{sum(width <= 6 for width in widths)} of {len(held)}"
        row(name, spread(held, ".0f"), spread(widths, ".1f"), enough, narrow)


def noise() -> None:
    table("`noise` ÷ scatter over 12 seeds", "Potential", "Median on the support")
    for name, method in METHODS.items():
        edges = method["type"] == "total-variation" or method.get("prior") == "edges"
        formula = POTENTIALS[7 if edges else 3]
        (stated,) = run({**method, "uncertainty": True}, formula, {})
        fixed = {**method, "lambda": stated.summary("inversion")["lambda"]}
        repeats = run(fixed, formula, {"measurements.seed": list(range(21, 33))})
        scatter = np.std([on_support(point, formula).re for point in repeats], axis=0, ddof=1)
        ratio = on_support(stated, formula).noise.median() / np.median(scatter)
        row(name, "A rectangle" if edges else "An ellipse", f"{ratio:.2f}")


def resolution() -> None:
    places = {"At the centre": 0.0, "At x = 0.8": 0.8}
    table("`resolution` and the width of a small bump's image", *places)
    for name, method in METHODS.items():
        if name == "`tikhonov`, `min: 0`":
            continue
        unbounded = {key: value for key, value in method.items() if key != "min"}
        bumps = [f"bump(x - {x}, y, 0.1)" for x in places.values()]
        cells = []
        points = run({**unbounded, "uncertainty": True}, "0", {"potential.real": bumps})
        for x, point in zip(places.values(), points):
            image = point.table("inversion")
            area = (image.re > image.re.max() / 2).mean() * np.pi
            stated = image.resolution[np.hypot(image.x - x, image.y).idxmin()]
            cells.append(f"{stated:.2f} and {2 * np.sqrt(area / np.pi):.2f}")
        row(name.removesuffix(", `min: 0`"), *cells)


def main() -> None:
    parts = {"resolution": resolution, "noise": noise, "band": band}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, help="print one of the tables")
    only = parser.parse_args().only
    warnings.simplefilter("ignore", calder.StageWarning)
    for name, part in parts.items():
        if only in (None, name):
            part()


if __name__ == "__main__":
    main()
