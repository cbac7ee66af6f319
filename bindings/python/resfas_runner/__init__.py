"""The command `resfas`. It stands outside the package of that name, so that it starts without loading SciPy."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def main() -> int:
    """Hands over to the package's launcher, or in an editable install to the checkout's."""
    if sys.platform == "win32":
        return subprocess.call([_PACKAGE / "bin" / "resfas.cmd", *sys.argv[1:]])
    launcher = _PACKAGE / "bin" / "resfas"
    if not launcher.is_file():
        launcher = _PACKAGE.parents[2] / "resfas"
    # Sourced, it sees the name by which this command was called, which may be flow.
    os.execvp("bash", ["bash", "-c", f"source {shlex.quote(str(launcher))}", *sys.argv])
