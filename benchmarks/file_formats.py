"""Saves one table and one image in the ways that common programs offer, and has Calder read them.

    python3 benchmarks/file_formats.py [FOLDER]    # FOLDER keeps the files for the next run

Each file must give the digest of the plain CSV, or be refused with the cause that is listed here.
It needs NumPy, SciPy, pandas with pyarrow and PyTables, h5py, xarray with netCDF4, openpyxl,
XlsxWriter and Octave. $CALDER names the program; the default is the checkout's ./calder.
"""

from __future__ import annotations

import itertools
import json
import os
import shlex
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import openpyxl
import pandas as pd
import scipy.io
import scipy.sparse
import xarray as xr
import xlsxwriter

# Every value is a multiple of 1/32, so that no type, format or packing rounds it.
EPS = np.array([-1, -0.5, 0.5, 1])
XI = np.array([[1.5, 0.25], [2, 1], [0.5, 3]])
RE = np.array([[27, 7, 6, 25], [17, 4, 5, 16], [10, 3, 2, 11]]) / 32
IM = np.array([[3, 1, 2, 4], [-2, 1, 0, -3], [5, 2, 1, 6]]) / 32
LONG = {
    "xi_x": XI[:, 0].repeat(4),
    "xi_y": XI[:, 1].repeat(4),
    "eps": np.tile(EPS, 3),
    "re": RE.ravel(),
    "im": IM.ravel(),
}
WIDE = {"xi_x": XI[:, 0], "xi_y": XI[:, 1], "eps": EPS, "re": RE, "im": IM}
IMAGE = (np.arange(24).reshape(4, 6) * 7 % 23 + 1) / 32
X, Y = np.linspace(-1.25, 1.25, 6), np.linspace(0.75, -0.75, 4)
ARRAYS = {"table": LONG, "image": {"q": IMAGE}}
FRAMES = {"table": pd.DataFrame(LONG), "image": pd.DataFrame(IMAGE)}

# A file's name, the cause of its refusal or None if it must be read, and what writes it.
Case = tuple[str, "str | None", Callable[[str], object]]


def bound(write: Callable[..., object], *arguments: object, **options: object) -> Any:
    """A function of the path alone."""
    return lambda path: write(path, *arguments, **options)


def numpy_files(kind: str) -> Iterator[Case]:
    arrays = ARRAYS[kind]
    for dtype, save in itertools.product(
        ["<f8", ">f8", "<f4", "<f2", "<c16", "<c8", "U12", "g", "O"],
        [np.savez, np.savez_compressed],
    ):
        cause = {"g": "long double", "O": "pickled"}.get(dtype)
        cast = {name: values.astype(dtype) for name, values in arrays.items()}
        yield (
            f"{save.__name__}-{np.dtype(dtype).str[1:]}{dtype[0] == '>'}.npz",
            cause,
            bound(save, **cast),
        )
    yield "unused.npz", None, bound(np.savez, **arrays, note={"a": 1}, day=np.datetime64("2020"))
    matrix = FRAMES[kind].to_numpy()
    header = ",".join(LONG) if kind == "table" else ""
    for k, (delimiter, fmt, comments) in enumerate(
        itertools.product([" ", ",", "\t", ";"], ["%.18e", "%10.6f"], ["# ", ""])
    ):
        options = {"delimiter": delimiter, "fmt": fmt, "comments": comments}
        yield f"savetxt-{k}.txt", None, bound(np.savetxt, matrix, header=header, **options)
    yield "savetxt.gz", None, bound(np.savetxt, matrix, header=header)
    yield "savetxt.bz2", "bzip2", bound(np.savetxt, matrix, header=header)
    yield "savetxt-complex.txt", None, bound(np.savetxt, matrix + 0j, header=header)
    if kind == "table":
        yield "records.npy", None, bound(np.save, FRAMES[kind].to_records())
        yield "matrix.npy", "no names", bound(np.save, matrix)
        yield "wide.npz", None, bound(np.savez, **WIDE)
        yield "wide-transposed.npz", None, bound(np.savez, **{**WIDE, "re": RE.T, "im": IM.T})
    else:
        yield "plain.npy", None, bound(np.save, IMAGE)
        yield "fortran.npy", None, bound(np.save, np.asfortranarray(IMAGE))
        yield "y-rising.npz", None, bound(np.savez, q=IMAGE[::-1], x=X, y=Y[::-1])
        yield "x-first.npz", None, bound(np.savez, q=IMAGE.T, x=X, y=Y)
        grid_x, grid_y = np.meshgrid(X, Y[::-1], indexing="ij")
        yield "meshgrid.npz", None, bound(np.savez, q=IMAGE[::-1].T, X=grid_x, Y=grid_y)
        edges = {"x": np.linspace(-1, 1, 7), "y": np.linspace(-1, 1, 5)}
        yield "edges.npz", None, bound(np.savez, q=IMAGE[::-1], **edges)
        framed = np.block([[np.zeros((1, 1)), X[None]], [Y[:, None], IMAGE]])
        yield "savetxt-framed.txt", "header: true", bound(np.savetxt, framed)


