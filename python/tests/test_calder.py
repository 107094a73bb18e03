"""Runs the package against the program that $CALDER names."""

from __future__ import annotations

import gc
import io
import os
import tempfile
import unittest
import warnings
import zipfile
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any
from unittest import mock

import numpy as np
import pandas as pd

import calder

CENTRE = (0.1, 0.4)


def fourier_data() -> pd.DataFrame:
    """The transform of exp(-|x - CENTRE|² / 0.08), on a square of frequencies."""
    xi_x, xi_y = (each.ravel() for each in np.meshgrid(*2 * [np.arange(-9.0, 10, 1.5)]))
    size = 0.08 * np.pi * np.exp(-0.02 * (xi_x**2 + xi_y**2))
    value = size * np.exp(-1j * (CENTRE[0] * xi_x + CENTRE[1] * xi_y))
    return pd.DataFrame({"xi_x": xi_x, "xi_y": xi_y, "re": value.real, "im": value.imag})


def pipeline(data: object) -> dict[str, Any]:
    formula = f"exp(-((x - {CENTRE[0]})^2 + (y - {CENTRE[1]})^2) / 0.08)"
    return {
        "stages": {
            "mesh": {"type": "disk-mesh", "resolution": np.int64(6)},
            "potential": {"type": "formula", "real": formula},
            "fourier": {"type": "fourier-file", "path": data},
            "grid": {"type": "pixel-grid", "cells": 20},
            "inversion": {"type": "tikhonov", "lambda": 1e-6},
            "metrics": {"type": "metrics"},
        }
    }


def setUpModule() -> None:
    folder = tempfile.TemporaryDirectory(prefix="calder tests ")
    unittest.addModuleCleanup(folder.cleanup)
    unittest.addModuleCleanup(os.chdir, os.getcwd())
    os.environ["CALDER"] = os.path.abspath(os.environ["CALDER"])
    os.environ.pop("CALDER_CACHE", None)
    os.chdir(folder.name)


class DataFromMemory(unittest.TestCase):
    def test_a_frame_of_drives_is_read_by_its_names(self) -> None:
        def survey(drives: object) -> pd.DataFrame:
            stages = {
                "mesh": {"type": "disk-mesh", "resolution": 16},
                "survey": {"type": "patch-survey", "count": 3, "width": 0.6, "drives": drives},
            }
            return calder.run({"stages": stages}, progress=False).table("survey")

        weights = np.array([[1, -0.5, 0], [0.25, 2, -1]])
        named = pd.DataFrame(weights).add_prefix("patch_").rename_axis("drive")
        expected = survey(weights)
        pd.testing.assert_frame_equal(survey(named.iloc[::-1, ::-1]), expected)
        pd.testing.assert_frame_equal(survey(pd.DataFrame(weights)), expected)
        pd.testing.assert_frame_equal(survey(named[:1]), survey(weights[:1]))
        pd.testing.assert_frame_equal(survey(pd.DataFrame(weights)[::-1]), expected)
        pd.testing.assert_frame_equal(survey(named.T), expected)

    def assert_alike(self, kind: str, values: list[object]) -> None:
        """Reads the values in one run, and compares each table with the first."""
        stages = {f"s{k}": {"type": kind, "path": value} for k, value in enumerate(values)}
        result = calder.run({"stages": stages}, progress=False)
        digests = {stage["name"]: stage["digest"] for stage in result._runs[0]["stages"]}
        self.assertEqual(digests, dict.fromkeys(stages, digests["s0"]))

    def test_the_labels_of_an_image_are_no_pixels(self) -> None:
        image = np.array([[5.0, 2, 3], [4, 9, 6]])
        x, y = np.array([-0.6, 0, 0.6]), np.array([-0.5, 0.5])
        placed = pd.DataFrame(image[::-1], pd.Index(y, name="y"), pd.Index(x, name="x"))
        values = [
            image,
            image.tolist(),
            pd.DataFrame(image).rename_axis("line"),
            pd.DataFrame(image, pd.Index([7, 8], name="scan"), list("abc")),
            pd.DataFrame(image[::-1, ::-1]).iloc[::-1, ::-1],
            placed,
            placed.T,
            {"q": image[::-1], "x": x, "y": y},
        ]
        self.assert_alike("image-file", values)

    def test_an_array_of_xarray_is_not_stripped_of_its_labels(self) -> None:
        class Labelled:
            ndim = 2

            def to_netcdf(self) -> None: ...

        for value in (Labelled(), {"q": Labelled()}):
            with self.assertRaisesRegex(calder.Error, "Save it with to_netcdf"):
                calder.run({"stages": {"image": {"type": "image-file", "path": value}}})

    def test_a_pivot_and_a_dict_with_a_matrix_are_the_long_table(self) -> None:
        eps, xi = np.array([-1, 0.5, 1]), np.array([1.0, 2])
        wide = np.outer(xi, eps**2) * (1 + 2j)
        columns = {"re": wide.real.ravel(), "im": wide.imag.ravel()}
        long = pd.DataFrame({"xi_x": xi.repeat(3), "xi_y": 0.0, "eps": np.tile(eps, 2), **columns})
        pivot = long.pivot(index=["xi_x", "xi_y"], columns="eps", values=["re", "im"])
        values = [
            long,
            pivot,
            pivot.reset_index(),
            pivot["re"] + 1j * pivot["im"],
            {"xi_x": xi, "xi_y": 0, "eps": list(eps), "I": wide},
        ]
        self.assert_alike("measurements-file", values)


