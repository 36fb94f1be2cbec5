"""Students' problems, rebuilt from the record's own copy of the problem file."""

from solgen.classroom.draws import templates_of
from solgen.classroom.record import Entry, Record, RecordedProblem, damaged
from solgen.errors import InputError
from solgen.problem.reader import read_text
from solgen.problem.resolved import Problem
from solgen.problem.sets import Template


class Originals:
    """Raises InputError where the copy does not give what the record says that it gave."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self._templates: dict[str, dict[str, Template]] = {}

    def template(self, entry: Entry, problem: str) -> Template:
        try:
            if entry.source not in self._templates:
                self._templates[entry.source] = templates_of(read_text(self._record.sources[entry.source]))
            return self._templates[entry.source][problem]
        except (InputError, KeyError) as error:
            raise damaged(
                self._record.path, f"its copy of the problem file does not give {problem}"
            ) from error

    def problem(self, entry: Entry, recorded: RecordedProblem) -> Problem:
        template = self.template(entry, recorded.id)
        try:
            return template.resolve(recorded.draw)
        except (InputError, ValueError) as error:
            raise damaged(self._record.path, f"{entry.id} has an impossible draw of {recorded.id}") from error
