"""The LaTeX for single characters, within what T1 and TS1 Latin Modern and the maths fonts hold."""

import unicodedata

from pylatex.utils import escape_latex


def _commands(characters: str, names: str) -> dict[str, str]:
    return {character: f"\\{name}" for character, name in zip(characters, names.split(), strict=True)}


SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱˣ", "0123456789+−=()nix", strict=True))
SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣ", "0123456789+−=()aeoxhklmnpstijr", strict=True))

MATHS_SYMBOLS = {
    **_commands(
        "αβγδεϵζηθϑικ", "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa"
    ),
    **_commands("λμµνξπϖρϱσςτ", "lambda mu mu nu xi pi varpi rho varrho sigma varsigma tau"),
    **_commands("υφϕχψω", "upsilon varphi phi chi psi omega"),
    **_commands("ΓΔ∆ΘΛΞΠΣΥΦΨΩ", "Gamma Delta Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"),
    **{greek: rf"\mathrm{{{latin}}}" for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)},
    **_commands(
        "×·⋅∙÷±∓∗∘∖∩∪⊗⊕⊙", "times cdot cdot cdot div pm mp ast circ setminus cap cup otimes oplus odot"
    ),
    **_commands("≤⩽≥⩾≠≈≃≅≡∼∝≪≫", "leq leq geq geq neq approx simeq cong equiv sim propto ll gg"),
    **_commands(
        "∈∉⊂⊥⟂∥∣∠△∅∀∃", "in notin subset perp perp parallel mid angle triangle emptyset forall exists"
    ),
    **_commands("∞∂∇∫∮∑∏√ℓ…⋯", "infty partial nabla int oint sum prod surd ell ldots cdots"),
    **_commands("→←↑↓↔↕", "rightarrow leftarrow uparrow downarrow leftrightarrow updownarrow"),
    **_commands("⇒⇐⇔⟨⟩〈〉", "Rightarrow Leftarrow Leftrightarrow langle rangle langle rangle"),
    **dict.fromkeys("−–‐‑", "-"),
    **{"ο": "o", "′": "'", "’": "'", "″": "''", "‴": "'''", "∕": "/", "⁄": "/"},
}

_SPELT_OUT = {
    **{
        character: command + "{}"
        for character, command in _commands(
            "'\"`^<>|‘’ʼʻ−",
            "textquotesingle textquotedbl textasciigrave textasciicircum textless textgreater textbar "
            "textquoteleft textquoteright textquoteright textquoteleft textminus",
        ).items()
    },
    **dict.fromkeys("‐‑", "{-}"),
    **dict.fromkeys("\u2009\u200a\u202f", r"\,"),
    # Zero-width spaces and direction marks, which word processors leave behind, have nothing to print.
    **dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\u2060\u2061\u2062\ufeff\ufe0f", ""),
    **{"\u00ad": r"\-", "˚": "°", "‒": "–", "―": "—", "⁄": "/", "⌀": "Ø"},
}
# What LaTeX's own UTF-8 input sets in these fonts.
_NATIVE = frozenset(map(chr, range(0xA1, 0x17F))) - frozenset("ĦħĸĿŀŉŦŧ") | frozenset("ȘșȚț–—“”„‚‹›†‡•…‰€™№")
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328\u0331",
        "`'^~=u.\"rHvdckb",
        strict=True,
    )
)


def text_character(character: str) -> str | None:
    """The LaTeX that sets a character in the text font, or None where that font cannot."""
    if character in _SPELT_OUT:
        return _SPELT_OUT[character]
    if " " <= character <= "~" or character == "\u00a0":
        return str(escape_latex(character))
    if character in _NATIVE:
        return character
    parts = unicodedata.normalize("NFD", character)
    letter, marks = parts[0], parts[1:]
    if letter.isascii() and letter.isalpha() and marks in _ACCENTS:
        return f"\\{_ACCENTS[marks]}{{{letter}}}"
    return None
