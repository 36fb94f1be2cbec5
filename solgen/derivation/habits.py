"""Choices between equally right ways to work, which a style may make."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Habits:
    primes: bool = False  # v' and v'', not dv/dx
    shear_at_cuts: bool = False  # find V at each cut as well as M
    dummy_integrals: bool = False  # distributed loads enter equilibrium as integrals
    domain_by_domain: bool = False  # use each segment's own conditions at once, and match them last
    macaulay_from_load: bool = False  # reach M by integrating q, not by a cut
    brackets_in_numbers: bool = False  # put numbers into brackets before dropping the negative ones
    restate_solution: bool = False  # write slope and deflection again with their constants
    always_diagrams: bool = False  # end with the diagrams even where they were not asked for
    factored_curves: bool = False  # multiply (x - a) out of a symbolic curve, to factor it
