import json
import pickle

import pytest

import solgen
from tests.cli import running
from tests.cli.running import CANTILEVER, write


@pytest.fixture
def path(tmp_path):
    return write(tmp_path / "set.yaml")


def test_every_public_name_is_there():
    assert all(getattr(solgen, name) for name in solgen.__all__)
    assert not hasattr(solgen, "derive_all")


def test_load_then_solve(path):
    problem_set = solgen.load(path)
    assert (problem_set.title, problem_set.ids) == ("Sheet 1", ("tip",))
    (solution,) = solgen.solve(problem_set)
    assert solution.id == "tip"
    assert [answer.value for answer in solution.answers] == [12000, 36000, -0.0135]
    assert (solution["v_B"].exact, solution["v_B"].unit, solution["v_B"].at) == ("-27/2000", "m", "3")
    assert "<math" in solution._repr_html_()


def test_to_json_is_what_the_command_prints(path):
    (solution,) = solgen.solve(path, method="Load_Equation")
    shown = json.loads(running.solgen("solve", path, "--json", "--method", "load-equation").stdout)
    assert [solution.to_json()] == shown["problems"]
    assert solution.to_json()["steps"][0]["method"] == "load-equation"


def test_build_returns_what_it_wrote_and_prints_nothing(path, tmp_path, capsys):
    written = solgen.build(path, tmp_path / "out", format="html")
    assert [file.name for file in written] == ["set-problems.html", "set-solutions.html"]
    assert written == sorted((tmp_path / "out").iterdir())
    assert capsys.readouterr() == ("", "")


def test_a_mistake_is_an_input_error_that_can_cross_processes(path):
    write(path, CANTILEVER.replace("12 kN", "12 kNN"))
    with pytest.raises(solgen.SolgenError) as raised:
        solgen.solve(path)
    error = pickle.loads(pickle.dumps(raised.value))
    assert isinstance(error, solgen.InputError)
    assert [mistake.place.line for mistake in error.mistakes] == [7]


@pytest.mark.parametrize("option", ["style", "method", "format", "engine", "templates"])
def test_a_bad_argument_is_an_input_error(path, tmp_path, option):
    with pytest.raises(solgen.InputError, match="nonsense"):
        solgen.build(path, tmp_path, **{option: "nonsense"})


def test_a_doubtful_result_is_a_python_warning(path):
    with pytest.warns(UserWarning, match="units"):
        solgen.solve(write(path, CANTILEVER.replace("8000", "8")))
