"""The Calder process that Python keeps between its calls."""

from __future__ import annotations

import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import time
import unittest
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any
from unittest import mock

from test_calder import setUpModule

import calder

__all__ = ["setUpModule"]

PLUGIN = """
import calder.engine.stage.*;
import calder.schemas.*;
import java.util.List;

public class Rude implements Stage<Rude.Parameters> {
  public record Parameters() {}
  public String type() { return "rude"; }
  public int version() { return 1; }
  public String description() { return "Prints and reads."; }
  public Class<Parameters> parameters() { return Parameters.class; }
  public List<Input> inputs() { return List.of(); }
  public Schema output() { return Datasets.METRICS; }

  public Output compute(Parameters parameters, Context context) {
    try {
      System.out.println("said by the plugin");
      new ProcessBuilder("sh", "-c", "cat 2>/dev/null; echo stray").inheritIO().start().waitFor();
      return Output.of(Table.builder(Datasets.METRICS)
          .column("name", new String[] {"read", "edition"})
          .column("value", new double[] {System.in.read(), EDITION}).build());
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
"""
SLOW = """
import calder, os, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
def shell(line):
    stage = {"type": "command", "run": ["sh", "-c", line], "schema": ["value"]}
    return calder.run({"stages": {"own": stage}}, force="own")
def slow():
    shell("echo $$ $PPID > pids.new; mv pids.new pids; exec sleep 600")
"""


def shell(line: str, **options: Any) -> float:
    """The number that a line for the shell prints, as a stage."""
    stage = {"type": "command", "run": ["sh", "-c", f"echo value; {line}"], "schema": ["value"]}
    result = calder.run({"stages": {"own": stage}}, force="own", **options)
    return float(result.table("own")["value"][0])


def process() -> int:
    return int(shell("echo $PPID"))


def ends(pid: int) -> bool:
    deadline = time.monotonic() + 30
    while time.monotonic() < deadline:
        try:
            if ") Z " in Path(f"/proc/{pid}/stat").read_text():
                return True
        except OSError:
            return True
        time.sleep(0.02)
    return False


class OneProcess(unittest.TestCase):
    def test_it_serves_every_call_and_outlasts_failures(self) -> None:
        first = process()
        self.assertRaises(calder.Error, calder.run, "missing.yaml", progress=False)
        self.assertRaises(calder.Error, shell, "exit 3", progress=False)
        self.assertEqual(shell("cat; echo 4"), 4)
        self.assertEqual(process(), first)

    def test_it_is_replaced_if_it_dies_between_calls_or_in_one(self) -> None:
        os.kill(process(), signal.SIGKILL)
        self.assertEqual(shell("echo 1"), 1)
        with self.assertRaisesRegex(calder.Error, "stopped by signal 9"):
            shell("kill -9 $PPID")
        self.assertEqual(shell("echo 2"), 2)

    def test_it_holds_nothing_of_the_cache_between_calls(self) -> None:
        shell("echo 1", cache="brief")
        self.assertEqual(os.listdir("brief/tmp"), [])
        held = [os.readlink(each) for each in Path(f"/proc/{process()}/fd").iterdir()]
        self.assertEqual([file for file in held if "brief" in file], [])
        shutil.rmtree("brief")
        self.assertEqual(shell("echo 1", cache="brief"), 1)

    def test_an_output_of_many_pieces_arrives_whole(self) -> None:
        stage = {"type": "command", "run": ["sh", "-c", "echo n; seq 50000"], "schema": ["n"]}
        table = calder.run({"stages": {"own": stage}}).table("own")
        self.assertEqual(list(table["n"]), list(range(1, 50001)))


