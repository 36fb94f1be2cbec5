"""The headings under which course sites and spreadsheets keep a student's ID and name."""

from collections.abc import Sequence

from solgen.classroom.tables import Table, heading_key
from solgen.errors import InputError, Mistake

# Each list runs from the most wanted. The institution's own number leads, because every system exports
# it: the same class then has the same IDs, and so the same variants, whichever export is used.
_NUMBER = (
    "sisuserid studentid idnumber sid studentnumber studentno studentnr studentidnumber orgdefinedid "
    "matriculationnumber matricno matrikelnummer matrikelnr matrnr registrationnumber regno rollnumber "
    "rollno candidatenumber idnummer numerodidentification numeroetudiant numerodeid matricula matricola "
    "studentnummer id"
)
_LOGIN = (
    "userid username sisloginid loginid login netid benutzername anmeldename "
    "emailaddress email emailadresse adressedecourriel direcciondecorreo"
)
ID = (*_NUMBER.split(), *_LOGIN.split())
FULL_NAME = ("fullname", "studentname", "name", "student", "nomcomplet", "nombrecompleto", "naam")
FIRST_NAME = ("firstname", "givenname", "givennames", "forename", "first", "vorname", "prenom", "nombre")
LAST_NAME = ("lastname", "surname", "familyname", "last", "nachname", "nomdefamille", "nom", "apellidos")


def columns_for(keys: Sequence[str], headings: Sequence[str]) -> list[int]:
    """The columns that have one of these headings, in the order of `keys`."""
    found = [heading_key(heading) for heading in headings]
    return [column for key in keys for column, own in enumerate(found) if own == key]


def column_for(keys: Sequence[str], headings: Sequence[str]) -> int | None:
    return next(iter(columns_for(keys, headings)), None)


def named_column(table: Table, heading: str, flag: str) -> int:
    """The column that the user named with a flag."""
    headings = table.headings.cells
    found = [column for column, own in enumerate(headings) if own == heading]
    found = found or columns_for([heading_key(heading)], headings)
    if len(found) != 1:
        count = "More than one column is" if found else "No column is"
        raise heading_error(table, f"{count} headed “{heading}”.", f"Give {flag} a heading from this row.")
    return found[0]


def heading_error(table: Table, cause: str, cure: str) -> InputError:
    return InputError([Mistake(cause, cure, table.place(table.headings))])