def scipy_files(kind: str) -> Iterator[Case]:
    arrays = ARRAYS[kind]
    for version, packed, shape in itertools.product("45", [False, True], ["row", "column"]):
        options = {"format": version, "do_compression": packed, "oned_as": shape}
        yield f"{version}-{packed}-{shape}.mat", None, bound(scipy.io.savemat, arrays, **options)
    single = {name: values.astype("f4") for name, values in arrays.items()}
    sparse = {name: scipy.sparse.csc_matrix(values) for name, values in arrays.items()}
    yield "single.mat", None, bound(scipy.io.savemat, single)
    yield "struct.mat", None, bound(scipy.io.savemat, {"data": arrays})
    yield "unused.mat", None, bound(scipy.io.savemat, {**arrays, "note": "a", "set": {"gain": 2}})
    yield "sparse.mat", None, bound(scipy.io.savemat, sparse)
    yield "sparse-4.mat", "sparse", bound(scipy.io.savemat, sparse, format="4")
    matrix = scipy.sparse.coo_matrix(FRAMES[kind].to_numpy())
    yield "sparse.npz", "sparse", bound(scipy.sparse.save_npz, matrix)
    yield "sparse.mtx", "Matrix Market", bound(scipy.io.mmwrite, matrix)
    yield "dense.mtx", "Matrix Market", bound(scipy.io.mmwrite, matrix.toarray())


