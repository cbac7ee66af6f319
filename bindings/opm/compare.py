#!/usr/bin/env python3
"""Runs a deck in flow-resfas and in stock Flow, in turns, and prints their times and differences."""
import argparse
import os
import re
import statistics
import struct
import subprocess
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

LAUNCHER = str(Path(__file__).resolve().parent / "build/flow-resfas")
TOTALS = ("FOPT", "FWPT", "FGPT", "FWIT", "FGIT")


@dataclass(frozen=True)
class Run:
    seconds: float
    printed: str
    totals: Mapping[str, float]

    def count(self, kind: str) -> int:
        """Returns the iterations of a kind: Newton or Linear."""
        return int(re.findall(rf"Overall {kind} Iterations: *(\d+)", self.printed)[-1])

    def stage_seconds(self) -> float:
        found = re.search(r"Pressure stage: .* in ([\d.]+) s, .* in ([\d.]+) s", self.printed)
        return float(found[1]) + float(found[2]) if found else float("nan")

    def difference(self, reference: "Run") -> float:
        """Returns the largest of a field total, as a share of itself or of the oil's, whichever is more."""
        oil = reference.totals.get("FOPT", 0)
        shares = [abs(self.totals[key] - value) / max(value, oil) for key, value in reference.totals.items() if value]
        return max(shares, default=float("nan"))


def arrays(path: Path) -> Iterator[tuple[bytes, bytes]]:
    """Yields the names and data of an Eclipse file, whose arrays are split into Fortran records."""
    data, at = path.read_bytes(), 0
    while at < len(data):
        name, count, kind = struct.unpack_from(">8si4s", data, at + 4)
        at, content = at + 24, b""
        while len(content) < count * (4 if kind in (b"INTE", b"REAL", b"LOGI") else 8):
            length, = struct.unpack_from(">i", data, at)
            at, content = at + length + 8, content + data[at + 4:at + 4 + length]
        yield name.strip(), content


def last_totals(folder: Path) -> dict[str, float]:
    keys = dict(arrays(next(folder.glob("*.SMSPEC"))))[b"KEYWORDS"].decode()
    summary = max([*folder.glob("*.UNSMRY"), *folder.glob("*.S[0-9]*")])
    values = struct.iter_unpack(">f", dict(arrays(summary))[b"PARAMS"])
    last = {keys[8 * i:8 * i + 8].strip(): value for i, (value,) in enumerate(values)}
    return {key: last[key] for key in TOTALS if key in last}


def run(command: Sequence[str], **variables: str) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        done = subprocess.run([*command, f"--output-dir={folder}"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              text=True, env={**os.environ, "OPENBLAS_NUM_THREADS": "1", **variables})
        seconds = time.perf_counter() - start
        if done.returncode:
            raise RuntimeError(f"{' '.join(command)} failed:\n{done.stdout[-3000:]}")
        return Run(seconds, done.stdout, last_totals(Path(folder)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other arguments go to Flow.")
    parser.add_argument("deck")
    parser.add_argument("--turns", type=int, default=1, help="times are medians over this many runs")
    parser.add_argument("--ilu0", action="store_true", help="also run Flow with ILU alone")
    given, others = parser.parse_known_args()
    command = [LAUNCHER, given.deck, *others]
    runs: dict[str, list[Run]] = {}
    for _ in range(given.turns):
        runs.setdefault("cprw", []).append(run(command, RESFAS_OPTIONS="off"))
        runs.setdefault("resfas", []).append(run(command))
        if given.ilu0:
            runs.setdefault("ilu0", []).append(run([*command, "--linear-solver=ilu0"]))
    print("| Solver | Process, s | Range | Pressure stage, s | Newton | Linear | Totals differ by |")
    print("|---" * 7 + "|")
    for name, turns in runs.items():
        seconds = [turn.seconds for turn in turns]
        row = (f"| {name} | {statistics.median(seconds):.1f} | {min(seconds):.1f} to {max(seconds):.1f} "
               f"| {statistics.median(turn.stage_seconds() for turn in turns):.2f} | {turns[0].count('Newton')} "
               f"| {turns[0].count('Linear')} | {turns[0].difference(runs['cprw'][0]):.3%} |")
        print(re.sub("nan%?", "", row))


if __name__ == "__main__":
    main()
