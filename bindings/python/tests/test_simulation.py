"""The simulator. Run by the build, on the installed wheel."""

import copy
import doctest
import gc
import os
import pickle
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas
from numpy.testing import assert_allclose, assert_array_equal

import resfas

CHECKOUT = Path(__file__).resolve().parents[3]
FLOOD = CHECKOUT / "egg-model/examples/FLOOD.DATA"
# 4 x 3 x 2 cells, of which the second is inactive.
FIELD = """RUNSPEC;OIL;WATER;DIMENS; 4 3 2 /;GRID;EQUALS; DX 30 /; DY 30 /; DZ 5 /; TOPS 1000 4* 1 1 /;/
ACTNUM; 1 0 22*1 /;PORO; 24*0.2 /;PERMX; 24*100 /;COPY; PERMX PERMY /; PERMX PERMZ /;/;MULTIPLY; PERMZ 0.1 /;/
PROPS;DENSITY; 800 1000 /;PVTW; 200 1 4e-5 0.5 /;PVCDO; 200 1.1 1e-4 2 /;SWOF; 0.2 0 1 0 0.8 0.6 0 0 1 1 0 0 /
SOLUTION;EQUIL; 1000 200 1020 /;SCHEDULE;WELSPECS; I G 1 1 /; P G 4 3 /;/;COMPDAT; * 2* 1 2 3* 0.2 /;/
WCONINJE; I WATER OPEN RATE 50 1* 300 /;/;WCONPROD; P OPEN BHP 5* 190 /;/;"""


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def deck(self, schedule="TSTEP; 3*50 /", field=FIELD):
        (self.folder / "CASE.DATA").write_text((field + schedule).replace(";", "\n"))
        return self.folder / "CASE.DATA"

    def python(self, *arguments):
        environment = {**os.environ, "PYTHONPATH": str(Path(resfas.__file__).resolve().parents[1])}
        ended = subprocess.run(
            [sys.executable, *arguments], cwd=self.folder, env=environment, capture_output=True, text=True, timeout=200
        )
        self.assertEqual(ended.returncode, 0, ended.stderr)
        return ended.stdout

    def run_snippets(self, *pages):
        """Runs those of some pages as one program, and returns their number."""
        text = "".join((CHECKOUT / page).read_text() for page in pages)
        snippets = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
        (self.folder / "egg-model").symlink_to(CHECKOUT / "egg-model")
        self.python("-c", "\n".join(snippets))
        return len(snippets)


