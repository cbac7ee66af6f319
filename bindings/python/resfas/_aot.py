"""The AOT cache that `java -jar JAR aot` writes beside the jar."""

from __future__ import annotations

import os
import re
from pathlib import Path

import jpype

# The JVM refuses an AOT cache beside any other flag for class sharing.
_SHARING = re.compile(r"-Xshare|-XX:(Shared|DumpLoaded|ArchiveClasses|AOT)")


def java_home() -> Path:
    """Returns the folder of the Java that JPype starts."""
    return Path(jpype.getDefaultJVMPath()).resolve().parent.parent.parent


def find_cache(jar: Path, flags: list[str]) -> Path | None:
    """Returns the jar's cache for that Java, if it is newer than the jar and the flags allow it."""
    release = java_home() / "release"
    if not release.is_file() or _SHARING.search(" ".join([*flags, os.environ.get("JAVA_TOOL_OPTIONS", "")])):
        return None
    version = re.search(r'^JAVA_VERSION="(.*)"', release.read_text(errors="replace"), re.MULTILINE)
    cache = Path(f"{jar}.{version[1]}.aot") if version else None
    return cache if cache and cache.is_file() and cache.stat().st_mtime > jar.stat().st_mtime else None
