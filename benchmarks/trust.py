#!/usr/bin/python3
"""Prints the tables of docs/uncertainty.md: the maps of `uncertainty: true` against the truth.

It needs NumPy and pandas.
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
Stages = dict[str, dict[str, Any]]

LISTED = [
    line
    for line in (HERE / "potentials.txt").read_text(encoding="utf-8").splitlines()
    if not line.startswith("#")
]
ELLIPSE, RECTANGLE = LISTED[3], LISTED[7]
# The band is calibrated on ellipsoids with flat or polynomial profiles, so none of those is here.
POTENTIALS = [
    *LISTED[:6],
    RECTANGLE,
    LISTED[9],
    LISTED[11],
    "step(y + 0.4) * step(0.5 - y - 1.6 * abs(x - 0.1))",
    "ring(x, y, 0.3, 0.5)",
    "star(x, y, 0.5, 0.2, 5)",
]


def probes(radius: float) -> Stages:
    """The paper's experiment on a coarser mesh and grid."""
    return {
        "mesh": {"type": "disk-mesh", "resolution": 32},
        "model": {"type": "disk-mesh", "resolution": 24},
        "probes": {"type": "polar-probes", "radii": 60, "angles": 30, "max_radius": radius},
        "forward": {"type": "forward", "eps": {"min": -2, "max": 2, "count": 64}},
        "measurements": {"type": "noise", "level": 0.01, "seed": 1},
        "derivatives": {"type": "series-fit"},
        "fourier": {"type": "fourier"},
        "grid": {"type": "pixel-grid", "cells": 64},
    }


def patches(floor: float, cells: int, **survey: Any) -> Stages:
    return {
        "mesh": {"type": "disk-mesh", "resolution": 32},
        "model": {"type": "disk-mesh", "resolution": 28},
        "survey": {"type": "patch-survey", **survey},
        "simulation": {"type": "simulate"},
        "readings": {"type": "instrument-noise", "floor": floor, "seed": 1},
        "responses": {"type": "response-fit"},
        "grid": {"type": "pixel-grid", "cells": cells},
    }


PAPER = probes(5)
SETUPS = {
    "The paper's": PAPER,
    "R = 1.5": probes(1.5),
    "16 patches": patches(1e-5, 64, count=16, width=0.3),
    "10 noisy patches": patches(1e-3, 28, count=10, width=0.5),
    "8 on half the rim": patches(1e-5, 28, count=8, width=0.35, arc=[0, 180]),
}
SMOOTH = {"type": "tikhonov", "weights": "noise"}
JUMPS = {"type": "total-variation", "isotropic": True, "weights": "noise"}
WHOLE = {"type": "gauss-newton"}
METHODS: Stages = {
    "`tikhonov`": SMOOTH,
    "`total-variation`": JUMPS,
    "`gauss-newton`": WHOLE,
    "The same, `prior: edges`": {**WHOLE, "prior": "edges"},
}
# A small bump for each bound. With min: 0 an image can be as narrow as the wider one.
POINTS: dict[str, tuple[dict[str, Any], str]] = {
    "no bounds": ({}, "bump(x - {}, y, 0.1)"),
    "`min: 0`": ({"min": 0}, "4 * bump(x - {}, y, 0.05)"),
}


def run(
    setup: Stages, inversion: dict[str, Any], potentials: list[str], seeds: range | None = None
) -> list[calder.Result]:
    """The images of some potentials, or of one under several seeds of the noise."""
    if "survey" in setup or inversion["type"] == "gauss-newton":
        inversion = {**inversion, "inputs": {"mesh": "model"}}
    stages = {"potential": {"type": "formula", "real": "0"}, **setup, "inversion": inversion}
    sweep = {"potential.real": potentials, **({"measurements.seed": list(seeds)} if seeds else {})}
    return calder.run({"stages": stages, "sweep": sweep}, progress=False).points