class OneRun(unittest.TestCase):
    result: calder.Result

    @classmethod
    def setUpClass(cls) -> None:
        cls.result = calder.run(pipeline(fourier_data()))

    def test_a_table_comes_back_with_the_bits_that_went_in(self) -> None:
        sent = fourier_data()
        back = self.result.table("fourier")[sent.columns]
        order = ["xi_x", "xi_y"]
        np.testing.assert_array_equal(back.sort_values(order), sent.sort_values(order))

    def test_an_image_has_y_rising_with_the_row_and_nan_outside(self) -> None:
        image, (x, y) = self.result.image(), self.result.axes()
        np.testing.assert_allclose([x, y], 2 * [np.linspace(-0.95, 0.95, 20)])
        row, column = np.unravel_index(np.nanargmax(image), image.shape)
        np.testing.assert_allclose((x[column], y[row]), CENTRE, atol=0.06)
        self.assertTrue(np.isnan(image[0, 0]))
        table = self.result.table("inversion")
        self.assertEqual(len(table), np.isfinite(image).sum())
        self.assertEqual(table["re"].max(), image[row, column])
        self.assertLess(self.result.metrics["l2_error"], 0.1)
        with self.assertRaisesRegex(calder.Error, 'no column "noise"'):
            self.result.image(column="noise")

    def test_a_notebook_shows_the_figure_and_the_report(self) -> None:
        self.assertEqual(self.result.figure()._repr_png_()[:4], b"\x89PNG")
        frame = self.result.report()._repr_html_()
        self.assertRegex(frame, r'^<iframe sandbox srcdoc="[^"<]*Reconstruction[^"<]*" ')
        self.assertIn("l2_error", self.result._repr_html_())

    def test_its_archive_holds_the_dataframe(self) -> None:
        self.result.pack("run.zip")
        with zipfile.ZipFile("run.zip") as archive:
            names = "\n".join(archive.namelist())
        self.assertRegex(names, r"(?m)^data-\w+\.npz$")
        self.assertIn(".calder/entries/tikhonov/", names)

    def test_a_sweep_is_a_dataframe_and_an_equal_table_is_cached(self) -> None:
        sweep = {"sweep.inversion.lambda": np.array([1e-6, 1.0])}
        swept = calder.run(pipeline(fourier_data().to_records(index=False)), set=sweep)
        self.assertEqual(list(swept.sweep["inversion.lambda"]), [1e-6, 1.0])
        self.assertEqual(swept.sweep["l2_error"][0], self.result.metrics["l2_error"])
        self.assertEqual(set(swept.points[0].stages["status"]), {"cached"})
        self.assertIn("<svg", swept.points[1].figure(range=(-1, 1)).svg)
        figure = swept.points[1].figure(title="-λ = 1", cut=[(-1, 0), (1, 0)])
        self.assertIn(">-λ = 1<", figure.svg)
        with self.assertRaisesRegex(calder.Error, "Pick one of `points`"):
            swept.table("inversion")

    def test_a_sweeps_images_are_one_array_in_the_order_of_its_rows(self) -> None:
        swept = calder.run(pipeline(fourier_data()), set={"sweep.inversion.lambda": [1e3, 1e-6]})
        flattened, sharp = swept.images("inversion")
        np.testing.assert_array_equal(sharp, self.result.image())
        self.assertLess(np.nanmax(flattened), np.nanmax(sharp) / 2)
        self.assertEqual(self.result.images().shape, (1, 20, 20))
        swept = calder.run(pipeline(fourier_data()), set={"sweep.grid.cells": [20, 24]})
        self.assertRaisesRegex(calder.Error, "differ in size: 20 × 20, 24 × 24", swept.images)