def pandas_files(kind: str) -> Iterator[Case]:
    frame = FRAMES[kind]
    image = kind == "image"
    for k, (index, header, (sep, decimal), quoting) in enumerate(
        itertools.product([True, False], [True, False], [",.", ";,", "\t.", " ."], [0, 1, 2])
    ):
        cause = None if header else "no header"
        if image:
            cause = None if index == header else "index: true" if index else "header: true"
        options = {"index": index, "header": header, "sep": sep, "decimal": decimal}
        yield f"csv-{k}.csv", cause, bound(frame.to_csv, quoting=quoting, **options)
    for encoding in ["utf-8-sig", "utf-16", "utf-32", "cp1252", "utf-16-le"]:
        cause = "byte-order mark" if encoding.endswith("le") else None
        yield f"{encoding}.csv", cause, bound(frame.to_csv, encoding=encoding)
    for ending, cause in [("gz", None), ("zip", None), ("bz2", "bzip2"), ("xz", "xz")]:
        yield f"packed.csv.{ending}", cause, frame.to_csv
    yield "no-index-label.csv", None, bound(frame.to_csv, index_label=False)
    yield "printed.txt", None, frame.to_string
    yield "pickle.pkl", "pickle", frame.to_pickle
    for orient in ["columns", "records", "split"]:
        yield f"{orient}.json", "JSON", bound(frame.to_json, orient=orient)
    for layout in ["fixed", "table"]:
        yield f"{layout}.h5", "to_hdf", bound(frame.to_hdf, key="df", format=layout)
    named = frame.rename(columns=str)
    for codec, index in itertools.product(
        [None, "snappy", "gzip", "zstd", "brotli", "lz4"], [None, True, False]
    ):
        cause = codec.upper() if codec in ("brotli", "lz4") else None
        options = {"compression": codec, "index": index}
        yield f"{codec}-{index}.parquet", cause, bound(named.to_parquet, **options)
    yield (
        "pages-2.parquet",
        None,
        bound(named.to_parquet, data_page_version="2.0", row_group_size=3),
    )
    for codec in ["uncompressed", "lz4", "zstd"]:
        yield f"{codec}.feather", None, bound(named.to_feather, compression=codec)
    if image:
        placed = pd.DataFrame(IMAGE, index=pd.Index(Y, name="y"), columns=pd.Index(X, name="x"))
        shapes = {
            "named-index": frame.rename_axis("line"),
            "mirrored-twice": pd.DataFrame(IMAGE[::-1, ::-1]).iloc[::-1, ::-1],
            "lettered": frame.set_axis(list("abcdef"), axis=1).set_axis(list("pqrs"), axis=0),
            "coordinates": placed,
            "y-rising": placed[::-1],
            "x-first": placed.T,
            "unnamed-coordinates": placed[::-1].rename_axis(index=None, columns=None),
        }
    else:
        keys = ["xi_x", "xi_y"]
        shapes = {
            "named-index": frame.set_index("xi_x"),
            "multi-index": frame.set_index([*keys, "eps"]),
            "shuffled": frame.sample(frac=1, random_state=1),
            "dated": frame.assign(day=pd.Timestamp("2020-01-01"), good=True),
            "pivot": frame.pivot(index=keys, columns="eps", values=["re", "im"]),
        }
    for name, shaped in {"plain": frame, **shapes}.items():
        yield f"{name}.csv", None, shaped.to_csv
        for engine in ["openpyxl", "xlsxwriter"]:
            yield f"{name}-{engine}.xlsx", None, bound(shaped.to_excel, engine=engine)
        if name != "pivot":
            yield f"{name}.parquet", None, shaped.rename(columns=str).to_parquet
    if image:
        padded = frame.reindex(columns=range(7))
        yield (
            "padded.xlsx",
            "empty cells",
            bound(padded.to_excel, index=False, header=False, engine="openpyxl"),
        )
    yield "offset.xlsx", None, bound(frame.to_excel, startrow=3, startcol=2)
    yield "bare.xlsx", None, bound(frame.to_excel, index=False, header=not image)


