"""Prints runs of SciPy's differential evolution as a table that a study can import:

    python3 examples/scipy-de.py > de.csv
    skerry study --problem rastrigin --dim 5 --goal best --budget 5000 --import de.csv

Give a number for fewer runs than 20.
"""

import csv
import math
import sys
from collections.abc import Sequence

from scipy.optimize import differential_evolution

# The name that the study gives its problem. Values must be in that problem's own sign.
PROBLEM = "rastrigin d5"
BOUNDS = [(-5.12, 5.12)] * 5
BUDGET = 5000
POPULATION = 15 * len(BOUNDS)


def rastrigin(x: Sequence[float]) -> float:
    return sum(v * v + 10 - 10 * math.cos(2 * math.pi * v) for v in x)


def run(seed: int) -> list[tuple[int, float]]:
    """Each improvement with its evaluation, so that the time to a target is exact, and then the run's end."""
    rows: list[tuple[int, float]] = []
    count = 0

    def counted(x: Sequence[float]) -> float:
        nonlocal count
        count += 1
        value = float(rastrigin(x))
        if count <= BUDGET and (not rows or value < rows[-1][1]):
            rows.append((count, value))
        return value

    differential_evolution(counted, BOUNDS, seed=seed, maxiter=BUDGET // POPULATION, tol=0, polish=False)
    return [*rows, (min(count, BUDGET), rows[-1][1])]


table = csv.writer(sys.stdout, lineterminator="\n")
table.writerow(["problem", "arm", "seed", "evaluations", "best"])
for seed in range(int(sys.argv[1]) if len(sys.argv) > 1 else 20):
    table.writerows([PROBLEM, "SciPy DE", seed, evaluations, best] for evaluations, best in run(seed))
