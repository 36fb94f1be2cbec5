from fractions import Fraction as F
from itertools import product

import numpy as np
import pytest

from solgen.algebra.domain import Domain
from solgen.errors import Refusal
from solgen.mechanics.beam import Beam, Point, Support
from solgen.mechanics.stability import require_stable


def motion(supports, hinges=()):
    held = tuple(Support(kind, F(at)) for at, kind in supports.items())
    points = tuple(Point(name, F(at)) for at, name in enumerate("ABCDEF"))
    try:
        require_stable(Beam(F(5), held, (), (), points, Domain(), tuple(map(F, hinges))))
    except Refusal as refusal:
        return refusal.cause
    return None


@pytest.mark.parametrize(
    ("supports", "hinges", "said"),
    [
        ({}, (), "no supports"),
        ({1: "pin"}, (), "it can turn about B"),
        ({0: "guided", 5: "guided"}, (), "it can move up and down"),
        ({0: "fixed"}, (2,), "the part from C to F can turn about C"),
        ({0: "pin", 5: "roller"}, (2,), "fold at the hinge at C"),
    ],
)
def test_the_message_says_what_can_move(supports, hinges, said):
    assert said in motion(supports, hinges)


@pytest.mark.parametrize("hinges", [(), (1,), (1, 3), (3, 4), (1, 3, 4)])
def test_a_beam_is_stable_exactly_when_its_restraints_stop_every_rigid_motion(hinges):
    choices = [(None, "roller") if at in hinges else (None, "roller", "fixed", "guided") for at in range(6)]
    for kinds in product(*choices):
        supports = {at: kind for at, kind in enumerate(kinds) if kind}
        rows = [[0] * (2 + len(hinges))]
        rows += [[1, at, *(max(at - h, 0) for h in hinges)] for at, k in supports.items() if k != "guided"]
        rows += [[0, 1, *(at > h for h in hinges)] for at, k in supports.items() if k != "roller"]
        assert (motion(supports, hinges) is None) == (np.linalg.matrix_rank(rows) == 2 + len(hinges)), (
            supports
        )
