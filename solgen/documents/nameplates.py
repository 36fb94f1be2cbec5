"""A student's name and ID as LaTeX, with a drawing for whatever TeX's fonts cannot set."""

from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from solgen.documents.files import safe_file_name, writing
from solgen.documents.lettering import letter_name
from solgen.documents.text import text_latex


@dataclass(frozen=True, slots=True)
class Nameplate:
    """`drawings` are the files that the LaTeX includes. `complete` is false if a text could not be shown."""

    name: str
    id: str
    drawings: tuple[tuple[str, bytes], ...]
    complete: bool

    def write_drawings(self, folder: Path) -> None:
        with writing(folder):
            for file, pdf in self.drawings:
                (folder / file).write_bytes(pdf)


def nameplate(name: str, student_id: str) -> Nameplate:
    drawings = []

    def shown(text: str) -> str | None:
        lettered = letter_name(text)
        if lettered.pdf is None:
            return lettered.latex
        file = f"name-{sha256(lettered.pdf).hexdigest()[:16]}.pdf"
        drawings.append((file, lettered.pdf))
        return rf"\lettered{{{lettered.depth}}}{{{file}}}"

    own_name, own_id = shown(name), shown(student_id)
    complete = own_name is not None and own_id is not None
    own_id = own_id or text_latex(safe_file_name(student_id), maths=False)
    return Nameplate(own_name or "", own_id, tuple(drawings), complete)
