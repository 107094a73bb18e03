"""What a run gives."""

from __future__ import annotations

import io
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._display import Figure, Report
from ._pipeline import Folder
from ._program import Error, Program

_METADATA = "calder_metadata_"
_CASE = "case"
_AXES = ("x_axis", "y_axis", "z_axis")


@dataclass(frozen=True)
class Source:
    """How to name a run's pipeline to another command."""

    program: Program
    file: str
    sets: tuple[str, ...]
    folder: Folder

    def output(self, command: str, *arguments: str) -> bytes:
        return self.program.output(command, self.file, *self.sets, *arguments)


class Result:
    """The results of a run, at all its points or at one.

    A stage is named as in the pipeline, and a side table as `"inversion.curve"`. Tables and images
    are read from the cache by key. Figures, the report and the archive read the pipeline again.
    """

    def __init__(self, source: Source, printed: Mapping[str, Any]) -> None:
        """Takes what `calder run --json` printed."""
        self._source = source
        self._printed = printed
        self._runs: Sequence[Mapping[str, Any]] = printed["runs"]
        self._exports: dict[str, bytes] = {}

    @property
    def metrics(self) -> dict[str, float]:
        """What `calder run` prints last: the metrics or, without any, the last stages' figures."""
        if len(self._runs) > 1:
            raise Error(
                "A sweep has metrics at each point. See its `sweep`, or pick one of `points`"
                " or a `case`."
            )
        return dict(self._runs[0]["metrics"])

    @property
    def stages(self) -> pd.DataFrame:
        """A row for each stage at each point, with its status, rows, seconds, key and file."""
        columns = ["name", "type", "status", "rows", "seconds", "key", "path"]
        rows = [
            {**run["overrides"], **{column: stage[column] for column in columns}}
            for run in self._runs
            for stage in run["stages"]
        ]
        return pd.DataFrame(rows)

    @property
    def warnings(self) -> list[str]:
        """The stages' warnings, each once, and in a sweep with the points that raised it."""
        every = (
            f"{stage['name']}: {warning}"
            for run in self._runs
            for stage in run["stages"]
            for warning in stage["warnings"]
        )
        return placed(every, self._printed.get("warnings", ()))

    @property
    def sweep(self) -> pd.DataFrame:
        """A row for each point: the case and the swept parameters, then the metrics."""
        rows = [{**run["overrides"], **run["metrics"]} for run in self._runs]
        return pd.DataFrame(self._printed.get("sweep", rows))

    @property
    def over_seeds(self) -> pd.DataFrame:
        """The median and spread of each metric over a sweep's seeds."""
        if "over_seeds" not in self._printed:
            raise Error("This run sweeps no seed.")
        return pd.DataFrame(self._printed["over_seeds"])

    @property
    def points(self) -> list[Result]:
        """Each point as a result of its own, in the order of the rows of `sweep`."""
        return [Result(self._source_at(run["overrides"]), {"runs": [run]}) for run in self._runs]

    @property
    def cases(self) -> list[str]:
        """The names of the cases, in order."""
        names = (run["overrides"].get(_CASE) for run in self._runs)
        return list(dict.fromkeys(name for name in names if isinstance(name, str)))

    def case(self, name: str) -> Result:
        """One case as a result of its own, at all the points of the sweep."""
        if name not in self.cases:
            known = ", ".join(self.cases) or "none"
            raise Error(f'The run has no case "{name}". It has {known}.')
        printed = {
            table: [row for row in self._printed[table] if row[_CASE] == name]
            for table in ("sweep", "over_seeds")
            if table in self._printed
        }
        printed["warnings"] = self._printed.get("warnings", [])
        printed["runs"] = [run for run in self._runs if run["overrides"][_CASE] == name]
        return Result(self._source_at({_CASE: name}), printed)

    def summary(self, stage: str) -> dict[str, Any]:
        """The figures that a stage reports beside its table, such as the λ that it chose."""
        return dict(self._stage(stage)["summary"])

    def table(self, stage: str) -> pd.DataFrame:
        """A stage's table, with its metadata in `attrs`."""
        if stage in ("sweep", "sweep.seeds") and "sweep" not in self._names():
            return self.sweep if stage == "sweep" else self.over_seeds
        with self._arrays(stage) as arrays:
            names = [name for name in arrays.files if not name.startswith("calder_")]
            if self._is_image(arrays):
                names = [n for n in names if n not in _AXES and arrays[n].ndim == 1]
            frame = pd.DataFrame({name: arrays[name] for name in names})
            frame.attrs = {
                name.removeprefix(_METADATA): arrays[name].item()
                for name in arrays.files
                if name.startswith(_METADATA)
            }
        return frame

    def image(self, stage: str = "inversion", column: str = "re") -> NDArray[np.float64]:
        """An inversion as an array, indexed [y, x] or [z, y, x], with NaN outside the domain.

        Each coordinate rises with its index. `column` may also be "im", or one such as "noise".
        """
        return self._images(stage, ["image" if column == "re" else f"image_{column}"])[0]

    def images(self, stage: str = "inversion", column: str = "re") -> NDArray[np.float64]:
        """The `image` of each point in one array. Its first index is the row of `sweep`."""
        lacking = [
            run["overrides"]
            for run in self._runs
            if all(each["name"] != stage for each in run["stages"])
        ]
        if lacking and stage in self._names():
            first = ", ".join(f"{axis} {value}" for axis, value in lacking[0].items())
            raise Error(
                f"{stage} has no result at {len(lacking)} of the {len(self._runs)} points, such as"
                f" {first}. Pick a `case`, or take the `image` of some `points`."
            )
        images = [point.image(stage, column) for point in self.points]
        shapes = dict.fromkeys(" × ".join(map(str, image.shape)) for image in images)
        if len(shapes) > 1:
            raise Error(
                f"The images of {stage} differ in size: {', '.join(shapes)}."
                " Take the `image` of each of `points`."
            )
        return np.stack(images)

    def axes(self, stage: str = "inversion") -> tuple[NDArray[np.float64], ...]:
        """The coordinates of the centres of an image's cells: x, y and, in a solid, z."""
        return self._images(stage, _AXES[: self.image(stage).ndim])

    def figure(self, stage: str = "inversion", *others: str, **options: object) -> Figure:
        """The figure of a stage or of "sweep", with other images beside it.

        The options are those of `calder export`, such as `range=(0, 1)` or `size="17cm"`.
        """
        flags = [flag for name, value in options.items() for flag in _flags(name, value)]
        flags += [f"--with={other}" for other in others]
        source = self._source
        return Figure(stage, lambda *more: source.output("export", stage, *flags, *more))

    def report(self) -> Report:
        """The page of `calder report`."""
        return Report(self._source.output("report", "--output=-").decode())

    def pack(self, path: str | os.PathLike[str], *, results: bool = True) -> None:
        """Writes the archive of `calder pack`. Arrays and DataFrames go into it as files."""
        output = f"--output={Path(path).expanduser().absolute()}"
        self._source.output("pack", output, *(["--results"] if results else []))

    def __repr__(self) -> str:
        if len(self._runs) > 1:
            return f"<calder.Result of {len(self._runs)} points>"
        return f"<calder.Result {self.metrics}>"

    def _repr_html_(self) -> str:
        return str(self.sweep.to_html(index=len(self._runs) > 1, float_format="{:.6g}".format))

    def _source_at(self, overrides: Mapping[str, Any]) -> Source:
        assignment = self._source.folder.assignment
        fixed = (
            assignment(_CASE, value)
            if axis == _CASE and isinstance(value, str)
            else f"--set=sweep.{axis}={json.dumps([value], ensure_ascii=False)}"
            for axis, value in overrides.items()
        )
        return replace(self._source, sets=(*self._source.sets, *fixed))

    def _names(self) -> list[str]:
        return list(dict.fromkeys(stage["name"] for run in self._runs for stage in run["stages"]))

    def _stage(self, name: str) -> Mapping[str, Any]:
        found: dict[str, Mapping[str, Any]] = {
            stage["key"]: stage
            for run in self._runs
            for stage in run["stages"]
            if stage["name"] == name
        }
        if not found:
            raise Error(f'The run has no result "{name}". It has {", ".join(self._names())}.')
        if len(found) > 1:
            raise Error(f"{name} differs between the points of the sweep. Pick one of `points`.")
        return next(iter(found.values()))

    def _arrays(self, name: str) -> Any:
        """The export of a table as .npz, opened."""
        stage, dot, side = name.rpartition(".")
        if name in self._names() or not dot:
            stage, dot, side = name, "", ""
        subject = f"{self._stage(stage)['key']}{dot}{side}"
        if subject not in self._exports:
            # Only the latest is kept: it serves image() and axes() in turn.
            self._exports = {
                subject: self._source.program.output("export", subject, "--format=npz")
            }
        return np.load(io.BytesIO(self._exports[subject]), allow_pickle=False)

    @staticmethod
    def _is_image(arrays: Any) -> bool:
        return "image" in arrays.files and bool(arrays["image"].ndim > 1)

    def _images(self, stage: str, names: Sequence[str]) -> tuple[NDArray[np.float64], ...]:
        with self._arrays(stage) as arrays:
            if not self._is_image(arrays):
                raise Error(f"{stage} is not an image. Its rows are in table().")
            for name in names:
                if name not in arrays.files:
                    raise Error(f'{stage} has no column "{name.removeprefix("image_")}".')
            return tuple(arrays[name] for name in names)


def placed(messages: Iterable[str], places: Iterable[Mapping[str, str]]) -> list[str]:
    """Each message once, with the points of a sweep that `calder run --json` names for it."""
    where = {place["message"]: f" ({place['where']})" for place in places if place["where"]}
    return [message + where.get(message, "") for message in dict.fromkeys(messages)]


def _flags(name: str, value: object) -> list[str]:
    flag = "--" + name.replace("_", "-")
    if value is None or isinstance(value, bool):
        return [flag] if value else []
    if name == "label" and isinstance(value, Mapping):
        return [f"{flag}={old}={new}" for old, new in value.items()]
    if name == "label" and isinstance(value, (list, tuple)):
        return [f"{flag}={label}" for label in value]
    return [f"{flag}={_option(value)}"]


def _option(value: object) -> str:
    """A pair is `0,1`, two points are `0,0:1,1`, and a dict is `x=0,z=1`."""
    if isinstance(value, Mapping):
        return ",".join(f"{key}={member}" for key, member in value.items())
    if isinstance(value, (list, tuple, np.ndarray)):
        return (":" if np.ndim(value) > 1 else ",").join(map(_option, value))
    return str(value)
