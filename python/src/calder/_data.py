"""Saves tables and arrays as .npz and .npy files, with their labels. Calder judges the rest."""

from __future__ import annotations

import io
import numbers
import zipfile
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._program import Error

Named = list[tuple[str, NDArray[Any]]]
_XARRAY = "An array of xarray would lose its labels. Save it with to_netcdf, and give that path."


def saved(value: object, name: str) -> tuple[bytes, str]:
    """The content and the ending of the file that stands for the value of the parameter `name`."""
    if hasattr(value, "to_netcdf"):
        raise Error(_XARRAY)
    if isinstance(value, pd.Series):
        value = value.to_frame()
    if isinstance(value, Mapping) and all(isinstance(each, pd.Series) for each in value.values()):
        value = pd.DataFrame(value)
    if isinstance(value, pd.DataFrame):
        # A file's only vector would be read as one drive.
        if len(value.columns) == 1 and name == "drives" and _is_plain(value.index):
            return _npy(_array(value.to_numpy())), "npy"
        return _npz(_frame(value), name), "npz"
    if isinstance(value, Mapping):
        return _npz([(str(key), _array(each)) for key, each in value.items()], name), "npz"
    if isinstance(value, np.ndarray) and value.dtype.names:
        return _npz([(field, _array(value[field])) for field in value.dtype.names], name), "npz"
    return _npy(_array(value)), "npy"


def _is_plain(index: pd.Index) -> bool:
    return index.names == [None] and bool(index.equals(pd.RangeIndex(len(index))))


def _frame(frame: pd.DataFrame) -> Named:
    """The levels of the index, each with a text that marks it, and then the columns."""
    arrays: Named = []
    for k, level in enumerate([] if _is_plain(frame.index) else frame.index.names):
        label = f"__index_level_{k}__" if level is None else str(level)
        if label not in map(str, frame.columns):
            arrays.append((label, _column(frame.index.get_level_values(k).to_series())))
            arrays.append((f"calder_index_{k}", np.array(label)))
    for k, label in enumerate(frame.columns):
        parts = label if isinstance(frame.columns, pd.MultiIndex) else (label,)
        arrays.append((_heading(parts, frame.columns.names), _column(frame.iloc[:, k])))
    return arrays


def _heading(parts: Iterable[object], levels: Iterable[object]) -> str:
    """A pivot's column ("re", 0.5) under the levels (None, "eps") is "re eps=0.5"."""
    words = (
        f"{level}={part}" if level is not None and isinstance(part, numbers.Real) else str(part)
        for part, level in zip(parts, levels)
    )
    return " ".join(words).strip()


def _array(value: Any) -> NDArray[Any]:
    """The values in a type that needs no pickle. What a mask hides is a gap."""
    if isinstance(value, pd.DataFrame):
        raise Error("A DataFrame in a dict would lose its labels. Give it alone, or as an array.")
    if hasattr(value, "to_netcdf") and np.ndim(value) > 1:
        raise Error(_XARRAY)
    if isinstance(value, (pd.Series, pd.Index)):
        return _column(pd.Series(value))
    masked: Any = np.ma  # NumPy gives this module no types
    try:
        array = masked.asarray(value)
    except ValueError as failure:
        raise Error(f"The rows of an array differ in length: {failure}") from None
    if array.dtype.kind not in "biufc":
        return _column(pd.Series(array.ravel().tolist())).reshape(array.shape)
    return np.asarray(np.where(array.mask, np.nan, array.data) if array.mask.any() else array.data)


def _column(series: pd.Series) -> NDArray[Any]:
    series = series.infer_objects()
    values: NDArray[Any]
    if isinstance(series.dtype, np.dtype) and series.dtype.kind in "biufc":
        values = series.to_numpy()
    elif pd.api.types.is_numeric_dtype(series):
        values = series.to_numpy(dtype=float, na_value=np.nan)
    else:
        cells = ("" if pd.isna(cell) is True else str(cell) for cell in series)
        values = np.array(list(cells), dtype=str)
    return values


def _npz(arrays: Named, name: str) -> bytes:
    if len(dict(arrays)) < len(arrays):
        raise Error(f"The table for {name} has two columns of one name.")
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for label, array in arrays:
            # A bare ZipInfo has a fixed date, so the same table gives the same cache key.
            archive.writestr(zipfile.ZipInfo(f"{label}.npy"), _npy(array))
    return content.getvalue()


def _npy(array: NDArray[Any]) -> bytes:
    content = io.BytesIO()
    np.save(content, np.ascontiguousarray(array), allow_pickle=False)
    return content.getvalue()
