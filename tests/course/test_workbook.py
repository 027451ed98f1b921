import ast
import json
from pathlib import Path

import pytest

from rnglab.course import load_course
from rnglab.course.judging import Status
from rnglab.course.workbook import mark, start_workbook, starter
from tests.course.teacher import write_course

RIGHT = "# déjà vu\ndef roll(rng):\n    return 1 + rng.below(6)\nMEAN = 3.5\n"


@pytest.fixture
def marked(tmp_path):
    (exercise,) = load_course(write_course(tmp_path))

    def run(source, encoding="utf-8", seconds=60):
        (tmp_path / exercise.filename).write_bytes(source.encode(encoding))
        return mark(exercise, tmp_path, seconds)

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_passes_however_windows_saved_it(marked, encoding):
    assert marked(RIGHT.replace("\n", "\r\n"), encoding).status is Status.PASSED


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("x = 1\ndef roll(rng)\n", "line 2: SyntaxError: expected ':'\n    def roll(rng)"),
        ("def roll(rng):\n    return 1 / 0\n", "line 2: ZeroDivisionError"),
        ("def roll(rng): return roll(rng)\n", "line 1: RecursionError"),
        ("def roll(rng):\n    return input('?')\n", "line 2: nobody is there to answer input()"),
        ("import sys\nsys.exit(0)\n", "line 2: exit() ends the program"),
        ("import sys\ndef roll(rng):\n    sys.exit(0)\n", "line 3: exit() ends the program"),
        ("import os\nos._exit(0)\n", "Python itself stopped"),
        ("def roll(rng):\n    n = 0\n    while True: n += 1\n", "line 3"),
        ("def throw(rng): ...\n", "no longer defines `roll`"),
        ("def roll(): ...\n", "Compare its form with the starter's"),
        ("import random\ndef roll(rng):\n    return random.randint(1, 6)\n", "never draws from"),
    ],
)
def test_an_accident_is_reported_with_its_line(marked, source, message):
    result = marked(source)
    assert result.status is Status.FAILED
    assert message in result.parts[0].message


@pytest.mark.parametrize("line", ["while True: print('more')", "y = x ** x ** x"])
def test_a_file_that_never_finishes_is_stopped_at_its_line(marked, line):
    first, second = marked(f"x = 9\n{line}\n", seconds=0.5).parts
    assert "ex01_dice.py, line 2: still running after 0.5 seconds" in first.message
    assert second.status is Status.NOT_CHECKED


def test_what_a_file_prints_is_kept_short_and_out_of_the_marks(marked, capfd):
    result = marked("import os\nprint('hello' * 10**5)\nos.write(1, b'raw')\n" + RIGHT)
    assert result.status is Status.PASSED
    assert result.printed == "hello" * 100
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("answer", "advice"), [("'3.5'", "Quotes make it text"), ("3.45", "keep more digits")]
)
def test_a_slip_of_notation_is_named_as_one(marked, answer, advice):
    assert advice in marked(RIGHT.replace("3.5", answer)).parts[1].message


def test_half_an_answer_is_in_progress(marked):
    assert marked(RIGHT.replace("3.5", "...")).status is Status.IN_PROGRESS


def test_starting_again_adds_only_what_is_missing(tmp_path):
    course = load_course()
    first, second, *_ = start_workbook(course, tmp_path)
    first.write_text("my work")
    second.unlink()
    assert start_workbook(course, tmp_path) == [second]
    assert first.read_text() == "my work"


def test_any_problem_text_makes_a_valid_docstring(tmp_path):
    course = write_course(tmp_path)
    (course / "01_dice/problem.md").write_text('# Huffman coding: basics\n\nSay """" and \\N.')
    assert 'Say """" and \\N.' in ast.get_docstring(ast.parse(starter(*load_course(course))))


def names_in(source):
    for node in ast.parse(source).body:
        if isinstance(node, ast.FunctionDef):
            yield f"{node.name}({', '.join(arg.arg for arg in node.args.args)})"
        elif isinstance(node, ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign) and node.targets[0].id.isupper():
            yield node.targets[0].id


def test_a_workbook_written_by_release_0_1_still_fits():
    """Students' files outlive a release, so no file, function or answer may change its name."""
    recorded = json.loads(Path(__file__).with_name("workbook_0_1.json").read_text())
    now = {e.filename: " ".join(names_in(starter(e))) for e in load_course()}
    assert {filename: now.get(filename) for filename in recorded} == recorded


def test_a_loop_that_draws_for_ever_does_not_list_its_uniforms(marked):
    result = marked("def roll(rng):\n    while rng.uniform() < 2:\n        pass\n")
    assert "when the uniforms begin" in result.parts[0].message
    assert len(result.parts[0].message) < 500


def test_a_huge_value_is_not_quoted_whole(marked):
    message = marked("def roll(rng):\n    raise ValueError(list(range(10**4)))\n").parts[0].message
    assert "line 2: ValueError: [0, 1" in message
    assert len(message) <= 1000
