#!/usr/bin/env python3
"""Runs a crude optimiser from several starts, and lets `certtool judge` score and polish the results.

It needs NumPy, and `certtool` on the path. Usage: optimise.py [N]
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

STARTS = 8


def optimise(n: int, seed: int) -> NDArray[np.float64]:
    """Points in the unit square repel each other, over an ever shorter range."""
    points: NDArray[np.float64] = np.random.default_rng(seed).random((n, 2))
    for power, step in zip(np.geomspace(4, 100, 1000), np.geomspace(0.05, 1e-4, 1000)):
        offsets = points[:, None] - points[None]
        distances = np.linalg.norm(offsets, axis=2) + np.diag(np.full(n, np.inf)) + 1e-12
        forces = (offsets * ((distances.min() / distances) ** power / distances)[..., None]).sum(axis=1)
        points = np.clip(points + step * forces, 0, 1)
    return points


def main() -> None:
    n = int(sys.argv[1]) if len(sys.argv) > 1 else 10
    with tempfile.TemporaryDirectory() as folder:
        runs, polished = Path(folder, "runs.npy"), Path(folder, "polished.jsonl")
        np.save(runs, np.stack([optimise(n, seed) for seed in range(STARTS)]))
        command = ["certtool", "judge", str(runs), "--json", "--polish", "--floats", "-o", str(polished)]
        judged = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
        # Status 1 is an answer too: some packing does not fit.
        if judged.returncode not in (0, 1):
            sys.exit(judged.returncode)
        packings = [json.loads(line) for line in polished.read_text().splitlines()]

    for answer in map(json.loads, judged.stdout.splitlines()):
        # Lengths in an answer are strings, so that no digit is lost. A range has a lower and an upper end.
        shortfall = float(answer["shortfall"][1])
        print(f"run {answer['index']}: short by at most {shortfall:.1e}; polished, it is {answer['output']['verdict']}")

    best = max(packings, key=lambda packing: packing["radius"])
    centres, radius = np.array(best["centers"]), best["radius"]
    first, second = np.triu_indices(n, 1)
    are_apart = (np.linalg.norm(centres[first] - centres[second], axis=1) >= 2 * radius).all()
    are_inside = (centres - radius >= 0).all() and (centres + radius <= 1).all()
    print(f"best radius: {radius}; fits in doubles: {bool(are_apart and are_inside)}")


if __name__ == "__main__":
    main()
