"""The JVM leaves its process unharmed. Run by the build, on the installed wheel."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import jpype


@unittest.skipUnless(sys.platform == "linux", "the hosts look into Linux's process")
class Hosts(unittest.TestCase):
    def assert_passes(self, host, **environment):
        command = [sys.executable, str(Path(__file__).with_name("hosts.py")), host]
        ended = subprocess.run(command, env={**os.environ, **environment}, capture_output=True, text=True, timeout=90)
        self.assertEqual((ended.returncode, ended.stdout), (0, ""), ended.stderr)
        self.assertNotIn("Traceback", ended.stderr)

    def test_state_is_kept(self):
        with tempfile.TemporaryDirectory() as locales:
            # Python takes only LC_CTYPE from the environment, and the JVM takes all, with the decimal comma.
            subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", f"{locales}/comma"], check=True)
            self.assert_passes("keeps_its_state", LOCPATH=locales, LC_ALL="comma")
        self.assert_passes("starts_on_another_thread")

    def test_rounding_is_neither_changed_nor_taken_up(self):
        self.assert_passes("rounds_upwards")

    def test_ctrl_c(self):
        self.assert_passes("presses_ctrl_c")
        self.assert_passes("interrupts_a_simulation")
        self.assert_passes("interrupts_a_gradient")

    def test_fork(self):
        self.assert_passes("forks")

    def test_fault_handlers(self):
        self.assert_passes("changes_its_fault_handler")
        self.assert_passes("preloads_libjsig", LD_PRELOAD=str(Path(jpype.getDefaultJVMPath()).parent / "../libjsig.so"))

    def test_each_shortage_is_named(self):
        self.assert_passes("runs_out_of_threads")

    def test_jvm_of_the_host(self):
        self.assert_passes("has_its_own_jvm")

    def test_exit(self):
        self.assert_passes("exits_during_a_solve")
