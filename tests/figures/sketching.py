"""Small sketches to test with, and strategies for random ones."""

from itertools import pairwise

from hypothesis import strategies as st

from solgen.derivation.sketches import (
    Arrow,
    Bar,
    BeamPanel,
    CutFace,
    Heat,
    Letter,
    Line,
    Mark,
    Measure,
    PlotPanel,
    Prop,
    SectionSketch,
    Sketch,
    Spread,
    Turn,
)
from solgen.maths.nodes import Name
from solgen.mechanics.section import SIZES

SPAN = 10.0
LABELS = [
    "P",
    "R_{A}",
    r"20\ \mathrm{kN}",
    r"137.5\ \mathrm{kN{\cdot}m}",
    r"w_{0}\sin(\pi x/L)",
    "-5wL^{4}/384EI",
    r"\tfrac{3}{8}P(a + b)^{2}(2a + 3b)/(a + 2b)",
    r"-10.99\text{ at }x = 2.970\ \mathrm{m}",
]
FORMULAS = [
    *LABELS,
    r"\theta_{B}",
    "t_{B/A}",
    "M/EI",
    r"\bar{x}_{1}",
    r"\Delta T {}={} 30\ \mathrm{{}^{\circ}C}",
    r"1.25{}^{\circ}",
    r"65\times 10^{6}\ \mathrm{mm^{4}}",
    r"13\,000\ \mathrm{kip/ft}",
    r"L/\sqrt{3}",
    r"\sqrt[3]{a^{2} - b^{2}}",
    r"\sqrt{\frac{L^{2} - b^{2}}{3}}",
    r"w_{0}\biggl(1 - \frac{x}{L}\biggr)",
    r"P\bigl[a + (b - c)\bigr]^{2}",
    r"\langle x - 3\rangle^{-1}",
    r"\left|v_{\max}\right|",
    r"\left|\frac{x}{L}\right|",
    r"\mathrm{e}^{-x/L}\ln(2)",
    r"\int_{0}^{L} M\,m\,dx",
    r"\frac{dv}{dx}",
    r"v_{1}''(2^{-})",
    r"\mathit{span}\,\omega_{a,b}",
    r"\text{Case 1: tangent, at A}",
    r"V\ (\mathrm{\mu m})",
    "=",
]


def beam(vertical=False, **parts):
    return Sketch((BeamPanel((Bar(0, SPAN),), **parts),), 0, SPAN, "A beam.", vertical)


def label(scene, latex):
    (found,) = [one for one in scene.labels if one.latex == latex]
    return found


def body(scene):
    """The left, bottom, right and top of the beam."""
    xs, ys = zip(
        *(point for fill in scene.fills if fill.colour == "steel" for point in fill.points), strict=True
    )
    return min(xs), min(ys), max(xs), max(ys)


def heads(scene, colour):
    """The tip of each arrowhead, with the direction in which it points."""
    triangles = [fill.points for fill in scene.fills if fill.colour == colour and len(fill.points) == 3]
    return [(tip, (tip[0] - (a[0] + b[0]) / 2, tip[1] - (a[1] + b[1]) / 2)) for tip, a, b in triangles]


@st.composite
def sketches(draw, vertical):
    """Up to three panels. Half of all positions fall in one twentieth of the span, or on an end."""
    rng = draw(st.randoms(use_true_random=True))
    crowd = rng.choice([0, 0.95 * SPAN, rng.uniform(0, 0.95 * SPAN)])

    def at():
        return rng.choice(
            [crowd + rng.uniform(0, SPAN / 20), rng.choice([0, SPAN]), *(rng.uniform(0, SPAN),) * 2]
        )

    def name():
        return Name(rng.choice(LABELS))

    def some(make, most):
        return tuple(make() for _ in range(rng.choice([0, 1, rng.randint(0, most)])))

    def coin():
        return rng.random() < 0.5

    def stretch():
        start, end = sorted((at(), at()))
        return (start, end) if start < end else (0, SPAN)

    def row():
        ticks = sorted({0, SPAN, *some(at, 12)})
        return tuple(Measure(a, b, name()) for a, b in pairwise(ticks))

    def prop():
        kind = rng.choice(["pin", "roller", "fixed", "guided", "spring"])
        return Prop(kind, at(), coin() and coin(), coin() and coin(), coin() and coin(), some(name, 3))

    def spread():
        start, end = stretch()
        intensities = tuple(rng.choice([0, -1, rng.uniform(-9, 9)]) for _ in range(rng.choice([2, 2, 9])))
        labels = some(lambda: (rng.choice([start, end, (start + end) / 2]), name()), 2)
        return Spread(start, end, intensities, labels, coin() and coin(), coin() and coin())

    def xy():
        return at(), rng.uniform(-5, 5)

    def letters():
        return some(lambda: Letter(at(), Name(rng.choice("ABMW"))), 12)

    def beam_panel():
        step = rng.uniform(1, 9)
        bars = Bar(0, step, (rng.uniform(0.3, 4), 1), name()), Bar(step, SPAN)
        return BeamPanel(
            bars[: rng.randint(1, 2)],
            some(prop, 15),
            some(at, 2),
            letters(),
            some(lambda: Arrow(at(), coin(), name(), rng.choice(["load", "reaction", "virtual"])), 12),
            some(lambda: Turn(at(), coin(), name()), 4),
            some(spread, 4),
            some(lambda: Heat(*stretch(), name()), 1),
            some(lambda: CutFace(rng.choice([0, step, SPAN]), coin(), coin(), name(), name()), 2),
            some(row, 3),
            (Name("x"), Name("v")) if coin() else None,
            tuple(sorted(some(xy, 9))),
            name() if coin() else None,
        )

    def plot_panel():
        return PlotPanel(
            name(),
            some(lambda: tuple(sorted(some(xy, 20))), 3),
            coin(),
            some(lambda: Mark(*xy(), name(), coin(), coin() and coin()), 12),
            some(lambda: Line(xy(), xy(), name(), coin()), 3),
            letters(),
            some(row, 2),
        )

    panels = tuple(rng.choice([beam_panel, plot_panel])() for _ in range(rng.randint(0, 2)))
    return Sketch((beam_panel(), *panels), 0, SPAN, "A beam.", vertical, some(at, 8))


@st.composite
def section_sketches(draw):
    shape = draw(st.sampled_from(sorted(SIZES)))
    b, h, share = draw(st.floats(10, 400)), draw(st.floats(10, 400)), draw(st.floats(0.01, 0.45))
    values = {"b": b, "h": h, "d": h, "t": share * min(b, h), "tf": share * h, "tw": share * b}
    names = st.sampled_from(LABELS).map(Name)
    sizes = tuple((values[size], draw(names)) for size in SIZES[shape])
    centroid = h * (draw(st.floats(0.5, 0.95)) if shape == "tee" else 0.5)
    return SectionSketch(shape, sizes, centroid, draw(st.none() | names), "A section.")
