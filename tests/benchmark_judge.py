#!/usr/bin/env python3
"""Measures `certtool judge` on large and awkward files, in 2 GB of address space. Prints Markdown."""

import argparse
import json
import math
import random
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmark import PROGRAMS, ROOT, heading, row

LIMIT = 1_000_000
SIZES = [10_000, LIMIT]
ULIMIT_KILOBYTES = 2_000_000
REFUSED = 3


@dataclass(frozen=True)
class Case:
    name: str
    lines: Callable[[int], Iterator[str]]
    status: int = 0


def lattice(n: int) -> Iterator[tuple[int, int]]:
    side = math.isqrt(n - 1) + 1
    return (divmod(k, side) for k in range(n))


def hexagonal(n: int) -> Iterator[str]:
    yield "x,y,radius"
    yield from (f"{2 * i + j % 2:.15f},{j * math.sqrt(3):.15f},0.999999999" for i, j in lattice(n))


def scattered(n: int) -> Iterator[str]:
    return (f"{random.random()!r} {random.random()!r}" for _ in range(n))


def tied(n: int) -> Iterator[str]:
    """Every pair of neighbours touches, so each must be compared exactly."""
    yield '{"radius": 0.05, "centers": ['
    yield ",\n".join(f"[{i / 10:.1f}, {j / 10:.1f}]" for i, j in lattice(n))
    yield "]}"


def clustered(n: int) -> Iterator[str]:
    """Floating point would take all but one point for the same."""
    yield "0 0"
    yield from (f"1.{i:040} 1.{j:040}" for i, j in lattice(n - 1))


def collinear(n: int) -> Iterator[str]:
    return (f"0.5 {k}.5" for k in range(n))


def coincident(n: int) -> Iterator[str]:
    yield "x,y,radius"
    yield from ("0.5,0.5,0.001" for _ in range(n))


def fractions(n: int) -> Iterator[str]:
    """No common denominator is of any use."""
    return (" ".join(f"{random.randrange(10**9)}/{random.randrange(10**9, 10**10)}" for _ in "xy") for _ in range(n))


def tiny(n: int) -> Iterator[str]:
    return (f"{i}.5e-100 {j}.5e-100" for i, j in lattice(n))


def all_scales(n: int) -> Iterator[str]:
    return (" ".join(f"{random.random():.9f}e{random.randint(-190, 190)}" for _ in "xy") for _ in range(n))


def long_numbers(n: int) -> Iterator[str]:
    return (" ".join(f"0.{random.randrange(10**90):090}e-99" for _ in "xy") for _ in range(n))


def objects(n: int) -> Iterator[str]:
    circles = [{"id": k, "center": [random.random(), random.random()], "radius": 1e-12} for k in range(n)]
    yield json.dumps({"circles": circles}, indent=2)


def variables(n: int) -> Iterator[str]:
    return (f"{axis}{k} {random.random()!r}" for k in range(n) for axis in "xy")


def latex(n: int) -> Iterator[str]:
    """With a line of text for each row, and near the limits on bytes, lines and values."""
    yield from ("some words \\\\" for _ in range(n))
    row_end = " & a" * 4 + " \\\\"
    yield from (" & ".join(f"0.{random.randrange(10**70):070}e-99" for _ in "xy") + row_end for _ in range(n))


def repeated(piece: str, count: int, before: str = "", after: str = "") -> Callable[[int], Iterator[str]]:
    return lambda _: iter([before + piece * count + after])


