"""Random beams through every method that suits them. `derive` also holds each to the stiffness solver."""

import random
from dataclasses import fields, replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from solgen.algebra.sampling import number_at
from solgen.derivation.habits import Habits
from solgen.derivation.methods.catalogue import METHODS, objection
from solgen.derivation.solve import derive
from solgen.problem.resolved import Notation
from tests.beams import problem_from, random_problem

habits = st.builds(Habits, **{field.name: st.booleans() for field in fields(Habits)})
notations = st.builds(
    Notation, shear_sign=st.sampled_from(["dM/dx", "-dM/dx"]), constants=st.sampled_from(["C1", "A", "C1-D1"])
)


def assert_methods_agree(description, notation, habit):
    problem = problem_from(description)
    suited = [method for method in METHODS if not objection(method, problem.beam)]
    first, *others = (
        derive(replace(problem, methods=(method,)), notation, habit).answers for method in suited
    )
    assert others
    for answers in others:
        assert [answer.key for answer in answers] == [answer.key for answer in first]
        for own, other in zip(first, answers, strict=True):
            if own.inexact or other.inexact:
                sizes = [float(number_at(a.value, problem.beam.domain.generic)) for a in (own, other)]
                assert sizes[0] == pytest.approx(sizes[1], rel=1e-14)
            else:
                assert (own.value, own.pieces) == (other.value, other.pieces)


@pytest.mark.parametrize(
    ("kind", "count"),
    [
        ({}, 60),
        ({"crowded": True}, 10),
        ({"hard": True}, 60),
        ({"symbolic": True}, 8),
        ({"hard": True, "symbolic": True}, 5),
    ],
)
def test_methods_agree(kind, count):
    @settings(
        max_examples=count,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(st.integers(0, 2**32), notations, habits)
    def run(seed, notation, habit):
        assert_methods_agree(random_problem(random.Random(seed), **kind), notation, habit)

    run()