def h5py_files(kind: str) -> Iterator[Case]:
    arrays = ARRAYS[kind]
    rank = 2 if kind == "image" else 1

    def write(path: str, file: dict[str, Any], more: Any = None, **options: Any) -> None:
        with h5py.File(path, "w", **file) as out:
            for name, values in arrays.items():
                out.create_dataset(name, data=values.astype(options.get("dtype", "f8")), **options)
            if more:
                more(out)

    growth = [None, (None,) * rank, (20,) * rank, *([(None, 9), (9, None)] if rank == 2 else [])]
    for k, (libver, maxshape, compression, shuffle, fletcher) in enumerate(
        itertools.product(["earliest", "latest"], growth, [None, "gzip"], *2 * [[False, True]])
    ):
        options = {"compression": compression, "shuffle": shuffle, "fletcher32": fletcher}
        chunks = (3, 4) if rank == 2 else (5,)
        # The index of such a dataset has holes where the fixed axis may still grow.
        cause = "unwritten chunks" if libver == "latest" and maxshape in growth[3:] else None
        yield (
            f"chunks-{k}.h5",
            cause,
            bound(write, {"libver": libver}, maxshape=maxshape, chunks=chunks, **options),
        )
    for dtype in ["<f8", ">f8", "<f4", ">f4", "<f2", "<c16", "<c8", "g"]:
        cause = "long double" if dtype == "g" else None
        name = f"{np.dtype(dtype).str[1:]}{dtype[0] == '>'}"
        yield f"{name}.h5", cause, bound(write, {}, dtype=dtype)
        options = {"dtype": dtype, "shuffle": True, "fletcher32": True}
        cause = "newest encoding" if "c" in dtype else cause
        yield f"{name}-summed.h5", cause, bound(write, {"libver": "latest"}, **options)
    if rank == 2:
        for k, maxshape in enumerate([(None, 6), (4, None)]):
            yield (
                f"unlimited-{k}.h5",
                None,
                bound(write, {"libver": "latest"}, maxshape=maxshape, chunks=(2, 2)),
            )
    yield "scale-offset.h5", "scale-offset", bound(write, {}, scaleoffset=5)
    yield "user-block.h5", None, bound(write, {"userblock_size": 1024})
    yield "track-order.h5", None, bound(write, {"track_order": True}, track_order=True)
    yield (
        "external.h5",
        "another file",
        lambda path: write(path, {}, external=[(path + ".raw", 0, 999)]),
    )

    def compressed(path: str, compression: str) -> None:
        with h5py.File(path, "w") as out:
            for name, values in arrays.items():
                out.create_dataset(name, data=values.repeat(9, axis=-1), compression=compression)

    yield "lzf.h5", "LZF", bound(compressed, "lzf")
    yield "szip.h5", "szip", bound(compressed, "szip")

    def clutter(out: h5py.File) -> None:
        out.create_dataset("trace", data=np.zeros(99), compression="szip")
        out.create_dataset("ragged", (2,), dtype=h5py.vlen_dtype("i4"))
        out["note"], out["nothing"], out["gone"] = "text", h5py.Empty("f8"), h5py.SoftLink("/no")
        out["type"], out["far"] = np.dtype("f4"), h5py.ExternalLink("no.h5", "/a")
        out.create_group("settings").attrs["gain"] = 2
        for k in range(30):
            out[f"constant_{k}"] = k

    def moved(out: h5py.File) -> None:
        for name in arrays:
            out.move(name, f"run/first/{name}")

    def virtual(out: h5py.File) -> None:
        for name, values in arrays.items():
            layout = h5py.VirtualLayout(values.shape, values.dtype)
            layout[...] = h5py.VirtualSource("f8False.h5", name, values.shape)
            del out[name]
            out.create_virtual_dataset(name, layout)

    def filled(out: h5py.File) -> None:
        for name, values in arrays.items():
            del out[name]
            fill = values.flat[5]
            stored = out.create_dataset(
                name, values.shape, "f8", chunks=(1,) * rank, fillvalue=fill
            )
            for at in zip(*np.nonzero(values != fill)):
                stored[at] = values[at]

    for libver, more in itertools.product(
        ["earliest", "latest"], [clutter, moved, virtual, filled]
    ):
        cause = "virtual" if more is virtual else None
        yield f"{more.__name__}-{libver}.h5", cause, bound(write, {"libver": libver}, more)

    def records(path: str) -> None:
        with h5py.File(path, "w") as out:
            out.create_dataset("data", data=FRAMES[kind].to_records(), compression="gzip")

    def scales(out: h5py.File) -> None:
        out["q"][...] = IMAGE[::-1]
        out["scales/heights"] = Y[::-1]
        out["scales/heights"].make_scale("y")
        out["q"].dims[0].attach_scale(out["scales/heights"])

    if kind == "table":
        yield "records.h5", None, records
    else:
        yield "scales.h5", None, bound(write, {}, scales)


