import pickle
from collections import Counter
from fractions import Fraction

import pytest

from solgen.classroom import deck
from solgen.classroom.draws import deal, first_variant, resolve_draws
from solgen.classroom.students import numbered_students
from solgen.errors import InputError
from tests.classroom.sets import CANTILEVER, SPAN, givens, pool, problem_set


def ids(count):
    return [student.id for student in numbered_students(count)]


def hands(problems, count, **options):
    dealt = deal(problems, ids(count), **options)
    return [resolve_draws(problems, draws) for draws in dealt.draws.values()], dealt.warnings


def numbers(problem):
    return tuple(givens(problem).values())


def test_every_version_is_used_before_any_is_shared():
    dealt, warnings = hands(problem_set(CANTILEVER), 20)
    assert {numbers(p) for (p,) in dealt} == {(Fraction(n, 2), p) for n in range(4, 9) for p in (3, 6, 9, 12)}
    assert not warnings


def test_versions_that_run_out_are_shared_evenly_with_a_warning():
    dealt, (warning,) = hands(problem_set(CANTILEVER), 45)
    assert sorted(Counter(numbers(p) for (p,) in dealt).values()) == [2] * 15 + [3] * 5
    assert "tip ran out of versions: 45 students share 20" in warning.cause


def test_the_draws_never_change():
    # Instructors rely on a seed giving the same numbers in every release.
    dealt, _ = hands(problem_set(CANTILEVER, SPAN), 3)
    assert [numbers(tip) + numbers(span) for tip, span in dealt] == [
        (3.0, 9.0, 26.0),
        (3.0, 6.0, 10.0),
        (3.5, 6.0, 33.0),
    ]


def test_the_seed_matters_but_not_the_order_or_the_other_problems():
    both = deal(problem_set(SPAN, CANTILEVER), ids(25)).draws
    alone = deal(problem_set(CANTILEVER), reversed(ids(25))).draws
    assert alone == {student: draws[1:] for student, draws in both.items()}
    assert deal(problem_set(CANTILEVER), ids(25), seed="2").draws != alone


def test_the_first_variant_is_that_of_the_first_student():
    problems = problem_set(pool(1, CANTILEVER, SPAN))
    for seed in ("a", "b", "c", None):
        dealt, _ = hands(problems, 30, seed=seed)
        assert list(map(givens, first_variant(problems, seed))) == list(map(givens, dealt[0]))


def test_screening_elsewhere_changes_nothing():
    calls = []

    def elsewhere(function, items):
        calls.append(function)
        return [pickle.loads(pickle.dumps(function))(item) for item in items]

    problems = problem_set(pool(1, CANTILEVER, SPAN + "    require: [w > 20 kN/m]\n"))
    assert deal(problems, ids(70), mapper=elsewhere).draws == deal(problems, ids(70)).draws
    assert calls


def test_conditions_on_givens_and_results_are_met():
    text = CANTILEVER + "    require: [P > 3 kN, abs(max_deflection) < 5 mm]\n"
    dealt, _ = hands(problem_set(text), 20)
    lengths = [Fraction(n, 2) for n in range(4, 9)]
    sound = {(L, P) for L in lengths for P in (6, 9, 12) if Fraction(5, 1000) > P * L**3 / (3 * 9000)}
    assert {numbers(p) for (p,) in dealt} == sound


def test_a_load_off_the_beam_and_an_unstable_beam_are_passed_over():
    text = CANTILEVER.replace("at: L}]", "at: 3.5 m}]").replace(
        "[{type: fixed, at: 0}]", "[{one_of: [{type: fixed, at: 0}, {type: pin, at: 0}]}]"
    )
    dealt, _ = hands(problem_set(text), 12)
    assert {(p.beam.length, p.beam.supports[0].kind) for (p,) in dealt} == {(3.5, "fixed"), (4, "fixed")}


def test_a_version_that_cannot_be_solved_as_asked_is_passed_over():
    text = SPAN.replace("{distributed: w}", "{one_of: [{distributed: w}, {distributed: [0, w]}]}")
    dealt, _ = hands(problem_set(text + "    symmetry: true\n"), 8)
    assert all(p.beam.loads[0].intensity.is_constant for (p,) in dealt)


def test_an_unused_given_makes_no_new_version():
    text = CANTILEVER.replace("{force: P, at: L}", "{one_of: [{force: P, at: L}, {force: 1 kN, at: L}]}")
    dealt, warnings = hands(problem_set(text), 25)
    assert len({(p.beam.length, p.beam.loads) for (p,) in dealt}) == 25
    assert not warnings


def test_a_huge_range_is_not_enumerated():
    dealt, _ = hands(problem_set(CANTILEVER.replace("step: 0.5 m", "step: 0.00000001 m")), 5)
    assert len({numbers(p) for (p,) in dealt}) == 5


def test_a_hopeless_condition_is_named(monkeypatch):
    monkeypatch.setattr(deck, "HOPELESS_DRAWS", 40)
    text = CANTILEVER.replace("step: 0.5 m", "step: 0.000001 m") + "    require: [P > 3 kN, L > 5 m]\n"
    with pytest.raises(InputError, match=r"homework.yaml:14: .*`L > 5 m`: 40 of the 40 draws"):
        first_variant(problem_set(text))


def test_a_fault_in_every_draw_is_reported_with_its_line():
    with pytest.raises(InputError, match=r"homework.yaml:12: "):
        first_variant(problem_set(CANTILEVER.replace("force: P, at: L", "force: P, at: L + 1 m")))


def test_a_pool_deals_its_pick_in_file_order_and_prefers_unused_versions():
    fixed = [SPAN.replace("id: span", f"id: s{n}").replace("to: 50", "to: 1") for n in range(4)]
    dealt = deal(problem_set(pool(2, *fixed)), ids(6)).draws
    picked = [[draw.problem for draw in draws] for draws in dealt.values()]
    assert all(len(set(own)) == 2 and own == sorted(own) for own in picked)
    assert sorted(picked[0] + picked[1]) == ["s0", "s1", "s2", "s3"]
    assert set(Counter(name for own in picked for name in own).values()) == {3}
