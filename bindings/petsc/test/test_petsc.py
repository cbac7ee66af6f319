"""Run by the build, with the folder that holds the library and the host in BUILD."""
import os
import re
import subprocess
import unittest

BUILD = os.environ["BUILD"]


def run(options, ranks=1, **variables):
    launch = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-np", str(ranks)] if ranks > 1 else []
    return subprocess.run([*launch, f"{BUILD}/host", "-dll_append", f"{BUILD}/libresfas_petsc.so", *options.split()],
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=120,
                          env={**os.environ, "OPENBLAS_NUM_THREADS": "1", **variables})


class PetscTest(unittest.TestCase):
    def solves(self, options, most, ranks=1, largest_error=1e-6):
        """Returns the iterations of the last solve, and all that was printed."""
        done = run(options, ranks)
        self.assertEqual(0, done.returncode, done.stdout)
        reason, _, iterations, error = re.findall(r"solved: (.*)", done.stdout)[-1].split()
        self.assertEqual("CONVERGED_RTOL", reason, done.stdout)
        self.assertLessEqual(int(iterations), most, done.stdout)
        self.assertLess(float(error), largest_error, done.stdout)
        return int(iterations), done.stdout

    def test_iterations_do_not_grow_with_the_ranks(self):
        options = "-pc_type resfas -pc_resfas_threads 1 -ksp_view"
        alone, printed = self.solves(options, 12)
        self.assertRegex(printed, r"(?s)options: threads=1\n.*machine: all\n.*\n +0 +8000 .*operator complexity")
        for ranks in 2, 4:
            iterations, printed = self.solves(options, 12, ranks)
            self.assertEqual(alone, iterations)
            self.assertRegex(printed, rf"(?s)gathered from {ranks} ranks.*Percentage=60.00\n.*\n +0 +8000 ")

    def test_options_reach_the_solver(self):
        usual, _ = self.solves("-pc_type resfas", 12)
        self.assertGreater(self.solves("-pc_type resfas -pc_resfas_sweeps 1", 40)[0], usual)

    def test_every_krylov_method_reaches_its_tolerance_truly(self):
        for method in "gmres", "gmres -ksp_pc_side right", "bcgs", "fgmres", "cg":
            with self.subTest(method):
                self.solves(f"-pc_type resfas -ksp_rtol 1e-13 -ksp_type {method}", 22, largest_error=1e-10)

    def test_new_values_keep_the_levels(self):
        _, printed = self.solves("-pc_type resfas -steps 2 -ksp_view", 12)
        first, second = re.findall(r"(?s)vertices.*?complexity", printed)
        self.assertEqual(first, second)

    def test_a_constant_null_space_is_honoured(self):
        for ranks in 1, 2:
            self.solves("-pc_type resfas -closed -ksp_type cg", 12, ranks)

    def test_the_transpose(self):
        self.solves("-pc_type resfas -transposed", 12, 2)

    def test_a_matrix_that_holds_one_triangle(self):
        for ranks in 1, 2:
            self.solves("-pc_type resfas -mat_type sbaij -mat_ignore_lower_triangular", 12, ranks)

    def test_inside_other_preconditioners(self):
        self.solves("-ksp_type fgmres -fields -pc_type fieldsplit -fieldsplit_pc_type resfas", 14, 2)
        self.solves("-pc_type asm -pc_asm_local_blocks 2 -sub_pc_type resfas", 60, 2)
        _, printed = self.solves("-pc_type bjacobi -sub_pc_type resfas -ksp_view", 150, 4)
        cores = int(re.search(r"ActiveProcessorCount=(\d+) -XX:MaxRAMPercentage=15.00", printed)[1])
        self.assertLessEqual(cores, max(1, os.cpu_count() // 4))

    def test_a_failure_is_a_reason_and_the_next_matrix_is_solved(self):
        for ranks in 1, 2:
            _, printed = self.solves("-pc_type resfas -poisoned -steps 2", 12, ranks)
            self.assertIn("solved: DIVERGED_PC_FAILED FACTOR_OTHER", printed)
            self.assertEqual(1, len(re.findall("resfas: .*must be finite", printed)))

    def test_each_failure_is_explained(self):
        for options, variables, words, reason in [("-pc_resfas_cycle x", {}, "must be v or w", "OTHER"),
                                                  ("", {"RESFAS_JAR": "absent"}, "cannot read the jar", "OTHER"),
                                                  ("", {"RESFAS_JAVA_OPTIONS": "-Xmx4m"}, "heap", "OUTMEMORY")]:
            printed = run(f"-pc_type resfas {options}", 2, **variables).stdout
            self.assertRegex(printed, f"resfas: .*{words}")
            self.assertIn(f"DIVERGED_PC_FAILED FACTOR_{reason}", printed)

    def test_a_host_may_ask_for_an_error(self):
        done = run("-pc_type resfas -poisoned -ksp_error_if_not_converged", 2)
        self.assertNotEqual(0, done.returncode)
        self.assertRegex(done.stdout, "PETSC ERROR: resfas: .*must be finite")


if __name__ == "__main__":
    unittest.main()
