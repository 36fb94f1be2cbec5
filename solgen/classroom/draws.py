"""Deal a version of each problem to each student."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from solgen.classroom.deck import Deck, Offer
from solgen.classroom.screening import Choice, Mapper
from solgen.classroom.shuffle import stable_hash
from solgen.classroom.students import id_order, numbered_students
from solgen.errors import InputError, Mistake
from solgen.problem.resolved import Problem
from solgen.problem.sets import Pool, ProblemSet, Template


@dataclass(frozen=True, slots=True)
class Draw:
    """One version of one problem: its id, and an index along each of its axes."""

    problem: str
    choice: Choice


@dataclass(frozen=True)
class Deal:
    """Each student's draws, in the order of the file. `warnings` say where versions ran out."""

    draws: Mapping[str, tuple[Draw, ...]]
    warnings: tuple[Mistake, ...]
    decks: Mapping[str, Deck]


def templates_of(problem_set: ProblemSet) -> dict[str, Template]:
    return {template.id: template for pool in problem_set.pools for template in pool.templates}


def resolve_draws(problem_set: ProblemSet, draws: Iterable[Draw]) -> tuple[Problem, ...]:
    templates = templates_of(problem_set)
    return tuple(templates[draw.problem].resolve(draw.choice) for draw in draws)


def first_variant(problem_set: ProblemSet, seed: str | None = None) -> tuple[Problem, ...]:
    """What the first of any number of numbered students gets."""
    first = numbered_students(1)[0].id
    return resolve_draws(problem_set, deal(problem_set, [first], seed).draws[first])


def deal(
    problem_set: ProblemSet,
    students: Iterable[str],
    seed: str | None = None,
    mapper: Mapper | None = None,
    used: Mapping[str, Sequence[bytes]] | None = None,
) -> Deal:
    """`used` has the fingerprints already handed out, by problem. `mapper` may screen in other processes."""
    seed = problem_set.seed if seed is None else seed
    templates = templates_of(problem_set)
    decks = {name: Deck(template, seed, (used or {}).get(name, ())) for name, template in templates.items()}
    draws: dict[str, tuple[Draw, ...]] = dict.fromkeys(sorted(students, key=id_order), ())
    mistakes: list[Mistake] = []
    for pool in problem_set.pools:
        try:
            for student, own in _deal_pool(pool, decks, list(draws), mapper):
                draws[student] += own
        except InputError as error:
            mistakes += error.mistakes
    if mistakes:
        raise InputError(mistakes)
    shared = (deck for deck in decks.values() if max(deck.uses.values(), default=0) > 1)
    return Deal(draws, tuple(map(_ran_out, shared)), decks)


def _deal_pool(
    pool: Pool, decks: Mapping[str, Deck], students: list[str], mapper: Mapper | None
) -> Iterator[tuple[str, tuple[Draw, ...]]]:
    in_file = [decks[template.id] for template in pool.templates]
    ranked = {student: _ranked(in_file, student) for student in students}
    for deck in in_file:
        likely = [student for student in students if deck in ranked[student][: pool.pick]]
        if mapper and likely:
            deck.screen_ahead(likely, mapper)
    for student in students:
        offers: dict[Deck, Offer] = {}
        for deck in ranked[student]:
            offers[deck] = deck.offer(student)
            if sum(not offer.uses for offer in offers.values()) == pool.pick:
                break
        chosen = sorted(offers, key=lambda deck: offers[deck].uses)[: pool.pick]
        for deck in chosen:
            deck.take(offers[deck])
        yield student, tuple(Draw(d.template.id, offers[d].choice) for d in in_file if d in chosen)


def _ranked(decks: Sequence[Deck], student: str) -> list[Deck]:
    """The student's own order of a pool, in which adding a problem does not disturb the others."""
    return sorted(decks, key=lambda deck: stable_hash(deck.seed, deck.template.id, student, "pool"))


def _ran_out(deck: Deck) -> Mistake:
    name, versions, students = deck.template.id, len(deck.uses), deck.uses.total()
    if versions == 1:
        cause = f"{name} has only one version, so it is the same for all {students:,} students who get it."
    else:
        most = max(deck.uses.values())
        cause = (
            f"{name} ran out of versions: {students:,} students share {versions:,}, at most {most} to each."
        )
    cure = "For more, widen a range, make a step finer or loosen `require`."
    fixed = "If it is meant to differ, put a range or a `choose` in its `given`."
    return Mistake(cause, cure if deck.template.axes else fixed, deck.template.place)