def truth(formula: str, x: Array, y: Array) -> Array:
    def bump(x: Array, y: Array, d: float) -> Array:
        inside = np.minimum((x * x + y * y) / d**2 - 1, -1e-9)
        return np.exp(1 + 1 / inside)

    def ring(x: Array, y: Array, inner: float, outer: float) -> Array:
        return 1.0 * (inner < np.hypot(x, y)) * (np.hypot(x, y) < outer)

    def star(x: Array, y: Array, radius: float, swing: float, points: int) -> Array:
        return 1.0 * (np.hypot(x, y) < radius + swing * np.cos(points * np.arctan2(y, x)))

    names = {"x": x, "y": y, "bump": bump, "ring": ring, "star": star, "abs": abs}
    names |= {"step": lambda a: 1.0 * (a >= 0), "exp": np.exp, "hypot": np.hypot}
    names |= {"min": np.minimum, "max": np.maximum}
    return eval(formula.replace("^", "**"), names)


def on_support(point: calder.Result, formula: str) -> Any:
    """The image with a column q, where q exceeds a tenth of its peak."""
    image = point.table("inversion")
    image["q"] = truth(formula, image["x"].to_numpy(), image["y"].to_numpy())
    return image[image["q"] > image["q"].max() / 10]


def held(setup: Stages, method: dict[str, Any]) -> str:
    shares, widths = [], []
    points = run(setup, {**method, "uncertainty": True}, POTENTIALS)
    for formula, point in zip(POTENTIALS, points):
        image = on_support(point, formula)
        shares.append(100 * ((image.low <= image.q) & (image.q <= image.high)).mean())
        error = np.sqrt(((image.re - image.q) ** 2).mean())
        widths.append((image.high - image.low).median() / error)
    return f"{np.mean(shares):.0f} % ({min(shares):.0f}), {np.median(widths):.1f}"


def band() -> None:
    methods = {f"{name}, `min: 0`": {**METHODS[name], "min": 0} for name in list(METHODS)[:3]}
    methods["`tikhonov`, no bounds"] = SMOOTH
    table("Held: mean (least), and width", *methods)
    for name, setup in SETUPS.items():
        row(name, *(held(setup, method) for method in methods.values()))


def noise_over_scatter(method: dict[str, Any], formula: str) -> float:
    (stated,) = run(PAPER, {**method, "uncertainty": True}, [formula])
    fixed = {**method, "lambda": stated.summary("inversion")["lambda"]}
    repeats = run(PAPER, fixed, [formula], seeds=range(21, 53))
    scatter = np.std([on_support(point, formula).re for point in repeats], axis=0, ddof=1)
    return float(on_support(stated, formula).noise.median() / np.median(scatter))


def noise() -> None:
    table("`noise` ÷ scatter over 32 seeds, with `min: 0`", "Potential", "Median on the support")
    for name, method in METHODS.items():
        edges = method is JUMPS or "prior" in method
        ratio = noise_over_scatter({**method, "min": 0}, RECTANGLE if edges else ELLIPSE)
        row(name, "A rectangle" if edges else "An ellipse", f"{ratio:.2f}")


def stated_and_imaged(point: calder.Result, x: float) -> str:
    image = point.table("inversion")
    area = (image.re > image.re.max() / 2).mean() * np.pi
    stated = image.resolution[np.hypot(image.x - x, image.y).idxmin()]
    return f"{stated:.2f} and {2 * np.sqrt(area / np.pi):.2f}"


def resolution() -> None:
    places = [0.0, 0.8]
    columns = (f"x = {x}, {bounds}" for bounds in POINTS for x in places)
    table("`resolution` and the width of a small bump's image", *columns)
    for name, method in METHODS.items():
        cells: list[str] = []
        for bounds, bump in POINTS.values():
            bumps = [bump.format(x) for x in places]
            points = run(PAPER, {**method, **bounds, "uncertainty": True}, bumps)
            cells += map(stated_and_imaged, points, places)
        row(name, *cells)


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
