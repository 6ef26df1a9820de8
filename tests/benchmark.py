#!/usr/bin/env python3
"""Measures `prove` and `check`, beside the last release and SCIP. Prints Markdown. Run it on an idle Linux machine."""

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
BUILD = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
PROGRAMS = BUILD / "release"
LAST_RELEASE = "33bbaf4"
HEADLINE_N = 28
SIZES = range(2, 40)
SCIP_SIZES = range(6, 13)
SHARDS = 16
# The shards of a round start from the parts of all earlier rounds.
SCHEDULES = {"all at once": [range(1, 17)], "in three rounds": [range(1, 3), range(3, 9), range(9, 17)]}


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
    size: int


def measure(program: str, *arguments: object, programs: Path = PROGRAMS) -> Run:
    """GNU time reports the peak of resident memory, since a child of Python inherits Python's."""
    with tempfile.NamedTemporaryFile("r") as usage:
        command = ["time", "-f", "%U %S %M", "-o", usage.name, str(programs / program), *map(str, arguments)]
        start = time.monotonic()
        output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
        seconds = time.monotonic() - start
        user, system, kilobytes = map(float, usage.read().split())
        return Run(seconds, user + system, kilobytes * 1024 / 1e6, output)


def build_last_release() -> Path:
    """Outside the clone, so that it is built with its own flags alone."""
    target = BUILD / f"release-{LAST_RELEASE}"
    if not all((target / "release" / program).exists() for program in ("prove", "check")):
        with tempfile.TemporaryDirectory() as source:
            archive = subprocess.run(["git", "archive", LAST_RELEASE], cwd=ROOT, stdout=subprocess.PIPE, check=True)
            subprocess.run(["tar", "-x", "-C", source], input=archive.stdout, check=True)
            build = ["cargo", "build", "--quiet", "--release", "--locked", "--target-dir", str(target)]
            subprocess.run(build, cwd=source, check=True)
    return target / "release"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def prove_and_check(n: int, file: Path, programs: Path = PROGRAMS) -> Proof:
    prove = measure("prove", "--n", n, "-o", file, programs=programs)
    check = measure("check", file, "--json", "--expect-n", n, "--digits", 30, programs=programs)
    return Proof(prove, check, file.stat().st_size)


def each_n(sizes: list[int], compare_up_to: int, folder: Path) -> None:
    columns = ["prove s", "check s", "prove MB", "check MB", "lemmas", "bytes"]
    heading("Each n", "n", *columns, "prove ratio", "check ratio", "size ratio")
    for n in sizes:
        file = folder / f"n{n}.cert"
        new = prove_and_check(n, file)
        file.with_suffix(".txt").write_text(new.prove.output)
        file.with_suffix(".json").write_text(new.check.output)
        stats = measure("certtool", "stats", file).output.splitlines()
        lemmas = next(line.split()[1] for line in stats if line.startswith("total"))
        ratios = ["", "", ""]
        if n <= compare_up_to:
            old = prove_and_check(n, folder / f"last-release-n{n}.cert", build_last_release())
            shares = [new.prove.seconds / old.prove.seconds, new.check.seconds / old.check.seconds, new.size / old.size]
            ratios = [f"{share:.2f}" for share in shares]
        times = [f"{run.seconds:.2f}" for run in (new.prove, new.check)]
        row(n, *times, f"{new.prove.megabytes:.0f}", f"{new.check.megabytes:.0f}", lemmas, new.size, *ratios)


def archived_by_last_release(n: int, folder: Path) -> Path:
    """Both releases can read it."""
    file = folder / f"archived-n{n}.cert"
    file.write_bytes(subprocess.check_output(["git", "show", f"{LAST_RELEASE}:certificates/n{n}.cert"], cwd=ROOT))
    return file


def last_release_within(seconds: float, program: str, *arguments: object) -> str:
    command = [str(build_last_release() / program), *map(str, arguments)]
    start = time.monotonic()
    try:
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        return "unfinished"
    return f"{time.monotonic() - start:.1f} s"


def race(sizes: list[int], folder: Path) -> None:
    """Shows which is faster without waiting for the slower: the last release gets only the time that this one took."""
    heading("Races", "n", "prove s", "last release", "check s", "last release", "size ratio")
    for n in sizes:
        new, old_file = prove_and_check(n, folder / f"n{n}.cert"), archived_by_last_release(n, folder)
        old_prove = last_release_within(new.prove.seconds, "prove", "--n", n, "-o", folder / f"raced-n{n}.cert")
        old_check = last_release_within(new.check.seconds, "check", old_file)
        size_ratio = new.size / old_file.stat().st_size
        row(n, f"{new.prove.seconds:.1f}", old_prove, f"{new.check.seconds:.1f}", old_check, f"{size_ratio:.2f}")


def archived(sizes: list[int], folder: Path) -> None:
    heading("Archived certificates", "n", "check s", "check MB", "last release s", "ratio")
    for n in sizes:
        file = archived_by_last_release(n, folder)
        new, old = measure("check", file), measure("check", file, programs=build_last_release())
        row(n, f"{new.seconds:.1f}", f"{new.megabytes:.0f}", f"{old.seconds:.1f}", f"{new.seconds / old.seconds:.2f}")


