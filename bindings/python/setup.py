"""Puts the jars into the package: that of RESFAS_JAR or else the checkout's lean one, and the simulator's."""

import runpy
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        finders = runpy.run_path(str(Path(__file__).parent / "resfas" / "_jar.py"))
        self.copy_file(str(finders["find_jar"]()), str(Path(self.build_lib, "resfas", "resfas.jar")))
        for jar in finders["find_simulator_jars"]():
            self.copy_file(str(jar), str(Path(self.build_lib, "resfas", jar.name)))


setup(cmdclass={"build_py": BuildWithJar})
