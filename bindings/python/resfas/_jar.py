"""Where the jar is."""

import os
from pathlib import Path


def find_jar() -> Path:
    """Returns that of RESFAS_JAR, the package's own, or the checkout's."""
    named = os.environ.get("RESFAS_JAR")
    if named and not Path(named).is_file():
        raise FileNotFoundError(f"RESFAS_JAR names {named}, which does not exist")
    if named:
        return Path(named).resolve()
    package = Path(__file__).resolve().parent
    built = (package / "../../../fas-impl/target").glob("fas-impl-*-lean.jar")
    for jar in [*package.glob("*.jar"), *built]:
        return jar.resolve()
    raise FileNotFoundError("there is no jar; run 'mvn package -DskipTests' in the checkout, or set RESFAS_JAR")