def shards(n: int, folder: Path) -> None:
    """In CPU time, with each shard on one thread."""
    single = prove_and_check(n, folder / f"n{n}.cert")
    columns = ["shards s", "longest s", "merge s", "both against one run", "merge against its check", "bytes"]
    heading(f"{SHARDS} shards at n = {n}, where one run takes {single.prove.cpu_seconds:.0f} s", "schedule", *columns)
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
            check, size = measure("check", file).cpu_seconds, file.stat().st_size
        seconds = [run.cpu_seconds for run in runs]
        times = [f"{value:.0f}" for value in (sum(seconds), max(seconds), merge)]
        row(name, *times, f"{(sum(seconds) + merge) / single.prove.cpu_seconds:.2f}", f"{merge / check:.2f}", size)


def kernels_and_threads(repeats: int, folder: Path) -> None:
    """The variants take turns, so that a slow spell of the machine falls on all alike."""
    file, old_file, last_release = folder / "variant.cert", folder / "old-variant.cert", build_last_release()
    prove = ["--n", str(HEADLINE_N), "-o", str(file)]
    variants = {
        "prove, 2 threads": ["prove", *prove, "--threads", "2"],
        "prove, 1 thread": ["prove", *prove, "--threads", "1"],
        "prove, 2 threads, portable kernel": ["prove", *prove, "--threads", "2", "--portable"],
        "prove, 2 threads, 100 digits": ["prove", *prove, "--threads", "2", "--digits", "100"],
        "check, 2 threads": ["check", str(file), "--threads", "2"],
        "check, 1 thread": ["check", str(file), "--threads", "1"],
        "prove, last release": ["prove", "--n", str(HEADLINE_N), "-o", str(old_file), "--threads", "2"],
        "check, last release": ["check", str(old_file), "--threads", "2"],
    }
    order = sorted(variants, key=lambda name: "digits" in name)
    seconds: dict[str, list[float]] = {name: [] for name in variants}
    for _ in range(repeats):
        for name in order:
            programs = last_release if "release" in name else PROGRAMS
            seconds[name].append(measure(*variants[name], programs=programs).seconds)
    file.unlink()
    old_file.unlink()
    heading(f"Kernels, threads and digits at n = {HEADLINE_N}", "run", "median s", "range s", "against 2 threads")
    for name, times in seconds.items():
        median = statistics.median(times)
        base = statistics.median(seconds[name.split(",")[0] + ", 2 threads"])
        row(name, f"{median:.2f}", f"{min(times):.2f} to {max(times):.2f}", f"{median / base:.2f}")


def scip(limit: float, folder: Path) -> None:
    """The usual model: maximise t, the squared minimum distance, with the points ordered by x."""
    import pyscipopt

    title = f"SCIP {pyscipopt.Model().version()}, limit {limit:g} s"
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
        model.setParam("limits/time", limit)
        model.optimize()
        bounds = f"{max(model.getPrimalbound(), 0) ** 0.5:.6f} to {model.getDualbound() ** 0.5:.6f}"
        file = folder / "variant.cert"
        ours = measure("prove", "--n", n, "-o", file, "--threads", 1)
        m = json.loads(measure("check", file, "--json").output)["distance"][1][:8]
        file.unlink()
        row(n, f"{model.getSolvingTime():.1f}", model.getStatus(), bounds, f"{ours.seconds:.2f}", m)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=SIZES, metavar="N", help="default: 2 to 39")
    parser.add_argument("--compare-up-to", type=int, default=30, metavar="N", help="run the last release up to this n")
    parser.add_argument("--archived", type=int, nargs="+", metavar="N", help="only check these archived certificates")
    parser.add_argument("--race", type=int, nargs="+", metavar="N", help="only race the last release at these n")
    parser.add_argument("--shards", type=int, metavar="N", help="only compare shards with one run at this n")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each variant at n = 28; 0 skips them")
    parser.add_argument("--scip-seconds", type=float, default=20, help="SCIP's limit for each n; 0 skips it")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep certificates and outputs here")
    arguments = parser.parse_args()
    is_whole = not (arguments.archived or arguments.race or arguments.shards)
    if is_whole and arguments.scip_seconds and not importlib.util.find_spec("pyscipopt"):
        sys.exit("error: run `pip install pyscipopt`, or pass --scip-seconds 0")
    subprocess.run([ROOT / "tests/setup", "time"], check=True, stdout=sys.stderr)
    subprocess.run(["cargo", "build", "--quiet", "--release", "--locked", "--workspace"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        if arguments.archived:
            archived(arguments.archived, folder)
        if arguments.race:
            race(arguments.race, folder)
        if arguments.shards:
            shards(arguments.shards, folder)
        if is_whole:
            if arguments.repeats:
                kernels_and_threads(arguments.repeats, folder)
            if arguments.scip_seconds:
                scip(arguments.scip_seconds, folder)
            each_n(list(arguments.sizes), arguments.compare_up_to, folder)


if __name__ == "__main__":
    main()
