"""Puts the jar into the package: that of RESFAS_JAR, or else the checkout's lean one."""

import runpy
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        jar = runpy.run_path(str(Path(__file__).parent / "resfas" / "_jar.py"))["find_jar"]()
        self.copy_file(str(jar), str(Path(self.build_lib, "resfas", "resfas.jar")))


setup(cmdclass={"build_py": BuildWithJar})
