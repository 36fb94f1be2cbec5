"""A beam in words, for a reader who cannot see its figure."""

from solgen.algebra.exact import Exact
from solgen.algebra.units import FORCE, INTENSITY, LENGTH, MOMENT, TEMPERATURE
from solgen.derivation.actions import is_linear
from solgen.derivation.work import Work
from solgen.maths.plain import plain
from solgen.mechanics.beam import Beam, Couple, Distributed, Force, Load, Support

_SUPPORTS = {
    "pin": "a pin",
    "roller": "a roller",
    "fixed": "a fixed support",
    "guided": "a guided support",
    "spring": "a spring",
}


def kind_of(beam: Beam) -> str:
    """One of cantilever, simple, overhanging, propped, fixed, continuous, hinged and other."""
    supports, ends = beam.supports, (0, beam.length)
    kinds = sorted(
        "pin" if s.kind == "roller" else s.kind for s in supports if s.k is None and s.k_rot is None
    )
    at_ends = all(support.at in ends for support in supports)
    if beam.hinges:
        return "hinged"
    if len(kinds) < len(supports):
        return "other"
    if kinds == ["pin", "pin"]:
        return "simple" if at_ends else "overhanging"
    names = {("fixed",): "cantilever", ("fixed", "pin"): "propped", ("fixed", "fixed"): "fixed"}
    if at_ends and tuple(kinds) in names:
        return names[tuple(kinds)]
    return "continuous" if len(supports) > 2 else "other"


def beam_in_words(work: Work) -> str:
    beam = work.beam
    places = ", ".join(f"{point.name} at {_length(work, point.at)}" for point in beam.points)
    held = [_support_in_words(work, support) for support in beam.supports]
    held += [f"a hinge at {beam.name_at(hinge)}" for hinge in beam.hinges]
    loads = "; ".join(_load_in_words(work, load) for load in beam.loads) or "none"
    noun, origin = ("A vertical member", "foot") if beam.vertical else ("A beam", "left end")
    whole = f"{noun} of length {_length(work, beam.length)}, with {', '.join(held)}."
    return f"{whole} Points, from its {origin}: {places}. Loads: {loads}."


def _length(work: Work, value: Exact) -> str:
    return plain(work.script.quantity(value, LENGTH))


def _support_in_words(work: Work, support: Support) -> str:
    facts = (
        ("stiffness", support.k, INTENSITY),
        ("rotational stiffness", support.k_rot, MOMENT),
        ("settlement", support.settlement, LENGTH),
    )
    details = ", ".join(
        f"{name} {plain(work.script.quantity(value, unit))}" for name, value, unit in facts if value
    )
    return f"{_SUPPORTS[support.kind]} at {work.beam.name_at(support.at)}" + (
        f" ({details})" if details else ""
    )


def _load_in_words(work: Work, load: Load) -> str:
    script, name = work.script, work.beam.name_at
    ways = ("to the left", "to the right") if work.beam.vertical else ("down", "up")
    if isinstance(load, Force):
        return (
            f"{plain(script.size(load.value, FORCE))} {ways[script.points_up(load.value)]} at {name(load.at)}"
        )
    if isinstance(load, Couple):
        sense = "counter-clockwise" if script.points_up(load.value * work.beam.turn) else "clockwise"
        return f"a {sense} couple of {plain(script.size(load.value, MOMENT))} at {name(load.at)}"
    over = f"from {name(load.start)} to {name(load.end)}"
    if not isinstance(load, Distributed):
        return f"a temperature difference of {plain(script.quantity(load.difference, TEMPERATURE))} {over}"
    if not is_linear(load.intensity):
        return f"a distributed load of {plain(script.function(-load.intensity, script.x))} {ways[0]} {over}"
    ends = dict.fromkeys(load.intensity(at) for at in (load.start, load.end))
    sizes = [
        f"{plain(script.size(value, INTENSITY))} {ways[script.points_up(value)]}" if value else "zero"
        for value in ends
    ]
    return f"a distributed load of {' changing linearly to '.join(sizes)} {over}"
