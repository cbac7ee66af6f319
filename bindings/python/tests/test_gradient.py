"""The simulator's gradient. Run by the build, on the installed wheel."""

import os
import re
import subprocess
import warnings
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from test_simulation import CHECKOUT, FLOOD, InFolder

import resfas

WEIGHTS = {"WOPR:P": [1, -2, 3], "WBHP:I": np.array([0.5, 0, 1], np.float32)}


def objective(simulation):
    return sum(simulation.run().summary[key] @ weights for key, weights in WEIGHTS.items())


class Gradients(InFolder):
    def test_against_differences_with_frozen_steps(self):
        first = resfas.Simulation(self.deck()).run()
        model, steps = first.model, first.time_steps
        self.assertGreater(len(steps), 3)
        direction = np.random.default_rng(0).normal(size=len(model.cells))

        def start(permeability=0, porosity=0, rate=0):
            rock = model.with_permeability(model.permeability[0] * np.exp(permeability * direction))
            rock = rock.with_porosity(model.porosity * np.exp(porosity * direction))
            simulation = resfas.Simulation(rock, time_steps=steps, tolerance=1e-10, store_states=True)
            simulation.step()
            simulation.set_limits("I", rate=50 + rate)
            return simulation

        with start().run() as simulation:
            gradient = simulation.gradient(WEIGHTS)
        assert_array_equal(start(permeability=1).run().time_steps, steps)
        for name, derivative in {
            "permeability": gradient.log_permeability @ direction,
            "porosity": gradient.log_porosity @ direction,
            "rate": gradient.limit("I", "rate")[1:].sum(),
        }.items():
            difference = (objective(start(**{name: 1e-4})) - objective(start(**{name: -1e-4}))) / 2e-4
            assert_allclose(derivative, difference, rtol=1e-3, err_msg=name)

    def test_memory_does_not_change_the_bits(self):
        stored, *others = (
            resfas.Simulation(self.deck(), **options).run().gradient(WEIGHTS).log_permeability
            for options in ({"store_states": True, "state_memory": np.inf}, {"state_memory": 2e3}, {})
        )
        self.assertTrue(stored.all())
        assert_array_equal(others, [stored, stored])

    def test_errors_name_their_cause(self):
        simulation = resfas.Simulation(self.deck()).run()
        gradient = simulation.gradient(WEIGHTS)
        for cause, call in {
            "each of the 3 reports.*has 2": lambda: simulation.gradient({"FOPT": [0, 1]}),
            "not finite": lambda: simulation.gradient({"FOPT": [0, 1, np.nan]}),
            "weights of FOPT must be a flat": lambda: simulation.gradient({"FOPT": [[0, 0, 1]]}),
            "WOPR:X": lambda: simulation.gradient({"WOPR:X": [0, 0, 1]}),
            "no well X": lambda: gradient.limit("X", "bhp"),
            "no limit grat": lambda: gradient.limit("P", "grat"),
            "state_memory": lambda: resfas.Simulation(simulation.model, state_memory=-1),
            "positive and rise": lambda: resfas.Simulation(simulation.model, time_steps=[2, 1]),
        }.items():
            self.assertRaisesRegex(ValueError, cause, call)
        self.assertRaisesRegex(TypeError, "weight for each report", simulation.gradient, "FOPT")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", resfas.SimulationWarning)
            closed = resfas.Simulation(self.deck("WECON; P 2* 0.1 2* WELL /;/;TSTEP; 3*100 /")).run()
        self.assertRaisesRegex(NotImplementedError, "^cannot differentiate.*WECON", closed.gradient, WEIGHTS)

    def test_the_history_match(self):
        example = Path(__file__).resolve().parents[1] / "history_match.py"
        (self.folder / example.name).write_text(example.read_text())  # away from the package's source
        (self.folder / "START.INC").write_text("PERMX\n 24*100 /\n")
        (self.folder / "TRUTH.INC").write_text("PERMX\n 12*30 6*200 6*80 /\n")
        deck = self.deck()
        printed = self.python(example.name, deck, "START.INC", "TRUTH.INC", "match.png", "--gradients=12", "--cut=1")
        self.assertEqual(re.findall(r"after (\d+) gradients", printed)[-1], "12")
        self.assertGreater(float(re.search(r"by (\S+)%", printed)[1]), 95)
        self.assertEqual((self.folder / "match.png").read_bytes()[1:4], b"PNG")

    def test_the_manual(self):
        self.assertGreater(self.run_snippets("docs/sensitivity.md"), 1)

    def test_the_manuals_java_gives_what_python_does(self):
        program = self.folder / "Program.java"
        program.write_text(re.search(r"```java\n(.*?)```", (CHECKOUT / "docs/sensitivity.md").read_text(), re.S)[1])
        jars = os.pathsep.join(map(str, [resfas._jar.find_jar(), *resfas._jar.find_simulator_jars()]))
        java = Path(os.environ["JAVA_HOME"], "bin/java") if "JAVA_HOME" in os.environ else "java"
        printed = subprocess.check_output([java, "-cp", jars, program], cwd=CHECKOUT, text=True, timeout=200)
        simulation = resfas.Simulation(FLOOD, store_states=True)
        simulation.step_to(90)
        gradient = simulation.gradient({"FOPT": simulation.summary["TIME"] == 90})
        assert_allclose(float(printed.split()[-1]), gradient.limit("I1", "rate").sum(), rtol=1e-9)
