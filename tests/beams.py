"""Problems for tests: from a few lines of YAML, or drawn at random."""

import json
from dataclasses import replace
from pathlib import Path
from textwrap import dedent, indent

from solgen.errors import InputError
from solgen.problem.reader import read_set, read_text

PROBLEM_SETS = Path(__file__).parent.parent / "problem_sets"


def set_text(*problems, **keys):
    return json.dumps({**keys, "problems": list(problems)}, indent=1)


def problem_from(description, **changes):
    """One resolved problem, from a dict or from the YAML of its keys."""
    is_yaml = isinstance(description, str)
    text = "problems:\n  -\n" + indent(dedent(description), "    ") if is_yaml else set_text(description)
    return replace(read_text(text).pools[0].templates[0].resolve(()), **changes)


def example(stem, problem_id):
    pools = read_set(PROBLEM_SETS / f"{stem}.yaml").pools
    return next(pool.templates[0] for pool in pools if pool.templates[0].id == problem_id).resolve(())


def random_problem(chance, hard=False, crowded=False, symbolic=False):
    """A stable beam as a dict. `hard` ones may be indeterminate, hinged, sprung, settled or heated."""
    while True:
        description = _attempt(chance, hard, crowded, symbolic)
        try:
            problem_from(description)
        except InputError as error:
            if not hard:
                raise AssertionError(f"{description}: {error}") from None
        else:
            return description


def _attempt(chance, hard, crowded, symbolic):
    us = chance.random() < 0.25
    force, length = ("kip", "ft") if us else ("kN", "m")
    parts = chance.choice([4, 6] if symbolic else [40] if crowded else [8, 10, 12])
    span = chance.choice([10, 12, 20, 24] if us else [4, 5, 6, 8, 9])

    def at(i):
        return f"{i}*L/{parts}" if symbolic else f"{i * span}/{parts} {length}"

    def size(kind):
        n = chance.randint(1, 4) if symbolic else chance.randint(2, 60) / 2
        unit = {"force": force, "couple": f"{force}*{length}", "spread": f"{force}/{length}"}[kind]
        return f"{n}*w" + {"force": "*L", "couple": "*L^2", "spread": ""}[kind] if symbolic else f"{n} {unit}"

    def stretch():
        return dict(zip(("from", "to"), map(at, sorted(chance.sample(range(parts + 1), 2))), strict=True))

    def load():
        kind = chance.choice(["force", "force", "couple", "uniform", "triangle", "trapezoid"])
        place = at(chance.randint(cluster, cluster + 4) if crowded else chance.randint(0, parts))
        if kind == "couple":
            return {"couple": size("couple"), "at": place, "direction": chance.choice(["cw", "ccw"])}
        way = {"direction": "left" if vertical else "up"} if chance.random() < 0.2 else {}
        if kind == "force":
            return {"force": size("force"), "at": place, **way}
        ends = {"uniform": size("spread"), "triangle": chance.sample([0, size("spread")], 2)}
        return {"distributed": ends.get(kind, [size("spread"), size("spread")]), **stretch(), **way}

    cluster, vertical = chance.randint(0, parts - 4), chance.random() < 0.1
    problem = {"length": at(parts), "orientation": "vertical" if vertical else "horizontal"}
    problem["loads"] = [load() for _ in range(chance.randint(5, 8) if crowded else chance.randint(1, 3))]
    layout = chance.choice(["simple", "simple", "cantilever", "overhang", "overhang"])
    if hard:
        places = sorted(chance.sample(range(parts + 1), chance.randint(2, 4)))
        problem["supports"] = [_hard_support(chance, at(i), force, length, symbolic) for i in places]
        problem["hinges"] = [at(i) for i in chance.sample(range(1, parts), chance.choice([0, 0, 1, 1, 2]))]
        if not symbolic and chance.random() < 0.15:
            problem["loads"].append({"thermal": "30 K", "alpha": "12e-6 /K", "depth": "300 mm", **stretch()})
    elif layout == "cantilever":
        problem["supports"] = [{"type": "fixed", "at": at(chance.choice([0, parts]))}]
    else:
        reach = parts // 3 if layout == "overhang" else 0
        first, last = chance.randint(0, reach), parts - chance.randint(0, reach)
        problem["supports"] = [{"type": "pin", "at": at(first)}, {"type": "roller", "at": at(last)}]
    inertia = (
        ("I0", "2*I0") if symbolic else ("900 in^4", "1500 in^4") if us else ("240e6 mm^4", "480e6 mm^4")
    )
    problem |= {} if symbolic else {"E": "29000 ksi" if us else "200 GPa"}
    if chance.random() < 0.2:
        step = at(chance.randint(1, parts - 1))
        problem["segments"] = [
            {"from": 0, "to": step, "I": inertia[1]},
            {"from": step, "to": at(parts), "I": inertia[0]},
        ]
    else:
        problem["I"] = inertia[0]
    extras = ["diagrams", "elastic_curve", "max_slope", "max_moment", "max_shear"]
    extras += [{name: at(chance.randint(0, parts))} for name in ("slope", "moment", "shear")]
    problem["find"] = [
        "reactions",
        {"deflection": at(chance.randint(0, parts))},
        "max_deflection",
        *chance.sample(extras, 2),
    ]
    return problem


def _hard_support(chance, at, force, length, symbolic):
    kind = chance.choice(["pin", "roller", "roller", "fixed", "guided", "spring"])
    support = {"type": kind, "at": at}
    if kind == "spring":
        support["k"] = "12*E*I0/L^3" if symbolic else f"{chance.randint(2, 9) * 500} {force}/{length}"
    elif kind in ("pin", "roller") and not symbolic and chance.random() < 0.3:
        support |= chance.choice([{"settlement": "8 mm"}, {"k_rot": f"9000 {force}*{length}"}])
    return support
