"""Solving, recording and checking one numeric beam, beside SymBeam's `solve` alone.

Both get the same five beams, in turn, with new loads in each round so that nothing is remembered.
SymBeam finds the reactions and the equations of V, M, slope and deflection. solgen finds the same,
records every step with its figures' contents, and checks each line against its stiffness solver.
"""

import json
import statistics
import sys
import time
from fractions import Fraction

import sympy
from symbeam import beam as SymBeam

from solgen.derivation.solve import derive
from solgen.problem.reader import read_text

ROUNDS = 30


def beams(n):
    """Length, supports, forces, couples and (from, to, first, last) loads; down and clockwise."""
    half = Fraction(1, 2)
    return {
        "end couples": (6, {0: "pin", 6: "roller"}, [], [(0, 40 + n), (6, -10)], []),
        "two forces": (7, {0: "pin", 7: "roller"}, [(2, 30 + n), (9 * half, 40)], [], []),
        "force and ramp": (6, {0: "pin", 6: "roller"}, [(3 * half, 20 + n)], [], [(3, 6, 15, 0)]),
        "cantilever": (6, {0: "fixed"}, [(9 * half, 4), (6, 6 + n)], [], [(0, 3, 2, 2)]),
        "overhang": (8, {3: "pin", 8: "roller"}, [], [], [(0, 3, 0, 100 + n), (3, 8, 100 + n, 100 + n)]),
    }


def for_solgen(length, supports, forces, couples, spreads, find):
    loads = [{"force": f"{size} kN", "at": f"{at} m"} for at, size in forces]
    loads += [{"couple": f"{size} kN*m", "at": f"{at} m", "direction": "cw"} for at, size in couples]
    loads += [
        {"distributed": [f"{p} kN/m", f"{q} kN/m"], "from": f"{a} m", "to": f"{b} m"}
        for a, b, p, q in spreads
    ]
    problem = {
        "length": f"{length} m",
        "E": "200 GPa",
        "I": "65e6 mm^4",
        "supports": [{"type": kind, "at": f"{at} m"} for at, kind in supports.items()],
        "loads": loads,
        "find": find,
    }
    resolved = read_text(json.dumps({"problems": [problem]})).pools[0].templates[0].resolve(())
    return lambda: derive(resolved)


def for_symbeam(length, supports, forces, couples, spreads):
    x, exact, beam = sympy.Symbol("x"), sympy.Rational, SymBeam(length)
    beam.set_young(0, length, 200 * 10**6)
    beam.set_inertia(0, length, exact(65, 10**6))
    for at, kind in supports.items():
        beam.add_support(at, kind)
    for at, size in forces:
        beam.add_point_load(exact(at), -size)
    for at, size in couples:
        beam.add_point_moment(at, -size)
    for a, b, p, q in spreads:
        beam.add_distributed_load(a, b, -(p + exact(q - p, b - a) * (x - a)))
    return lambda: beam.solve(output=False)


def milliseconds(task):
    start = time.process_time()
    task()
    return (time.process_time() - start) * 1000


def main():
    times = {name: [] for name in beams(0)}
    for n in range(ROUNDS):
        for name, beam in beams(n).items():
            same, more = ["reactions", "elastic_curve"], ["reactions", "elastic_curve", "max_deflection"]
            tasks = for_symbeam(*beam), for_solgen(*beam, same), for_solgen(*beams(n + ROUNDS)[name], more)
            times[name].append([milliseconds(task) for task in tasks])
    medians = {
        name: [statistics.median(column) for column in zip(*rows, strict=True)]
        for name, rows in times.items()
    }
    medians["mean"] = [statistics.mean(column) for column in zip(*medians.values(), strict=True)]
    print(f"One beam: median CPU ms of {ROUNDS} rounds, Python {sys.version.split()[0]}")
    print(f"{'':16}{'SymBeam':>9}{'solgen':>9}{'ratio':>7}{'with max_deflection':>21}{'ratio':>7}")
    for name, (peer, ours, further) in medians.items():
        print(f"{name:16}{peer:9.1f}{ours:9.1f}{peer / ours:7.1f}{further:21.1f}{peer / further:7.1f}")


if __name__ == "__main__":
    main()
