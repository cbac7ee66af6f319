"""Run by the build, with the folder that holds flow-resfas in BUILD."""
import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent))
from compare import run  # noqa: E402

LAUNCHER = str(Path(os.environ["BUILD"], "flow-resfas"))
DECK = [str(HERE / "WELLS.DATA"), "--threads-per-process=1"]


def matrices(ran):
    return tuple(map(int, re.search(r"(\d+) matrices for resfas and (\d+) for Flow", ran.printed).groups()))


class FlowTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.stock = run(["flow", *DECK, "--linear-solver=cprw"])

    def agreeing(self, *command, **variables):
        ran = run(command, **variables)
        self.assertEqual(5, len(ran.totals))
        self.assertLess(ran.difference(self.stock), 0.005)
        return ran

    def test_it_takes_every_matrix_while_wells_come_and_go(self):
        for flags in [], ["--cpr-reuse-setup=1"], ["--linear-solver=cpr"], ["--matrix-add-well-contributions=true"]:
            with self.subTest(flags):
                ran = self.agreeing(LAUNCHER, *DECK, *flags)
                self.assertEqual((ran.count("Newton"), 0), matrices(ran))
                self.assertLess(ran.count("Linear"), 3 * ran.count("Newton"))

    def test_off_is_stock_flow(self):
        ran = run([LAUNCHER, *DECK], RESFAS_OPTIONS="off")
        self.assertEqual(self.stock.totals, ran.totals)
        self.assertEqual((0, self.stock.count("Newton")), matrices(ran))

    def test_a_failure_hands_over_to_flows_amg(self):
        for variables, words in [({"RESFAS_OPTIONS": "sweep=1"}, "unknown option"),
                                 ({"RESFAS_JAR": "absent.jar"}, "cannot read the jar"),
                                 ({"RESFAS_JAVA_OPTIONS": "-Xmx1k"}, "did not start")]:
            with self.subTest(variables):
                ran = run([LAUNCHER, *DECK], **variables)
                self.assertRegex(ran.printed, f"(?s)resfas: .*{words}.*AMG takes over")
                self.assertEqual(self.stock.totals, ran.totals)

    def test_slow_solves_hand_over_and_back(self):
        ran = self.agreeing(LAUNCHER, *DECK, "--linear-solver-reduction=1e-200", "--linear-solver-max-iter=45",
                            "--use-gmres=true", "--linear-solver-ignore-convergence-failure=true")
        self.assertIn("solves were slow", ran.printed)
        self.assertGreater(min(matrices(ran)), 3)

    def test_several_ranks_use_flows_amg_and_say_so(self):
        ran = self.agreeing("mpirun", "--allow-run-as-root", "--oversubscribe", "-np", "2", LAUNCHER, *DECK)
        self.assertEqual(1, ran.printed.count("Flow's own AMG is the pressure stage"))

    def test_another_solver_is_named(self):
        self.assertIn("resfas is not used", self.agreeing(LAUNCHER, *DECK, "--linear-solver=ilu0").printed)

    def test_flows_own_failure_keeps_its_status(self):
        ours, stock = (subprocess.run([flow, "ABSENT.DATA"], capture_output=True) for flow in (LAUNCHER, "flow"))
        self.assertEqual(stock.returncode, ours.returncode)

    def test_a_flow_that_does_not_fit_is_refused_by_make(self):
        for flow, words in ("absent", "there is no program"), ("true", "does not load libopmsimulators"):
            done = subprocess.run(["make", "-C", HERE.parent, "fit", f"FLOW={flow}"], capture_output=True, text=True)
            self.assertNotEqual(0, done.returncode)
            self.assertIn(words, done.stderr)


if __name__ == "__main__":
    unittest.main()