def xarray_files(kind: str) -> Iterator[Case]:
    if kind == "image":
        placed = xr.Dataset({"q": (("y", "x"), IMAGE)}, {"x": X, "y": Y})
        sets = {
            "bare": xr.DataArray(IMAGE).to_dataset(name="q"),
            "placed": placed,
            "y-rising": placed.sortby("y"),
            "x-falling": placed.sortby("x", ascending=False),
            "x-first": placed.sortby("y").transpose("x", "y"),
            "only-names": placed.drop_vars(["x", "y"]).transpose("x", "y"),
            "other-names": placed.sortby("y").rename_dims(y="row", x="column"),
            "one-time": placed.expand_dims(time=[pd.Timestamp("2020-01-01")]),
        }
    else:
        keys = {"xi_x": ("probe", XI[:, 0]), "xi_y": ("probe", XI[:, 1]), "eps": EPS}
        wide = xr.Dataset({"re": (("probe", "eps"), RE), "im": (("probe", "eps"), IM)}, keys)
        sets = {
            "long": FRAMES[kind].to_xarray(),
            "wide": wide,
            "eps-first": wide.transpose("eps", "probe"),
            "crossed": wide.assign(im=wide["im"].T),
            "one-time": wide.expand_dims(time=[pd.Timestamp("2020-01-01")]),
        }
    encodings = {
        "plain": {},
        "zlib": {"zlib": True, "shuffle": True, "fletcher32": True},
        "single": {"dtype": "f4", "_FillValue": -9999},
        "packed": {"dtype": "i2", "scale_factor": 1 / 32, "add_offset": 2.0, "_FillValue": -999},
    }
    for (name, data), (way, encoding), version in itertools.product(
        sets.items(), encodings.items(), ["NETCDF4", "NETCDF4_CLASSIC"]
    ):
        each = {variable: encoding for variable in data.data_vars}
        yield (
            f"{name}-{way}-{version}.nc",
            None,
            bound(data.to_netcdf, format=version, encoding=each),
        )
    data = list(sets.values())[1]
    yield "group.nc", None, bound(data.to_netcdf, group="run")
    tree = xr.DataTree.from_dict({"/": data.coords.to_dataset(), "/run": data})
    if kind == "image":
        yield "inherited.nc", None, tree.map_over_datasets(lambda part: part.sortby("y")).to_netcdf
    yield "unlimited.nc", None, bound(data.to_netcdf, unlimited_dims=list(data.dims)[-1:])
    for version in ["NETCDF3_CLASSIC", "NETCDF3_64BIT"]:
        yield f"{version}.nc", "netCDF-3", bound(data.to_netcdf, format=version)
    holed = data.where(data != IMAGE[1, 1] if kind == "image" else data != RE[1, 1])
    each = {variable: encodings["packed"] for variable in data.data_vars}
    yield "gap.nc", "is null", bound(holed.to_netcdf, encoding=each)


def cells(kind: str) -> list[list[Any]]:
    return ([list(LONG)] if kind == "table" else []) + FRAMES[kind].to_numpy().tolist()


