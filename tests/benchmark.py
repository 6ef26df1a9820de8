#!/usr/bin/env python3
"""Measures `prove` and `check`, and prints a table in Markdown. Run it on an idle Linux machine."""

import argparse
import importlib.util
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release"
PROBLEMS = ["28", "triangle:27", "triangle:32", "triangle:35", "2x1:30"]
SCIP_SIZES = range(6, 13)
SCIP_SECONDS = 20
SHARDS = 16
# The shards of a round start from the parts of all earlier rounds.
SCHEDULES = {"all at once": [range(1, 17)], "in three rounds": [range(1, 3), range(3, 9), range(9, 17)]}


@dataclass(frozen=True)
class Problem:
    container: str
    n: int

    @staticmethod
    def parse(text: str) -> "Problem":
        container, _, n = text.rpartition(":")
        return Problem(container or "square", int(n))

    def flags(self, prefix: str) -> list[str]:
        """Builds that know only the square take no flag for it."""
        container = [] if self.container == "square" else [f"{prefix}container", self.container]
        return [f"{prefix}n", str(self.n), *container]


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str


@dataclass(frozen=True)
class Proof:
    prove: Run
    check: Run


def measure(program: str, *arguments: object, programs: Path = PROGRAMS) -> Run:
    """GNU time reports the peak of resident memory, since a child of Python inherits Python's."""
    with tempfile.NamedTemporaryFile("r") as usage:
        command = ["time", "-f", "%U %S %M", "-o", usage.name, str(programs / program), *map(str, arguments)]
        start = time.monotonic()
        output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
        seconds = time.monotonic() - start
        user, system, kilobytes = map(float, usage.read().split())
        return Run(seconds, user + system, kilobytes * 1024 / 1e6, output)


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def prove_and_check(problem: Problem, file: Path, programs: Path = PROGRAMS) -> Proof:
    prove = measure("prove", *problem.flags("--"), "-o", file, programs=programs)
    check = measure("check", file, "--json", *problem.flags("--expect-"), "--digits", 30, programs=programs)
    return Proof(prove, check)


def median_seconds(runs: list[Run]) -> float:
    return statistics.median(run.seconds for run in runs)


def time_range(runs: list[Run]) -> str:
    seconds = [run.seconds for run in runs]
    return f"{min(seconds):.2f} to {max(seconds):.2f}"


def count_lemmas(file: Path) -> int:
    stats = measure("certtool", "stats", file).output.splitlines()
    return next(int(line.split()[1]) for line in stats if line.startswith("total"))


def each_problem(problems: list[Problem], repeats: int, folder: Path) -> None:
    heading("Times and sizes", "container", "n", "prove s", "check s", "prove MB", "check MB", "lemmas", "bytes")
    file = folder / "this.cert"
    for problem in problems:
        proofs = [prove_and_check(problem, file) for _ in range(repeats)]
        series = [[proof.prove for proof in proofs], [proof.check for proof in proofs]]
        times = [f"{median_seconds(runs):.2f}" for runs in series]
        memory = [f"{max(run.megabytes for run in runs):.0f}" for runs in series]
        row(problem.container, problem.n, *times, *memory, f"{count_lemmas(file):,}", f"{file.stat().st_size:,}")


def beside(other_programs: Path, problems: list[Problem], repeats: int, folder: Path) -> None:
    """The builds take turns, so that a slow spell of the machine falls on both alike."""
    columns = ["median s", "range s", "other's median s", "other's range s", "ratio", "certificates"]
    heading("Beside another build", "container", "n", "program", *columns)
    file = folder / "this.cert"
    other_file = folder / "other.cert"
    for problem in problems:
        ours: list[Proof] = []
        others: list[Proof] = []
        for _ in range(repeats):
            ours.append(prove_and_check(problem, file))
            others.append(prove_and_check(problem, other_file, other_programs))
        likeness = "the same" if file.read_bytes() == other_file.read_bytes() else "different"
        proving = comparison([proof.prove for proof in ours], [proof.prove for proof in others])
        checking = comparison([proof.check for proof in ours], [proof.check for proof in others])
        row(problem.container, problem.n, "prove", *proving, likeness)
        row(problem.container, problem.n, "check", *checking, likeness)


def comparison(ours: list[Run], others: list[Run]) -> list[str]:
    median = median_seconds(ours)
    other_median = median_seconds(others)
    ratio = median / other_median
    return [f"{median:.2f}", time_range(ours), f"{other_median:.2f}", time_range(others), f"{ratio:.2f}"]