class Cases(unittest.TestCase):
    def setUp(self) -> None:
        doubled = fourier_data().eval("re = 2 * re").eval("im = 2 * im")
        self.study = pipeline(fourier_data())
        self.study["cases"] = {"path": {}, "2": {"fourier.path": doubled}}
        self.study["sweep"] = {"inversion.lambda": [1e-6, 1e-3]}

    def test_a_case_is_a_column_and_a_result_of_its_own(self) -> None:
        result = calder.run(self.study)
        self.assertEqual(result.cases, ["path", "2"])
        self.assertEqual(list(result.sweep["case"]), ["path", "path", "2", "2"])
        twice = result.case("2")
        self.assertEqual(list(twice.sweep["l2_error"]), list(result.sweep["l2_error"][2:]))
        np.testing.assert_allclose(twice.images(), 2 * result.case("path").images(), atol=1e-9)
        self.assertIn("λ = 0.001", twice.points[1].figure().svg)
        self.assertRaisesRegex(calder.Error, 'no case "3". It has path, 2', result.case, "3")

    def test_a_run_picks_cases_and_adds_them(self) -> None:
        added = {"cases.coarse": {"grid.cells": np.int64(18)}}
        result = calder.run(self.study, set=added, case=["coarse", "2"])
        self.assertEqual(result.cases, ["coarse", "2"])
        self.assertEqual(result.case("coarse").images().shape, (2, 18, 18))
        self.assertIn("<svg", result.case("2").points[0].figure().svg)


class Regions(unittest.TestCase):
    def test_bounds_are_a_table_and_a_regions_name_is_no_parameter(self) -> None:
        document = pipeline(fourier_data().assign(sigma=1e-4))
        document["stages"]["bounds"] = {"type": "region-bounds", "min": 0, "regions": {"path": "1"}}
        result = calder.run(document, until="bounds", progress=False)
        low, high = result.table("bounds").set_index("region").loc["path", ["low", "high"]]
        self.assertTrue(0.2 < low < 0.08 * np.pi < high < 0.3, (low, high))
        self.assertIn(">path<", result.figure("bounds").svg)


class Files(unittest.TestCase):
    def test_paths_and_programs_of_a_dict_start_at_the_working_directory(self) -> None:
        Path("some text.csv").write_text('label,value\n"=1+1, é 😀",1e-320\nNA,2\n', "utf-8")
        stage = {
            "type": "command",
            "run": ["cat", "some text.csv"],
            "files": ["some text.csv"],
            "schema": [{"name": "label", "type": "text"}, "value"],
        }
        table = calder.run({"stages": {"é 😀": stage}}).table("é 😀")
        self.assertEqual(
            table.to_dict("list"), {"label": ["=1+1, é 😀", "NA"], "value": [1e-320, 2]}
        )

    def test_a_warning_is_pythons_and_the_files_go_with_the_result(self) -> None:
        run = ["sh", "-c", "echo value; echo 1; echo ran >>run.log"]
        stage = {"type": "command", "run": run, "schema": ["value"]}
        with self.assertWarnsRegex(calder.StageWarning, "^own: run.log changed while"):
            result = calder.run({"stages": {"own": stage}})
        file = Path(result._source.file)
        self.assertTrue(file.exists())
        del result
        gc.collect()
        self.assertFalse(file.parent.exists())