def openpyxl_files(kind: str) -> Iterator[Case]:
    def write(path: str, change: Callable[[Any], object], **options: bool) -> None:
        book = openpyxl.Workbook(**options)
        sheet = book.create_sheet("data")
        for row in cells(kind):
            sheet.append(row)
        change(sheet)
        book.save(path)

    def formatted(code: str) -> Callable[[Any], object]:
        return lambda sheet: setattr(sheet["B3"], "number_format", code)

    def dated_notes(sheet: Any) -> None:
        sheet.parent.create_sheet("notes").append(["measured", pd.Timestamp("2020-01-01")])

    def chart(sheet: Any) -> None:
        lines = openpyxl.chart.LineChart()
        lines.add_data(openpyxl.chart.Reference(sheet, 1, 2, 1, 4))
        sheet.parent.create_chartsheet("chart").add_chart(lines)

    yield "plain.xlsx", None, bound(write, id)
    yield "write-only.xlsx", None, bound(write, id, write_only=True)
    yield "chart.xlsx", None, bound(write, chart)
    yield "frozen.xlsx", None, bound(write, lambda sheet: setattr(sheet, "freeze_panes", "B2"))
    for k, code in enumerate(["0.00", "0%", "0.0E+00", '0.0" ms"', "[Red]0.0_)", "# ?/?"]):
        yield f"number-{k}.xlsx", None, bound(write, formatted(code))
    for k, code in enumerate(["d-mmm", "yyyy-mm-dd", "h:mm", "mm:ss", "[h]:mm:ss"]):
        yield f"date-{k}.xlsx", "a date", bound(write, formatted(code))
    yield "formula.xlsx", "formula", bound(write, lambda sheet: sheet.cell(3, 1, "=1+1"))
    yield (
        "grouped.xlsx",
        "hidden",
        bound(write, lambda sheet: sheet.row_dimensions.group(2, 3, hidden=True)),
    )
    if kind == "table":
        yield "iso-dates-elsewhere.xlsx", None, bound(write, dated_notes, iso_dates=True)
    yield (
        "iso-dates.xlsx",
        "ISO",
        bound(write, lambda sheet: sheet.cell(2, 9, pd.Timestamp("2020-01-01")), iso_dates=True),
    )


def xlsxwriter_files(kind: str) -> Iterator[Case]:
    def write(path: str, change: Callable[[Any, Any], object], **options: bool) -> None:
        with xlsxwriter.Workbook(path, options) as book:
            sheet = book.add_worksheet()
            for k, row in enumerate(cells(kind)):
                sheet.write_row(k, 0, row)
            change(book, sheet)

    def formulas(book: Any, sheet: Any) -> None:
        for k in range(1 if kind == "table" else 0, len(cells(kind))):
            sheet.write_formula(k, 0, "=1+1")

    def manual(book: Any, sheet: Any) -> None:
        book.set_calc_mode("manual")
        formulas(book, sheet)

    def styled(number: int) -> Callable[[Any, Any], object]:
        value = cells(kind)[2][1]
        return lambda book, sheet: sheet.write(2, 1, value, book.add_format({"num_format": number}))

    for option in ["constant_memory", "in_memory", "use_zip64", "date_1904"]:
        yield f"{option}.xlsx", None, bound(write, lambda *_: None, **{option: True})
    yield "filter.xlsx", None, bound(write, lambda _, sheet: sheet.autofilter(0, 0, 3, 4))
    yield "formulas.xlsx", "formula", bound(write, formulas)
    yield "manual.xlsx", "formula", bound(write, manual)
    yield (
        "array.xlsx",
        "formula",
        bound(write, lambda _, sheet: sheet.write_array_formula("B2:B3", "{=A2:A3}")),
    )
    yield (
        "hidden-row.xlsx",
        "hidden",
        bound(write, lambda _, sheet: sheet.set_row(2, None, None, {"hidden": 1})),
    )
    cause = "hidden" if kind == "image" else None
    yield (
        "hidden-column.xlsx",
        cause,
        bound(write, lambda _, sheet: sheet.set_column(1, 1, 9, None, {"hidden": 1})),
    )
    for number in [2, 10, 11, 48, 14, 22, 45, 47]:
        cause = None if number in (2, 10, 11, 48) else "a date"
        yield f"format-{number}.xlsx", cause, bound(write, styled(number))


