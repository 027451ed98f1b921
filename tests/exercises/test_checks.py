"""Each exercise's checks fail its starter, pass its solution and explain typical mistakes.

A check of a sampler fails a right answer for at most one seed in 1,000, and its seed is fixed.
"""

import re

import pytest

from rnglab._user_files import load_module
from rnglab.course import load_course
from rnglab.course.judging import Status, Work, judge, load_checks
from rnglab.course.workbook import starter
from tests.exercises.wrong_answers import WRONG_ANSWERS

COURSE = {exercise.number: exercise for exercise in load_course()}

# Right answers that look nothing like ours.
OTHER_WAYS = [
    (2, "SEEDS_TO_10 = ", "CYCLES_C = [(6, 2), (10)]\nSEEDS_TO_10 = "),
    (3, "i = int(live * rng.uniform())", "i = rng.below(live)"),
    (3, "i = int(live * rng.uniform())", "i = int(live * math.sqrt(rng.uniform() ** 2))"),
    (4, "u = rng.uniform()", "u = 1 - rng.uniform()"),
    (7, "p = hits / n", "hits, n = hits + 2, n + 4; p = hits / n"),
    (14, "u = rng.uniform() or 2**-54", "u = rng.uniform()"),
    (18, "(rng.uniform() - 0.5))", "rng.uniform())"),
    (19, "a + (b - a) * rng.uniform()", "b - (b - a) * rng.uniforms(1)[0]"),
    (20, "-mean * math.log(1 - rng.uniform())", "-mean * math.log(rng.uniform())"),
    (26, "math.log(1 - rng.uniform())", "math.log(rng.uniform())"),
    (36, "st.just(0.0) | ", ""),
    (35, "(f(u) + f(1 - u)) / 2", "f(u) - 1.69 * (u - 0.5)"),
]


@pytest.fixture
def judged(tmp_path, monkeypatch):
    """Each part's outcome for a student's file with this text, one by one."""
    monkeypatch.setenv("HYPOTHESIS_STORAGE_DIRECTORY", str(tmp_path))

    def parts(number, source):
        exercise = COURSE[number]
        path = tmp_path / exercise.filename
        path.write_text(source, encoding="utf-8")
        work = Work(load_module(path))
        checks = load_checks(exercise.file("check.py"))
        return (judge(label, check, work, path) for label, check in checks.items())

    return parts


def solution(number, right="", instead=""):
    source = COURSE[number].file("solution.py").read_text(encoding="utf-8")
    assert right in source
    return source.replace(right, instead)


@pytest.mark.parametrize("number", COURSE)
def test_the_starter_is_not_started(judged, number):
    assert {part.status for part in judged(number, starter(COURSE[number]))} == {Status.NOT_STARTED}


@pytest.mark.parametrize(("number", "ours", "theirs"), [(n, "", "") for n in COURSE] + OTHER_WAYS)
def test_right_answers_pass(judged, number, ours, theirs):
    parts = judged(number, solution(number, ours, theirs))
    assert [part for part in parts if part.status is not Status.PASSED] == []


@pytest.mark.parametrize(
    ("number", "right", "wrong", "told"),
    [(number, *edit) for number, edits in WRONG_ANSWERS.items() for edit in edits],
)
def test_a_typical_mistake_is_explained(judged, number, right, wrong, told):
    parts = judged(number, solution(number, right, wrong))
    message = next((part.message for part in parts if part.status is Status.FAILED), "it passed")
    assert re.search(told, message), message


@pytest.mark.parametrize("number", COURSE)
def test_every_exercise_has_hints_and_two_known_mistakes(number):
    assert len(COURSE[number].hints()) >= 3
    assert len(WRONG_ANSWERS[number]) >= 2