class Studies(unittest.TestCase):
    def test_a_warning_and_a_failure_name_their_points(self) -> None:
        document = pipeline(fourier_data())
        document["cases"] = {
            "plain": {},
            "odd": {"fourier.path": fourier_data().assign(sigm=1)},
            "broken": {"fourier.path": fourier_data().drop(columns="xi_y")},
        }
        with self.assertWarnsRegex(calder.StageWarning, r"\(at case odd\)$"):
            with self.assertRaisesRegex(calder.Error, r"\(at case broken\)$") as caught:
                calder.run(document, progress=False)
        result = caught.exception.result
        assert result is not None
        self.assertEqual(result.case("plain").warnings, [])
        self.assertRaisesRegex(
            calder.Error, "1 of the 3 points, such as case broken", result.images
        )

    def test_a_dict_of_labels_renames_each_case(self) -> None:
        document = pipeline(fourier_data())
        document["cases"] = {"a": {}, "b": {}}
        study = calder.run(document, progress=False)
        study.figure("sweep", label={"a": "First", "b": "Second"}).save("labelled.svg")
        for text in (">First<", ">Second<"):
            self.assertIn(text, Path("labelled.svg").read_text(encoding="utf-8"))


class Failures(unittest.TestCase):
    def test_a_wrong_parameter_raises_calders_message(self) -> None:
        Path("p.yaml").write_text("stages: {mesh: {type: disk-mesh}}")
        with self.assertRaisesRegex(calder.Error, 'Did you mean "resolution"') as caught:
            calder.run("p.yaml", set={"mesh.resolutoin": 4}, cache="other", progress=False)
        self.assertEqual(caught.exception.status, 2)

    def test_a_failed_point_leaves_the_others_in_the_error(self) -> None:
        document = {
            "stages": {"own": {"type": "command", "run": ["false"], "schema": ["value"]}},
            "sweep": {"own.run": [["false"], ["printf", "value\\n7\\n"]]},
        }
        heard = io.StringIO()
        with redirect_stderr(heard), self.assertRaises(calder.Error) as caught:
            calder.run(document)
        error = caught.exception
        self.assertRegex(str(error), "^own failed: false exited with status 1")
        for words in ("own failed: false exited with status 1", 'at own.run ["false"]'):
            self.assertIn(words, str(error))
            self.assertIn(words, heard.getvalue())
        self.assertEqual(error.status, 1)
        self.assertEqual(list(error.result.stages["rows"]) if error.result else None, [1])

    def test_a_masked_value_is_a_gap(self) -> None:
        picture = np.eye(2).view(np.ma.MaskedArray)
        picture.mask = np.eye(2) > 0.5
        stage = {"type": "image-file", "path": picture, "box": [-1, 1, -1, 1]}
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            try:
                calder.run({"stages": {"potential": stage}}, progress=False)
                message = " ".join(str(warning.message) for warning in said)
            except calder.Error as error:
                message = str(error)
        self.assertIn("NaN", message)

    def test_a_missing_program_is_named(self) -> None:
        with mock.patch.dict(os.environ, {"CALDER": "", "PATH": "."}):
            self.assertRaisesRegex(calder.Error, "not on the PATH", calder.run, "p.yaml")


class Progress(unittest.TestCase):
    def test_it_is_heard_while_the_run_goes_on(self) -> None:
        document = {
            "stages": {
                "mesh": {"type": "disk-mesh", "resolution": 16},
                "potential": {"type": "formula", "real": "1"},
                "probes": {"type": "polar-probes", "radii": 20, "angles": 20},
                "forward": {"type": "forward", "solver": "newton"},
            }
        }

        def stop(line: str) -> None:
            raise InterruptedError(line)

        with self.assertRaisesRegex(InterruptedError, r"^forward: 0 of \d+ done"):
            calder.run(document, cache="stopped", threads=1, progress=stop)
        self.assertFalse(Path("stopped/entries/forward").exists())
