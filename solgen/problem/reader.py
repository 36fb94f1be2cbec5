"""From a file to a problem set, or to all of the file's mistakes at once."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path, PurePath

from solgen.errors import InputError, Mistake, Place, Refusal
from solgen.problem import limits
from solgen.problem.decoding import decode
from solgen.problem.document import read_document
from solgen.problem.fields import Entry, Findings, Value
from solgen.problem.forms import PoolForm, ProblemForm, SetForm
from solgen.problem.numbers import DECIMAL_COMMA, TWO_READINGS, UNLIKELY_THOUSANDS
from solgen.problem.sets import Pool, ProblemSet, Template
from solgen.problem.spelling import quoted
from solgen.problem.trials import Trials


def read_set(path: Path) -> ProblemSet:
    """Raises InputError."""
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = "it is a folder" if path.is_dir() else getattr(error, "strerror", None) or str(error)
        refusal = Refusal(
            f"The file cannot be read: {reason.lower()}.", "Check its name. `solgen init` writes one."
        )
        raise refusal.at(Place(str(path))) from error
    _check_size(len(data), str(path))
    text, warnings = decode(data, str(path))
    try:
        problems = read_text(text, str(path))
    except InputError as error:  # a wrong guess at the encoding may be the cause
        raise InputError(error.mistakes + (warnings if _is_garbled(error) else ())) from None
    return replace(problems, warnings=(*warnings, *problems.warnings))


def read_text(text: str, name: str = "problems.yaml") -> ProblemSet:
    """Raises InputError."""
    _check_size(len(text), name)
    root, mistakes = read_document(text, name)
    findings = Findings(mistakes)
    form = Entry(root, "the file", findings).attempt(SetForm.read)
    pools = _Pools(form, findings).read() if form else ()
    _check_separators(findings)
    if findings.mistakes or not form:
        raise InputError(_in_order(findings.mistakes))
    return ProblemSet(
        name=name,
        stem=PurePath(name).stem,
        source=text,
        title=form.title,
        course=form.course,
        instructor=form.instructor,
        due=form.due,
        style=form.style,
        paper=form.paper,
        seed=form.seed or "",
        tolerance=form.tolerance,
        marking_guide=form.marking_guide,
        preamble=form.preamble or "",
        pools=pools,
        warnings=_in_order(findings.warnings),
        places=form.places,
    )


def _is_garbled(error: InputError) -> bool:
    return any(not mistake.place.text.isascii() for mistake in error.mistakes)


def _check_size(size: int, name: str) -> None:
    if size > limits.FILE_BYTES:
        cause = f"The file is larger than the limit of {limits.FILE_BYTES // 1000} kB."
        raise Refusal(cause, "Check that it is a problem set, or split it.").at(Place(name))


def _in_order(mistakes: Iterable[Mistake]) -> tuple[Mistake, ...]:
    return tuple(sorted(dict.fromkeys(mistakes), key=lambda mistake: mistake.place.line or 0))


def _check_separators(findings: Findings) -> None:
    """1,500 is fifteen hundred, unless the file shows that its writer uses decimal commas."""
    witness: Value | None = next(
        (value for value in findings.values if DECIMAL_COMMA.search(value.text)), None
    )
    for value in findings.values:
        if witness and (found := TWO_READINGS.search(value.text)):
            cause = f"`{found[0]}` has two readings, since line {witness.place.line} has a decimal comma."
            whole, decimal = found[0][:-4] + found[0][-3:], f"{found[0][:-4]}.{found[0][-3:]}0"
            findings.note(Refusal(cause, f"Write {whole} or {decimal}."), value.place)
        elif found := UNLIKELY_THOUSANDS.search(value.text):
            cause = f"`{found[0]}` was read as {found[0].replace(',', '')}."
            cure = "Write it without the comma, or with a decimal point if that was meant."
            findings.warnings.append(Mistake(cause, cure, value.place))


class _Pools:
    def __init__(self, settings: SetForm, findings: Findings) -> None:
        self.settings, self.findings = settings, findings
        self.ids: dict[str, Place] = {}
        self.count = 0
        self.trials = Trials()

    def read(self) -> tuple[Pool, ...]:
        pools = (entry.attempt(self._pool) for entry in self.settings.problems)
        return tuple(pool for pool in pools if pool)

    def _pool(self, entry: Entry) -> Pool:
        pick = 1
        entries: tuple[Entry, ...] = (entry,)
        if entry.words & {"pick", "from"} and "length" not in entry.words:
            form = PoolForm.read(entry)
            pick, entries = form.pick, form.problems
            if pick > len(entries):
                cause = f"This pool picks {pick} problems from {len(entries)}."
                self.findings.note(Refusal(cause, "Pick fewer, or add problems."), form.places["pick"])
        templates = [self._template(problem) for problem in entries]
        return Pool(pick, tuple(template for template in templates if template), entry.node.place)

    def _template(self, entry: Entry) -> Template | None:
        self.count += 1
        if self.count > limits.PROBLEMS:
            cause = f"The set has more than the limit of {limits.PROBLEMS} problems."
            raise Refusal(cause, "Split it into smaller sets.").at(entry.node.place)
        own = Findings()
        form = replace(entry, findings=own).attempt(ProblemForm.read)
        template = None
        if form:
            template = Template(self._identifier(form), form, self.settings, own)
            own.mistakes += self.trials.certain_mistakes(template)
            if not own.mistakes:
                self.findings.warnings += [*own.warnings, *self.trials.lost_alternatives(template)]
        self.findings.mistakes += own.mistakes
        self.findings.values += own.values
        return template

    def _identifier(self, form: ProblemForm) -> str:
        identifier, place = form.id or f"p{self.count}", form.places.get("id", form.place)
        if first := self.ids.get(identifier.casefold()):
            cause = f"The problem on line {first.line} has the id {quoted(identifier)} too."
            self.findings.note(Refusal(cause, "Give each problem an id of its own."), place)
        self.ids.setdefault(identifier.casefold(), place)
        return identifier
