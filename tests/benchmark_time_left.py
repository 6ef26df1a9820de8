#!/usr/bin/env python3
"""Compares the time left that `prove` shows on a terminal with the time that it then takes. Prints Markdown."""

import argparse
import fcntl
import os
import pty
import re
import struct
import subprocess
import tempfile
import termios
import time
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from pathlib import Path

from benchmark import PROGRAMS, ROOT, heading, row

LINE = re.compile(r"\[[\d:]+\] ([a-z ]*[a-z])(?:: ([\d.]+)%(?:, about (\d+) ([a-z]+?)s? left)?)?")
SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}
# The display counts whole seconds, and a stage's last jobs are no sample.
LAST_SECONDS, LAST_SHARE = 1.0, 0.1


@dataclass(frozen=True)
class Shown:
    at: float
    stage: str
    percent: float
    seconds_left: float | None


def parsed(line: re.Match[str]) -> Shown:
    stage, percent, count, unit = line.groups()
    return Shown(time.monotonic(), stage, float(percent or 0), int(count) * SECONDS[unit] if count else None)


def watch(*arguments: object) -> Iterator[Shown]:
    """Each new text of the progress line, and a last one at the end of the run."""
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 120, 0, 0))
    command, environment = [str(PROGRAMS / "prove"), *map(str, arguments)], {**os.environ, "TERM": "xterm"}
    last: tuple[str, ...] = ()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal, env=environment) as prove:
        os.close(terminal)
        while chunk := read(screen):
            for line in LINE.finditer(chunk):
                if line.groups() != last:
                    last = line.groups()
                    yield parsed(line)
    os.close(screen)
    if prove.returncode:
        raise subprocess.CalledProcessError(prove.returncode, command)
    yield Shown(time.monotonic(), "", 0, None)


def read(screen: int) -> str:
    """Linux reports the end of a terminal's output as an error."""
    try:
        return os.read(screen, 1 << 16).decode(errors="replace")
    except OSError:
        return ""


def report(n: int, shown: list[Shown]) -> None:
    stages = [list(lines) for _, lines in groupby(shown, lambda line: line.stage)]
    for lines, following in pairwise(stages):
        start, end = lines[0].at, following[0].at
        until = end - max(LAST_SECONDS, LAST_SHARE * (end - start))
        judged = [line for line in lines if line.percent >= 10 and line.at < until]
        ratios = [line.seconds_left / (end - line.at) for line in judged if line.seconds_left is not None]
        if ratios:
            row(n, lines[0].stage, f"{end - start:.1f}", len(ratios), f"{min(ratios):.2f}", f"{max(ratios):.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="+", type=int, metavar="N")
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()
    subprocess.run(["cargo", "build", "--quiet", "--release", "--locked", "--workspace"], cwd=ROOT, check=True)
    heading("The time shown over the time taken", "n", "stage", "s", "estimates", "lowest", "highest")
    with tempfile.TemporaryDirectory() as scratch:
        for n in arguments.sizes:
            report(n, list(watch("--n", n, "--threads", arguments.threads, "-o", Path(scratch, f"n{n}.cert"))))


if __name__ == "__main__":
    main()
