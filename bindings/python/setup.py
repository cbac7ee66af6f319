"""Puts the checkout's jars and launchers into the wheel and the source distribution, so that neither needs Maven."""

import os
import re
import runpy
import shutil
import subprocess
from pathlib import Path
from zipfile import ZipFile

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent.parent
RUNNER = CHECKOUT / "egg-model/target/resfas.jar"
IS_SOURCE_DISTRIBUTION = (HERE / "resfas_runner/lib").is_dir()


def build_missing_jars() -> None:
    if not RUNNER.parent.parent.is_dir():
        raise SystemExit("error: this folder builds only within a checkout of resfas")
    has_solver = os.environ.get("RESFAS_JAR") or any(CHECKOUT.glob("fas-impl/target/fas-impl-*-lean.jar"))
    if has_solver and RUNNER.is_file():
        return
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("error: the jars must be built, which needs a JDK and Maven (mvn) on the PATH")
    skipped = [f"-Dmaven.{part}.skip" for part in ("test", "javadoc", "source")]
    command = [maven, "-q", "-B", "-Dquick", "-Pdistribution", *skipped, "-pl", "egg-model", "-am", "package"]
    subprocess.run(command, cwd=CHECKOUT, stdin=subprocess.DEVNULL, check=True)


def add_library(package: Path) -> None:
    """Adds the jar of RESFAS_JAR or else the lean one, and the simulator's."""
    finders = runpy.run_path(str(HERE / "resfas/_jar.py"))
    shutil.copy(finders["find_jar"](), package / "resfas.jar")
    for jar in finders["find_simulator_jars"]():
        shutil.copy(jar, package)


def add_runner(package: Path) -> None:
    """Lays the runner out as the archive does."""
    folders = {
        "bin": [CHECKOUT / "resfas", CHECKOUT / "distribution/resfas.cmd"],
        "lib": [RUNNER, CHECKOUT / "distribution/jvm.options"],
        "examples": list(CHECKOUT.glob("egg-model/examples/*.DATA")),
    }
    for folder, files in folders.items():
        (package / folder).mkdir(exist_ok=True)
        for file in files:
            shutil.copy(file, package / folder)
    (package / "licenses").mkdir(exist_ok=True)
    with ZipFile(RUNNER) as jar:
        for name in jar.namelist():
            if re.fullmatch(r"META-INF/([^/]*(LICENSE|NOTICE)[^/]*|licenses/[^/]+)", name):
                (package / "licenses" / Path(name).name).write_bytes(jar.read(name))


def add_java(folder: Path) -> None:
    """A source distribution has it all already, as package data."""
    if not IS_SOURCE_DISTRIBUTION:
        build_missing_jars()
        add_library(folder / "resfas")
        add_runner(folder / "resfas_runner")


class BuildWithJava(build_py):
    def run(self) -> None:
        super().run()
        if getattr(self, "editable_mode", False):
            build_missing_jars()
        else:
            add_java(Path(self.build_lib))


class SourceWithJava(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        add_java(Path(base_dir))


setup(
    # Debian 12's setuptools and the present one accept no common form of this in pyproject.toml.
    license="Apache-2.0; the runner bundles libraries under the licences in resfas_runner/licenses",
    cmdclass={"build_py": BuildWithJava, "sdist": SourceWithJava},
)