def octave_files(kind: str) -> Iterator[Case]:
    def run(path: str, statement: str) -> None:
        made = (
            f"{name} = {np.atleast_2d(values).tolist()};" for name, values in ARRAYS[kind].items()
        )
        setup = " ".join(made).replace("], [", "; ")
        script = f"{setup} {statement.replace('FILE', repr(path))}"
        subprocess.run(["octave-cli", "-qf", "--eval", script], check=True, capture_output=True)

    names = ", ".join(map(repr, ARRAYS[kind]))
    fields = ", ".join(f"'{name}', {name}" for name in ARRAYS[kind])
    causes = {
        "-text": "Octave's own text",
        "-zip": "Octave's own text",
        "-binary": "Octave's own binary",
    }
    for option in ["-v4", "-v6", "-v7", "-hdf5", "-float-hdf5", *causes]:
        yield (
            f"save{option}.mat",
            causes.get(option),
            bound(run, f"save('{option}', FILE, {names})"),
        )
    unused = "note = 'a'; list = {1, 'b'}; range = 1:3; f = true; e = []; s = spalloc(1, 9, 5);"
    for option in ["-v7", "-hdf5"]:
        statement = f"data = struct({fields}); save('{option}', FILE, 'data')"
        yield f"struct{option}.mat", None, bound(run, statement)
        image = "image = q; clear q;" if kind == "image" else ""
        yield f"unused{option}.mat", None, bound(run, f"{unused} {image} save('{option}', FILE)")
    matrix = "q" if kind == "image" else f"[{'; '.join(LONG)}]'"
    cause = None if kind == "image" else "no header"
    yield "ascii.txt", cause, bound(run, f"m = {matrix}; save('-ascii', FILE, 'm')")
    yield "csvwrite.csv", cause, bound(run, f"csvwrite(FILE, {matrix})")
    cause = cause or "is empty"
    yield "dlmwrite.txt", cause, bound(run, f"dlmwrite(FILE, {matrix}, '\\t', 2, 1)")


WRITERS = [
    numpy_files,
    scipy_files,
    pandas_files,
    h5py_files,
    xarray_files,
    openpyxl_files,
    xlsxwriter_files,
    octave_files,
]


def read(folder: Path, kind: str, files: list[str]) -> list[dict[str, Any]]:
    """Reads all files in one run, as the points of a sweep."""
    image = {"type": "image-file", "box": [-1.5, 1.5, -1, 1]}
    stage = {**(image if kind == "image" else {"type": "measurements-file"}), "path": files[0]}
    pipeline = folder / f"{kind}.yaml"
    pipeline.write_text(json.dumps({"stages": {"file": stage}, "sweep": {"file.path": files}}))
    program = shlex.split(os.environ.get("CALDER", str(Path(__file__).parents[1] / "calder")))
    with tempfile.TemporaryDirectory() as cache:
        command = [*program, "run", str(pipeline), "--json", f"--cache={cache}"]
        printed = subprocess.run(command, capture_output=True, text=True, check=False)
    if not printed.stdout:
        sys.exit(printed.stderr)
    return json.loads(printed.stdout)["runs"]


def check(folder: Path) -> int:
    counts: Counter[tuple[str, str]] = Counter()
    for kind, frame in FRAMES.items():
        frame.to_csv(folder / f"{kind}.csv", index=False, header=kind == "table")
        cases = []
        for writer in WRITERS:
            program = writer.__name__.removesuffix("_files")
            for name, cause, write in writer(kind):
                file = folder / f"{kind}-{program}-{name}"
                if not file.exists():
                    write(str(file))
                cases.append((program, file.name, cause))
        plain, *runs = read(folder, kind, [f"{kind}.csv", *(file for _, file, _ in cases)])
        for (program, file, cause), run in zip(cases, runs):
            error = run.get("error", "").replace(file, "")
            if not error:
                same = run["stages"][0]["digest"] == plain["stages"][0]["digest"]
                outcome = "same" if same else "misread"
            else:
                true = cause is not None and cause in error and "damaged" not in error
                outcome = "refused" if true else "wrong cause"
            counts[program, outcome] += 1
            if outcome in ("misread", "wrong cause"):
                print(f"{file}: {outcome}. {error}")
    table = pd.Series(counts).unstack(fill_value=0)
    table = table.reindex(columns=["same", "refused", "wrong cause", "misread"], fill_value=0)
    table.loc["all"] = table.sum()
    print(table.to_string())
    return int(table.loc["all", ["wrong cause", "misread"]].sum() > 0)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(check(Path(sys.argv[1] if len(sys.argv) > 1 else scratch).absolute()))
