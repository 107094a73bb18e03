"""Pipelines that hold every stage type between them, and the ways to make each ten times as large.

None has the domain or the potential of a shipped example.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

Stages = dict[str, dict[str, Any]]
Changes = dict[str, Any]

MESH, DATA, CELLS = "mesh", "data", "cells"
AUTO = {"lambda": "auto", "weights": "noise"}
HEXAGON = [[1.1, 0], [0.6, 0.8], [-0.5, 0.9], [-1, 0.1], [-0.6, -0.8], [0.5, -0.85]]
SPOTS = "0.8 * bump(x + 0.3, y - 0.2, 0.5) + 0.5 * ring(x - 0.4, y + 0.3, 0, 0.25)"
REGIONS = {f"strip{k}": f"abs(x - {k / 6 - 0.75:.3f}) < 0.2" for k in range(10)}


@dataclass
class Workload:
    name: str
    stages: Stages
    larger: dict[str, Changes]


def stage(kind: str, **parameters: Any) -> dict[str, Any]:
    return {"type": kind, **parameters}


PLANE = Workload(
    "Probes",
    {
        "mesh": stage("polygon-mesh", vertices=HEXAGON, size=0.03),
        "potential": stage("formula", real=SPOTS),
        "probes": stage("polar-probes", radii=50, angles=36, max_radius=5),
        "forward": stage("forward", eps={"min": -1.5, "max": 1.5, "count": 64}),
        "field": stage("field", probe=900, eps=1.5),
        "exact": stage("exact-fourier"),
        "measurements": stage("noise", level=0.01, seed=5),
        "window": stage("savitzky-golay", window=51, degree=2),
        "spline": stage("spline"),
        "difference": stage("finite-difference"),
        "derivatives": stage("series-fit"),
        "fourier": stage("fourier"),
        "error": stage("fourier-error"),
        "copy": stage("command", inputs=["fourier"], run=["cat", "{fourier}"], schema="fourier"),
        "grid": stage("pixel-grid", cells=150),
        "spectrum": stage("singular-values"),
        "unbounded": stage("tikhonov", **AUTO),
        "inversion": stage("tikhonov", min=0, **AUTO),
        "edges": stage("total-variation", min=0, isotropic=True, **AUTO),
        "uncertain": stage("tikhonov", min=0, uncertainty=True, **AUTO),
        "regions": stage("region-bounds", min=0, regions=REGIONS),
        "recovered": stage("recovered-potential", inputs={"inversion": "inversion"}),
        "corrected": stage("nonlinear-correction", inputs={"draft": "inversion"}),
        "model": stage("polygon-mesh", vertices=HEXAGON, size=0.08),
        "whole": stage("gauss-newton", min=0, inputs={"mesh": "model"}),
        "metrics": stage("metrics"),
    },
    {
        MESH: {"mesh.size": 0.0095},
        DATA: {"probes.radii": 150, "probes.angles": 120},
        CELLS: {"grid.cells": 474},
    },
)

SURVEY = Workload(
    "Survey",
    {
        "mesh": stage("disk-mesh", resolution=64, radius=1.2),
        "potential": stage("formula", real=SPOTS),
        "survey": stage("patch-survey", count=20, width=0.28, mixtures=40),
        "formulas": stage(
            "formula-survey", drives=[{"real": "cos(k * x)", "k": [1, 2, 3]}], sensors=["1", "y"]
        ),
        "simulation": stage("simulate", eps=[-1.5, -1, -0.5, 0.5, 1, 1.5]),
        "readings": stage("instrument-noise", floor=1e-5, seed=5),
        "responses": stage("response-fit"),
        "grid": stage("pixel-grid", cells=150),
        "inversion": stage("tikhonov", min=0, **AUTO),
        "regions": stage("region-bounds", min=0, max=2, regions={"left": "x < 0"}),
    },
    {
        MESH: {"mesh.resolution": 202},
        DATA: {"survey.mixtures": 400},
        CELLS: {"grid.cells": 474},
    },
)

SOLID = Workload(
    "Solid",
    {
        "mesh": stage("box-mesh", box=[-1, 1, -0.8, 0.8, -0.7, 0.7], size=0.17),
        "ball": stage("ball-mesh", resolution=20),
        "potential": stage("formula", real="0.8 * bump(x + 0.2, y, z - 0.1, 0.55)"),
        "probes": stage("spherical-probes", radii=14, directions=24, max_radius=4, half_space=True),
        "forward": stage("forward", eps={"min": -1.5, "max": 1.5, "count": 32}, degree=2),
        "measurements": stage("noise", level=0.01, seed=5),
        "derivatives": stage("series-fit"),
        "fourier": stage("fourier"),
        "grid": stage("voxel-grid", cells=32),
        "inversion": stage("tikhonov", min=0, **AUTO),
        "edges": stage("total-variation", min=0, isotropic=True, **AUTO),
    },
    {
        MESH: {"mesh.size": 0.079, "ball.resolution": 44},
        DATA: {"probes.directions": 240},
        CELLS: {"grid.cells": 69},
    },
)


def spiral(count: int) -> list[list[float]]:
    turn = np.arange(count)
    points = 14 * np.sqrt(turn / count) * np.exp(2.39996j * turn)
    return np.column_stack([points.real, points.imag]).tolist()


WAVES = Workload(
    "Waves",
    {
        "equation": stage("equation", wavenumber=5, boundary="absorbing"),
        "mesh": stage("polygon-mesh", vertices=HEXAGON, size=0.04),
        "potential": stage("formula", real=SPOTS),
        "probes": stage("listed-probes", frequencies=spiral(300)),
        "forward": stage("forward", eps={"min": -1, "max": 1, "count": 32}, degree=2),
    },
    {MESH: {"mesh.size": 0.0126}, DATA: {"probes.frequencies": spiral(3000)}},
)

FILES = Workload(
    "Files",
    {
        "mesh": stage("gmsh-file", path="usual.msh"),
        "potential": stage("image-file", path="usual.npy"),
        "measurements": stage("measurements-file", path="usual-measurements.csv"),
        "fourier": stage("fourier-file", path="usual-fourier.csv"),
        "survey": {**SURVEY.stages["survey"], "inputs": {"mesh": "disk"}},
        "disk": SURVEY.stages["mesh"],
        "readings": stage("readings-file", path="usual-readings.csv"),
    },
    {
        MESH: {"mesh.path": "large.msh"},
        DATA: {
            **SURVEY.larger[DATA],
            **{f"{n}.path": f"large-{n}.csv" for n in ("measurements", "fourier", "readings")},
        },
        CELLS: {"potential.path": "large.npy"},
    },
)

# The tables that FILES reads are exports of these.
EXPORTS = {"measurements": PLANE, "fourier": PLANE, "readings": SURVEY}
WORKLOADS = [PLANE, SURVEY, SOLID, WAVES, FILES]


def write_mesh_and_picture(name: str, side: int) -> None:
    """A square of 2 side² triangles in Gmsh's format 2.2, and a picture of 9 side² pixels."""
    line = np.linspace(-1, 1, side + 1)
    nodes = [
        f"{n + 1} {line[n % len(line)]} {line[n // len(line)]} 0" for n in range(len(line) ** 2)
    ]
    corners = [row * len(line) + column + 1 for row in range(side) for column in range(side)]
    triangles = [(c, c + 1, c + side + 2) for c in corners]
    triangles += [(c, c + side + 2, c + side + 1) for c in corners]
    elements = [f"{n + 1} 2 0 {a} {b} {c}" for n, (a, b, c) in enumerate(triangles)]
    lines = ["$MeshFormat", "2.2 0 8", "$EndMeshFormat"]
    for section, items in (("Nodes", nodes), ("Elements", elements)):
        lines += [f"${section}", str(len(items)), *items, f"$End{section}"]
    Path(f"{name}.msh").write_text("\n".join(lines) + "\n")
    np.save(f"{name}.npy", np.random.default_rng(5).random((3 * side, 3 * side)))