class Simulations(InFolder):
    def assert_same_bits(self, expected, actual):
        assert_array_equal(expected.pressures, actual.pressures)
        assert_array_equal(expected.saturations, actual.saturations)
        for key, values in expected.summary.items():
            assert_array_equal(values, actual.summary[key], key)

    def test_copies_on_threads_give_the_bits_of_an_unbroken_run(self):
        unbroken = resfas.Simulation(str(FLOOD), threads=1).run()
        stepped = resfas.Simulation(unbroken.model, threads=1)
        stepped.step_to(900)
        copies = [stepped.copy(), copy.copy(stepped), copy.deepcopy(stepped)]
        with ThreadPoolExecutor(3) as pool:
            for finished in pool.map(resfas.Simulation.run, copies):
                self.assert_same_bits(unbroken, finished)
        self.assertEqual((stepped.time, stepped.finished, unbroken.finished), (900, False, True))
        self.assertFalse(unbroken.step())

    def test_summary(self):
        simulation = resfas.Simulation(self.deck(), vectors=["FOIP"])
        self.assertEqual(len(pandas.DataFrame(simulation.summary)), 0)
        simulation.step_to(70)
        early = simulation.summary
        table = pandas.DataFrame(simulation.run().summary)
        self.assertEqual(list(table["TIME"]), [50, 70, 100, 150])
        assert_allclose(table["FOIP"] + table["FOPT"], simulation.value("FOIP") + simulation.value("FOPT"))
        assert_allclose(early["WWIT:I"], [2500, 3500])
        self.assertEqual(pickle.loads(pickle.dumps(early)).keys(), early.keys())
        self.assertRaisesRegex(KeyError, "WOPR:X.*I, P", lambda: early["WOPR:X"])
        self.assertRaisesRegex(KeyError, "not recorded", lambda: early["FWIP"])

    def test_wells_are_steered_as_by_a_deck(self):
        for keywords, steer in {
            "WELOPEN; P SHUT /;/;": lambda run: run.shut("P"),
            "WELOPEN; I STOP /;/;": lambda run: run.stop("I"),
            "WELTARG; P BHP 150 /; P LRAT 55 /;/;": lambda run: run.set_limits("P", bhp=150, LRAT=np.float32(55)),
            "WCONPROD; P OPEN ORAT 9 4* 150 /;/;": lambda run: run.produce("P", orat=9, bhp=150),
            "WCONINJE; I WATER OPEN RATE 20 /;/;": lambda run: run.inject("I", rate=np.int64(20)),
            "": lambda run: (run.shut("I"), run.shut("P"), run.open("I"), run.release("P")),
        }.items():
            with self.subTest(keywords), warnings.catch_warnings():
                warnings.simplefilter("ignore", resfas.SimulationWarning)
                steered = resfas.Simulation(self.deck(), fixed_steps=True, max_step=10)
                steered.step()
                steer(steered)
                deck = self.deck(f"TSTEP; 50 /;{keywords}TSTEP; 2*50 /")
                self.assert_same_bits(resfas.Simulation(deck, fixed_steps=True, max_step=10).run(), steered.run())

    def test_arrays_of_every_shape_equal_an_edited_deck(self):
        model = resfas.ReservoirModel(self.deck())
        rock = 50.0 + 10 * np.arange(24)
        listed = " ".join(map(str, rock))
        edited = resfas.Simulation(self.deck(field=FIELD.replace("24*100", listed).replace("24*0.2", "24*0.1"))).run()
        grid = model.to_grid(np.delete(rock, 1))
        self.assertEqual((grid[2, 1, 1], list(model.cells[17])), (rock[18], [3, 2, 2]))
        (self.folder / "PERM.INC").write_text(f"PERMX\n{listed} /\n")
        for changed in (
            *map(model.with_permeability, (list(rock), np.delete(rock, 1), grid)),
            model.with_permeability(*edited.model.permeability),
            model.with_realization(self.folder / "PERM.INC"),
        ):
            self.assert_same_bits(edited, resfas.Simulation(changed.with_porosity(0.1)).run())
        assert_array_equal(model.porosity, 0.2)
        self.assertEqual((model.wells, model.units, model.start.year), (["I", "P"], "METRIC", 1983))

    def test_bad_input_names_its_cause_and_changes_nothing(self):
        simulation = resfas.Simulation(self.deck())
        alone, model = simulation.copy().run(), simulation.model
        for cause, call in {
            "NONE.DATA: no such file": lambda: resfas.Simulation(self.folder / "NONE.DATA"),
            "thread": lambda: resfas.Simulation(model, thread=1),
            "ReservoirModel": lambda: resfas.Simulation(model, alpha=1),
            "no well X": lambda: simulation.shut("X"),
            "no limit grat": lambda: simulation.produce("P", grat=1),
            "has no ORAT": lambda: simulation.set_limits("I", wrat=1, orat=1),
            "but is 151": lambda: simulation.step_to(151),
            "has 5 values": lambda: model.with_porosity(np.ones(5)),
            "transpose": lambda: model.with_porosity(np.ones((2, 3, 4))),
            "negative permeability": lambda: model.with_permeability(-1),
            "all three": lambda: model.with_permeability(1, z=1),
            'ignore_unsupported="GCONPROD"': lambda: resfas.Simulation(self.deck("GCONPROD; G ORAT 5 /;/;TSTEP; 1 /")),
        }.items():
            self.assertRaisesRegex(ValueError, cause, call)
        self.assert_same_bits(alone, simulation.run())
        simulation.close()
        self.assertRaisesRegex(ValueError, "simulation is closed", simulation.step)

    def test_a_failed_step_can_be_read(self):
        simulation = resfas.Simulation(self.deck(), max_seconds=1e-12, tolerance=1e-12)
        with self.assertRaisesRegex(resfas.NotConverged, "TIME_LIMIT.*from time 0"):
            simulation.run()
        self.assert_same_bits(resfas.Simulation(simulation.model), simulation)

    def test_each_warning_is_given_once_at_the_callers_line(self):
        deck = self.deck("GCONPROD; G ORAT 5 /;/;WECON; P 2* 0.1 2* WELL /;/;TSTEP; 3*100 /")
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always", resfas.SimulationWarning)
            model = resfas.ReservoirModel(deck, ignore_unsupported=["gconprod"])
            simulation = resfas.Simulation(model.with_porosity(0.1)).run()
            simulation.copy().run()
        self.assertEqual([str(each.message) for each in heard], model.warnings + simulation.warnings)
        self.assertRegex(" ".join(str(each.message) for each in heard), "GCONPROD.*well P is closed")
        self.assertEqual({each.filename for each in heard}, {__file__})

    def test_forgotten_copies_are_freed_without_a_collection(self):
        simulation = resfas.Simulation(self.deck())
        gc.disable()
        self.addCleanup(gc.enable)
        keys = set()
        for _ in range(20):
            branch = simulation.copy()
            branch.step()
            branch.summary["FWCT"]
            keys.add(branch._key)
        del branch
        drained = threading.Event()
        resfas._jvm._closer().inbox.put(drained.set)
        drained.wait()
        self.assertFalse(keys & resfas._lifetime.java_objects.keys())

    def test_the_example(self):
        example = Path(__file__).resolve().parents[1] / "water_cut.py"
        (self.folder / example.name).write_text(example.read_text())  # away from the package's source
        printed = self.python(example.name, FLOOD, "cut.png")
        self.assertRegex(printed, "P. is shut at time")
        plain, managed = map(float, re.findall(r"water (\d+)", printed))
        self.assertLess(managed, plain)
        self.assertEqual((self.folder / "cut.png").read_bytes()[1:4], b"PNG")

    def test_the_manual(self):
        self.assertGreater(self.run_snippets("docs/library.md", "README.md"), 2)


def load_tests(loader, tests, pattern):
    """The examples of the docstrings run in a folder that has the shipped flood."""

    def enter(test):
        test.home, test.folder = os.getcwd(), tempfile.TemporaryDirectory()
        shutil.copy(FLOOD, test.folder.name)
        os.chdir(test.folder.name)

    def leave(test):
        os.chdir(test.home)
        test.folder.cleanup()

    for module in (resfas._gradient, resfas._reservoir, resfas._simulation, resfas._summary):
        tests.addTests(doctest.DocTestSuite(module, setUp=enter, tearDown=leave))
    return tests
