"""Exports for tests, and readers that follow each platform's importer."""

import html
import re
import zipfile
from types import SimpleNamespace
from xml.etree import ElementTree

from solgen.classroom.lms.export import export_quiz
from solgen.problem.reader import read_text
from tests.beams import set_text

# With P in kN: R = P, M = 2P, and at the tip PL^2/2EI = P/10 mrad and PL^3/3EI = 2P/15 mm.
CANTILEVER = {
    "id": "tip",
    "given": {"P": {"choose": ["15 kN", "30 kN", "45 kN", "60 kN"]}},
    "length": "2 m",
    "EI": "20000 kN*m^2",
    "supports": [{"type": "fixed", "at": 0}],
    "loads": [{"force": "P", "at": "2 m"}],
    "find": ["reactions", {"slope": "2 m"}, {"deflection": "2 m"}],
}
FIFTEEN = CANTILEVER | {"given": {"P": "15 kN"}}
SYMBOLIC = {
    "id": "letters",
    "length": "L",
    "supports": [{"type": "fixed", "at": 0}],
    "loads": [{"force": "P", "at": "L"}],
}


def slips_of(**by_key):
    """A finder of likely mistakes that gives these (value, sentence) pairs."""
    found = {
        key: [SimpleNamespace(name="slip", value=value, sentence=words) for value, words in pairs]
        for key, pairs in by_key.items()
    }
    return lambda problem, tolerance: found


def exported(folder, platform, *problems, count=1, seed=None, slips=None, **keys):
    problem_set = read_text(set_text(*problems, **keys))
    path = folder / {"moodle": "quiz.xml", "canvas": "quiz.zip"}[platform]
    return export_quiz(problem_set, platform, count, seed, path, slips or slips_of())


def cloze_boxes(text):
    """(weight, [(marks in full, value, tolerance, feedback)]) for each box, of whatever type."""
    boxes = []
    for weight, kind, inside in re.findall(r"\{(\d*):([A-Z_]+):(.*?)(?<!\\)\}", text, re.S):
        assert kind == "NUMERICAL"
        number = r"-?\d+(?:\.\d+)?(?:e-?\d+)?"
        alternatives = []
        for alternative in inside.split("~"):
            right, value, tolerance, feedback = re.fullmatch(
                rf"(=?)({number}):({number})(?:#(.*))?", alternative, re.S
            ).groups()
            feedback = re.sub(r"\\([}#])", r"\1", html.unescape(feedback or ""))
            alternatives.append((bool(right), float(value), float(tolerance), feedback))
        boxes.append((int(weight), alternatives))
    return boxes


def without_namespaces(data):
    root = ElementTree.fromstring(data)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def package(path):
    """A QTI package's files, its manifest, and the assessment that the manifest points to."""
    with zipfile.ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    manifest = without_namespaces(files["imsmanifest.xml"])
    href = manifest.find(".//resource[@type='imsqti_xmlv1p2']/file").get("href")
    return SimpleNamespace(files=files, manifest=manifest, assessment=without_namespaces(files[href])[0])