def shards(n: int, folder: Path) -> None:
    """In multiples of the CPU time of one whole run. Each shard has one thread."""
    whole = measure("prove", "--n", n, "-o", folder / f"n{n}.cert").cpu_seconds
    columns = ["all shards", "longest shard", "merge", "shards and merge", "bytes"]
    heading(f"{SHARDS} shards at n = {n}, where one run takes {whole:.0f} CPU seconds", "schedule", *columns)
    for name, rounds in SCHEDULES.items():
        parts: list[Path] = []
        runs: list[Run] = []
        with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
            for indices in rounds:
                flags = ["--n", n, "--threads", 1, *(["--lemmas", *parts] if parts else [])]
                new = {index: Path(scratch, f"{index}.part") for index in indices}
                jobs = [pool.submit(measure, "prove", *flags, "--shard", f"{i}/{SHARDS}", "-o", new[i]) for i in new]
                runs += [job.result() for job in jobs]
                parts += new.values()
            file = Path(scratch, "merged.cert")
            merge = measure("certtool", "merge", *parts, "-o", file).cpu_seconds
            measure("check", file)
            size = file.stat().st_size
        seconds = [run.cpu_seconds for run in runs]
        costs = [sum(seconds), max(seconds), merge, sum(seconds) + merge]
        row(name, *(f"{cost / whole:.2f}" for cost in costs), f"{size:,}")


def variants(n: int, repeats: int, folder: Path) -> None:
    """The variants take turns, as in `beside`."""
    file = str(folder / "variant.cert")
    prove = ["prove", "--n", str(n), "-o", file]
    commands = {
        "prove, 2 threads, 100 digits": [*prove, "--threads", "2", "--digits", "100"],
        "prove, 2 threads, portable kernel": [*prove, "--threads", "2", "--portable"],
        "prove, 1 thread": [*prove, "--threads", "1"],
        "prove, 2 threads": [*prove, "--threads", "2"],
        "check, 1 thread": ["check", file, "--threads", "1"],
        "check, 2 threads": ["check", file, "--threads", "2"],
    }
    runs: dict[str, list[Run]] = {name: [] for name in commands}
    for _ in range(repeats):
        for name, command in commands.items():
            runs[name].append(measure(*command))
    heading(f"Kernels, threads and digits at n = {n}", "run", "median s", "range s", "against 2 threads")
    for name, command in commands.items():
        median = median_seconds(runs[name])
        base = median_seconds(runs[f"{command[0]}, 2 threads"])
        row(name, f"{median:.2f}", time_range(runs[name]), f"{median / base:.2f}")


def scip(folder: Path) -> None:
    """The usual model: maximise t, the squared minimum distance, with the points ordered by x."""
    import pyscipopt

    title = f"SCIP {pyscipopt.Model().version()}, limit {SCIP_SECONDS} s"
    heading(title, "n", "SCIP s", "status", "SCIP's bounds on m", "prove s, 1 thread", "m")
    for n in SCIP_SIZES:
        model = pyscipopt.Model()
        model.hideOutput()
        x, y = ([model.addVar(lb=0, ub=1) for _ in range(n)] for _ in range(2))
        t = model.addVar(lb=0, ub=2)
        for i, j in combinations(range(n), 2):
            model.addCons((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 >= t)
        for i in range(n - 1):
            model.addCons(x[i] <= x[i + 1])
        model.setObjective(t, "maximize")
        model.setParam("limits/time", SCIP_SECONDS)
        model.optimize()
        bounds = f"{max(model.getPrimalbound(), 0) ** 0.5:.6f} to {model.getDualbound() ** 0.5:.6f}"
        file = folder / "variant.cert"
        ours = measure("prove", "--n", n, "-o", file, "--threads", 1)
        m = json.loads(measure("check", file, "--json").output)["distance"][1][:8]
        row(n, f"{model.getSolvingTime():.1f}", model.getStatus(), bounds, f"{ours.seconds:.2f}", m)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "problems",
        nargs="*",
        type=Problem.parse,
        default=[Problem.parse(text) for text in PROBLEMS],
        metavar="[CONTAINER:]N",
        help=f"default: {' '.join(PROBLEMS)}",
    )
    parser.add_argument("--repeats", type=int, default=3, help="runs behind each median (default: %(default)s)")
    tables = parser.add_argument_group("other tables").add_mutually_exclusive_group()
    tables.add_argument("--beside", type=Path, metavar="FOLDER", help="compare with the `prove` and `check` in FOLDER")
    tables.add_argument("--variants", type=int, metavar="N", help="compare kernels, threads and digits at this n")
    tables.add_argument("--shards", type=int, metavar="N", help="compare shards with one run at this n")
    tables.add_argument("--scip", action="store_true", help="compare with the solver SCIP")
    arguments = parser.parse_args()
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    if arguments.beside and not all((arguments.beside / program).is_file() for program in ("prove", "check")):
        parser.error(f"{arguments.beside} must hold `prove` and `check`")
    if arguments.scip and not importlib.util.find_spec("pyscipopt"):
        parser.error("--scip needs `pip install pyscipopt`")
    subprocess.run([ROOT / "tests/setup", "time"], check=True, stdout=sys.stderr)
    subprocess.run(["cargo", "build", "--quiet", "--release", "--locked", "--workspace"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if arguments.beside:
            beside(arguments.beside.resolve(), arguments.problems, arguments.repeats, folder)
        elif arguments.variants:
            variants(arguments.variants, arguments.repeats, folder)
        elif arguments.shards:
            shards(arguments.shards, folder)
        elif arguments.scip:
            scip(folder)
        else:
            each_problem(arguments.problems, arguments.repeats, folder)


if __name__ == "__main__":
    main()