class Changes(unittest.TestCase):
    def test_an_edited_file_is_read_again_though_its_size_and_time_stay(self) -> None:
        Path("p.yaml").write_text("stages: {own: {type: command, run: [cat, n.csv], schema: [n]}}")
        for number in (1, 2):
            Path("n.csv").write_text(f"n\n{number}\n")
            os.utime("n.csv", (0, 0))
            self.assertEqual(list(calder.run("p.yaml").table("own")["n"]), [number])

    def test_it_follows_the_environment_and_the_working_directory(self) -> None:
        first = process()
        with mock.patch.dict(os.environ, {"NUMBER": "7"}):
            self.assertEqual(shell("echo $NUMBER"), 7)
            self.assertTrue(ends(first))
            os.mkdir("elsewhere")
            self.addCleanup(os.chdir, os.getcwd())
            os.chdir("elsewhere")
            shell("echo 1")
        self.assertTrue(Path(".calder/entries/command").is_dir())

    def test_a_rebuilt_calder_takes_over(self) -> None:
        jar = Path(os.environ["CALDER"]).resolve().parent.parent / "lib/calder.jar"
        if not jar.exists():
            self.skipTest("$CALDER is not an installation's bin/calder")
        first = process()
        jar.chmod(jar.stat().st_mode)  # Changes the time of its status, and nothing else.
        self.assertNotEqual(process(), first)

    def test_a_plugin_may_be_rebuilt_and_may_print_and_read(self) -> None:
        libraries = Path(os.environ["CALDER"]).resolve().parent.parent / "lib"
        if not libraries.exists():
            self.skipTest("$CALDER is not an installation's bin/calder")
        for edition in (1, 2):
            Path("Rude.java").write_text(PLUGIN.replace("EDITION", str(edition)))
            subprocess.run(
                ["javac", "-proc:none", "-cp", f"{libraries}/*", "Rude.java"], check=True
            )
            with zipfile.ZipFile("rude.jar", "w") as jar:
                jar.writestr("META-INF/services/calder.engine.stage.Stage", "Rude")
                for file in Path().glob("Rude*.class"):
                    jar.write(file)
            heard: list[str] = []
            stages = {"own": {"type": "rude"}}
            result = calder.run({"stages": stages}, plugins=["rude.jar"], progress=heard.append)
            self.assertEqual(result.metrics, {"read": -1, "edition": edition})
            self.assertEqual(heard, ["said by the plugin"])


class Overlaps(unittest.TestCase):
    def test_threads_run_side_by_side_and_one_process_stays(self) -> None:
        def meet(own: str, other: str) -> int:
            wait = (
                f"for i in $(seq 1200); do [ -d {other} ] && echo $PPID && exit; sleep 0.05; done"
            )
            return int(shell(f"mkdir {own}; {wait}"))

        with ThreadPoolExecutor(2) as threads:
            used = set(threads.map(meet, "ab", "ba"))
        (gone,) = used - {process()}
        self.assertTrue(ends(gone))

    def test_a_fork_has_a_process_of_its_own(self) -> None:
        first = process()
        with multiprocessing.get_context("fork").Pool(1) as pool:
            second = pool.apply(process)
        self.assertNotEqual(second, first)
        self.assertTrue(ends(second))
        self.assertEqual(process(), first)


class Ends(unittest.TestCase):
    def signal_during_a_run(self, script: str, number: int) -> tuple[bytes, list[int]]:
        """What the script prints, and the ids of Calder and the stage's program if they run on."""
        Path("pids").unlink(missing_ok=True)
        with subprocess.Popen(
            [sys.executable, "-c", SLOW + script], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        ) as python:
            while not Path("pids").exists():
                self.assertIsNone(python.poll())
                time.sleep(0.05)
            python.send_signal(number)
            pids = [int(pid) for pid in Path("pids").read_text().split()]
            running = [pid for pid in pids if not ends(pid)]
            return python.communicate(timeout=60)[0], running

    def test_ctrl_c_stops_the_run_and_its_program_and_the_next_call_works(self) -> None:
        again = "print(shell('echo value; echo 7').table('own').value[0])"
        script = f"try: slow()\nexcept KeyboardInterrupt: {again}"
        self.assertEqual(self.signal_during_a_run(script, signal.SIGINT), (b"7.0\n", []))

    def test_it_ends_with_a_killed_python_whose_fork_lives_on(self) -> None:
        script = "shell('echo value; echo 1')\nslow() if os.fork() else os.read(0, 1)"
        self.assertEqual(self.signal_during_a_run(script, signal.SIGKILL), (b"", []))
