"""Turns Python's values into a pipeline file and the arguments of --set."""

from __future__ import annotations

import hashlib
import json
import os
import re
import shutil
import tempfile
import weakref
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._data import saved
from ._program import Error

# Under these names an array or a dict of columns stands for a file, and not for a YAML list.
_FILES = ("path", "drives", "baseline")
_PATHS = ("extends", "path", "drives", "baseline", "files", "directory")
# The keys of these are no parameters, whatever they are called.
_NAMED_BY_USER = ("inputs", "regions")
# What JSON leaves as it is, and YAML forbids or takes for the end of a line.
_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")


class Folder:
    """The files that stand in for values in memory. They last as long as this object."""

    def __init__(self) -> None:
        self._path: Path | None = None

    def pipeline(self, document: Mapping[str, Any]) -> str:
        """Writes a pipeline, a stage to a line, and returns its path."""
        lines = []
        for key, value in document.items():
            if key == "stages" and isinstance(value, Mapping) and value:
                lines.append("stages:")
                for name, stage in value.items():
                    lines.append(f"  {_yaml(str(name))}: {_yaml(self._plain(stage, ''))}")
            elif key in ("sweep", "cases"):
                lines.append(f"{key}: {_yaml(self._assigned(key, value))}")
            else:
                lines.append(f"{_yaml(key)}: {_yaml(self._plain(value, key))}")
        return self._write("pipeline.yaml", "\n".join([*lines, ""]).encode())

    def assignment(self, target: str, value: object) -> str:
        """The option that sets `stage.parameter`, a whole stage, an axis of the sweep or a case."""
        return f"--set={target}={_yaml(self._assigned(target, value))}"

    def _assigned(self, target: str, value: object) -> object:
        """The value for a target of --set, in JSON's types."""
        if isinstance(value, Mapping) and target in ("sweep", "cases"):
            return {str(k): self._assigned(f"{target}.{k}", each) for k, each in value.items()}
        if isinstance(value, Mapping) and target.startswith("cases."):
            return {str(k): self._assigned(str(k), each) for k, each in value.items()}
        if not target.startswith("sweep."):
            return self._plain(value, _parameter(target))
        if isinstance(value, (list, tuple, np.ndarray)):
            return [self._plain(each, _parameter(target.removeprefix("sweep."))) for each in value]
        return self._plain(value, "")

    def _plain(self, value: object, name: str) -> object:
        """The value of the parameter `name`, in JSON's types. Paths start at the working folder."""
        if _is_data(value, name):
            content, ending = saved(value, name)
            return self._write(f"data-{hashlib.sha256(content).hexdigest()[:16]}.{ending}", content)
        if isinstance(value, os.PathLike) or (isinstance(value, str) and name in _PATHS):
            return os.path.join(os.getcwd(), os.path.expanduser(value))
        if isinstance(value, Mapping):
            plain: dict[str, object] = {
                str(key): self._plain(member, "" if name in _NAMED_BY_USER else str(key))
                for key, member in value.items()
            }
            # A program starts beside the pipeline file, and this one lies nowhere.
            if "run" in plain and not name:
                plain.setdefault("directory", os.getcwd())
            return plain
        if isinstance(value, (np.ndarray, np.generic, pd.Series, pd.Index)):
            return self._plain(value.tolist(), name)
        if isinstance(value, (list, tuple, range)):
            return [self._plain(item, name if name == "files" else "item") for item in value]
        if value is None or isinstance(value, (bool, int, float, str)):
            return value
        raise Error(f"{name or 'A value'} is a {type(value).__name__}, which no parameter takes.")

    def _write(self, name: str, content: bytes) -> str:
        if self._path is None:
            self._path = Path(tempfile.mkdtemp(prefix="calder-python-")).absolute()
            weakref.finalize(self, _remove, self._path, os.getpid())
        (self._path / name).write_bytes(content)
        return str(self._path / name)


def _remove(folder: Path, owner: int) -> None:
    """A fork leaves the folder to the process that made it."""
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


def _parameter(target: str) -> str:
    return target.rpartition(".")[2] if "." in target else ""


def _is_data(value: object, name: str) -> bool:
    """Whether a value stands for a file. The drives of a formula-survey are formulas instead."""
    if isinstance(value, pd.DataFrame):
        return True
    if hasattr(value, "to_netcdf"):
        return name in _FILES
    if isinstance(value, np.ndarray):
        return name in _FILES and (value.dtype.kind in "biufcV" or value.ndim > 1)
    if name == "drives":
        return isinstance(value, Mapping) and not {"real", "imag"} & value.keys()
    return name in _FILES and isinstance(value, (Mapping, pd.Series, list))


def _yaml(value: object) -> str:
    """JSON is YAML. Calder itself refuses NaN, and says where."""
    text = json.dumps(value, ensure_ascii=False)
    return _UNPRINTABLE.sub(lambda found: f"\\u{ord(found.group()):04x}", text)
