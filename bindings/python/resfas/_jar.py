"""Where the jars are."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_CHECKOUT = _PACKAGE / "../../.."


def find_jar() -> Path:
    """Returns that of RESFAS_JAR, the package's own, or the checkout's."""
    named = os.environ.get("RESFAS_JAR")
    if named and not Path(named).is_file():
        raise FileNotFoundError(f"RESFAS_JAR names {named}, which does not exist")
    if named:
        return Path(named).resolve()
    for jar in [*_PACKAGE.glob("resfas.jar"), *_CHECKOUT.glob("fas-impl/target/fas-impl-*-lean.jar")]:
        return jar.resolve()
    raise FileNotFoundError("there is no jar; run 'mvn package -DskipTests' in the checkout, or set RESFAS_JAR")


def find_simulator_jars() -> list[Path]:
    """Returns those that the simulator needs besides, unless the first is the runner's, which has all."""
    found = []
    for module in ("deck", "simulator"):
        built = _CHECKOUT.glob(f"{module}/target/{module}-*[0-9].jar")
        found += [*_PACKAGE.glob(f"{module}-*.jar"), *built][:1]
    return [jar.resolve() for jar in found]
