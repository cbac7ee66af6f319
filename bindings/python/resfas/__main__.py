"""`python -m resfas aot` writes an AOT cache, which makes the first solve faster on Java 25 and later."""

import subprocess
import sys

from ._aot import java_home
from ._jar import find_jar

if __name__ == "__main__":
    sys.exit(subprocess.call([java_home() / "bin" / "java", "-jar", find_jar(), *sys.argv[1:]]))