CASES = [
    Case("hexagonal, CSV", hexagonal),
    Case("random", scattered),
    Case("square lattice, JSON", tied),
    Case("cluster of width 1e-37", clustered),
    Case("on a line", collinear),
    Case("all coincident", coincident, status=1),
    Case("fractions", fractions),
    Case("lattice at 1e-100", tiny),
    Case("exponents from -190 to 190", all_scales),
    Case("90 digits", long_numbers),
    Case("indented JSON objects", objects),
    Case("a solver's variables", variables),
    Case("LaTeX", latex),
]
TOO_LARGE = [
    Case(name, lines, REFUSED)
    for name, lines in {
        "too many points": repeated("0.5 0.25\n", 2_000_000),
        "too many bytes": repeated("0.5 0.25\n", 30_000_000),
        "too many lines": repeated("1\n", 30_000_000),
        "blank lines": repeated("\n", 9_900_000, after="y"),
        "one long line": repeated("1 ", 99_000_000),
        "wide table": repeated("1 " * 1000 + "\n", 99_000),
        "padded table": repeated("1,1" + "," * 90 + "\n", 2_000_000),
        "deep JSON": repeated("[" * 60 + "1" + "]" * 60 + ",", 1_600_000, "[", "]"),
        "wide JSON": repeated("[" + "1," * 2_700_000 + "],", 30, "[", "]"),
        "many keys": repeated('"a":1,', 30_000_000, '{"points":[[0,0],[1,1]],', "}"),
        "many lists": repeated("[" + "[[[0,0],[1,1]]]," * 900 + "],", 1100, "[", "]"),
        "many comments": repeated("/**/", 49_000_000, "[[0,0],[1,1]]"),
        "long label": repeated("a_", 99_000_000, "{points:[[0,0],[1,1]],", ":1}"),
        "long number": repeated("7", 199_000_000, "0 0\n1 0."),
        "large exponents": repeated("1e-2000 1e2000\n", 1_000_000),
        "growing text": repeated("\N{EURO SIGN}", 199_000_000),
    }.items()
]


def measure(case: Case, n: int, folder: Path) -> None:
    file, usage = folder / "packing", folder / "usage"
    random.seed(0)
    with file.open("w", encoding="cp1252") as text:
        text.writelines(f"{line}\n" for line in case.lines(n))
    limited = ["prlimit", f"--as={ULIMIT_KILOBYTES * 1024}", "time", "-q", "-f", "%U %S %M", "-o", str(usage)]
    command = [*limited, str(PROGRAMS / "certtool"), "judge", "--threads", "1", "--json"]
    start = time.monotonic()
    result = subprocess.run([*command, str(file)], capture_output=True, text=True, check=False)
    seconds = time.monotonic() - start
    if result.returncode != case.status:
        raise SystemExit(f"error: {case.name}: status {result.returncode}: {result.stderr}")
    answer = json.loads(result.stdout)
    if answer["n"] != (None if case.status == REFUSED else n):
        raise SystemExit(f"error: {case.name}: read {answer['n']} points, not {n}")
    user, system, kilobytes = map(float, usage.read_text().split())
    sizes = [f"{size / 1e6:.1f}" for size in (file.stat().st_size, kilobytes * 1024)]
    row(
        case.name,
        answer["n"] or "-",
        f"{seconds:.2f}",
        f"{user + system:.2f}",
        *sizes,
        "refused" if answer["error"] else answer["verdict"],
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=SIZES, metavar="N", help="default: 10000 and 1000000")
    parser.add_argument("--only", default="", metavar="TEXT", help="only the cases with this in their name")
    parser.add_argument("--no-build", action="store_true", help="measure the program as it is")
    arguments = parser.parse_args()
    if not arguments.no_build:
        subprocess.run([ROOT / "tests/setup", "time"], check=True, stdout=subprocess.DEVNULL)
        subprocess.run(["cargo", "build", "--quiet", "--release", "--locked", "--workspace"], cwd=ROOT, check=True)
    runs = [(case, n) for n in arguments.sizes for case in CASES]
    if LIMIT in arguments.sizes:
        runs.extend((case, LIMIT) for case in TOO_LARGE)
    heading("certtool judge", "packing", "n", "s", "CPU s", "file MB", "memory MB", "verdict")
    with tempfile.TemporaryDirectory() as folder:
        for case, n in runs:
            if arguments.only in case.name:
                measure(case, n, Path(folder))


if __name__ == "__main__":
    main()
