"""What an instructor would script today for class.yaml: the baseline of whole_class.py.

For each student SymBeam solves and plots the five beams, and pdflatex runs twice over one document with
the givens, reactions, equations and plots. It makes no separate sheet and checks nothing. The numbers are
read from solgen's record, so both sides work on the same beams.

    python scripted_class.py variants.json FOLDER JOBS PDFLATEX
"""

import json
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import matplotlib.pyplot as plt
from symbeam import beam as SymBeam
from sympy import Rational, Symbol, latex

plt.switch_backend("pdf")
x = Symbol("x")
FOOT, KIP = Rational("0.3048"), Rational("4448.2216152605")


def prismatic(length, modulus, inertia, supports):
    beam = SymBeam(length)
    beam.set_young(0, length, modulus)
    beam.set_inertia(0, length, inertia)
    for at, kind in supports.items():
        beam.add_support(at, kind)
    return beam


def end_couples(L, M1, M2):
    beam = prismatic(L, 200 * 10**9, Rational(80, 10**6), {0: "pin", L: "roller"})
    beam.add_point_moment(0, -M1)
    beam.add_point_moment(L, M2)
    return beam


def stepped(a, L, P):
    beam = SymBeam(L)
    beam.set_young(0, L, 200 * 10**9)
    beam.set_inertia(0, a, Rational(60, 10**6))
    beam.set_inertia(a, L, Rational(120, 10**6))
    beam.add_support(L, "fixed")
    beam.add_point_load(0, -P)
    return beam


def force_and_ramp(L, P, w):
    beam = prismatic(L, 200 * 10**9, Rational(65, 10**6), {0: "pin", L: "roller"})
    beam.add_point_load(L / 4, -P)
    beam.add_distributed_load(L / 2, L, -2 * w * (L - x) / L)
    return beam


def timber_cantilever(w, P, h):
    beam = prismatic(6, 12 * 10**9, h**3 / 60, {0: "fixed"})
    beam.add_distributed_load(0, 3, -w)
    beam.add_point_load(Rational(9, 2), -4000)
    beam.add_point_load(6, -P)
    return beam


def us_overhang(a, s, w):
    a, s, w = a / FOOT, s / FOOT, w * FOOT / KIP
    beam = prismatic(a + s, 29000 * 12**2, Rational(510, 12**4), {a: "pin", a + s: "roller"})
    beam.add_distributed_load(0, a, -w * x / a)
    beam.add_distributed_load(a, a + s, -w)
    return beam


def worked(problem, plot):
    given = {name: Rational(value) for name, value in problem["given"].items()}
    beam = globals()[problem["id"].replace("-", "_")](**given)
    beam.solve(output=False)
    figure, _ = beam.plot()
    figure.savefig(plot)
    plt.close(figure)
    lines = [r",\quad ".join(f"{name} = {float(value):g}" for name, value in given.items())]
    lines += [
        f"R({latex(point.x_coord)}) = {latex(point.reaction_force)}"
        for point in beam.points
        if point.has_reaction_force()
    ]
    for part in beam.segments:
        curves = {"V": part.shear_force, "M": part.bending_moment, "v'": part.rotation, "v": part.deflection}
        lines.append(rf"{latex(part.x_start)} \le x \le {latex(part.x_end)}:")
        lines += [f"{name} = {latex(curve)}" for name, curve in curves.items()]
    shown = "\n".join(rf"\[{line}\]" for line in lines)
    return rf"\section{{{problem['id']}}}{shown}\includegraphics[width=.8\linewidth]{{{plot.name}}}"


def student(folder, pdflatex, variant):
    name = variant["id"]
    body = "\n".join(worked(own, folder / f"{name}-{own['id']}.pdf") for own in variant["problems"])
    head = r"\documentclass{article}\usepackage{amsmath,graphicx}"
    (folder / f"{name}.tex").write_text(rf"{head}\begin{{document}}{body}\end{{document}}")
    for _ in range(2):
        command = [pdflatex, "-interaction=batchmode", "-halt-on-error", f"{name}.tex"]
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)


def main(record, folder, jobs, pdflatex):
    Path(folder).mkdir()
    variants = json.loads(Path(record).read_bytes())["variants"]
    with ProcessPoolExecutor(int(jobs)) as pool:
        list(pool.map(partial(student, Path(folder), pdflatex), variants))


if __name__ == "__main__":
    main(*sys.argv[1:])
