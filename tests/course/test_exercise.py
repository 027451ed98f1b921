import pytest

from rnglab import InputError
from rnglab.course import load_course
from rnglab.course.exercise import select
from tests.course.teacher import write_course


@pytest.mark.parametrize(
    ("typed", "numbers"),
    [
        (["18", "02", "2"], [18, 2]),
        (["20-23"], [20, 21, 22, 23]),
        (["2,18"], [2, 18]),
        (["Box-Muller", "02_cycles", "./ex04_discrete.py", "ex5"], [26, 2, 4, 5]),
    ],
)
def test_exercises_are_chosen_as_people_type_them(typed, numbers):
    assert [exercise.number for exercise in select(load_course(), typed)] == numbers


@pytest.mark.parametrize(
    ("typed", "message"),
    [("99", "nearest is 36"), ("0-3", "nearest is 1"), ("poison", "mean poisson"), ("", "no exer")],
)
def test_an_unknown_exercise_gets_the_nearest(typed, message):
    with pytest.raises(InputError, match=message):
        select(load_course(), [typed])


@pytest.mark.parametrize(
    ("name", "problem", "message"),
    [
        ("1_again", "# Again", "the same number"),
        ("coins", "# Coins", "needs a name like"),
        ("02-coins", "# Coins", "needs a name like"),
        ("02_coins", "Coins", "line 1: start with the title"),
        ("02_coins", None, "has no problem.md"),
    ],
)
def test_a_teachers_slip_is_named_and_no_exercise_is_dropped(tmp_path, name, problem, message):
    course = write_course(tmp_path)
    (course / name).mkdir()
    if problem:
        (course / name / "problem.md").write_text(problem)
    with pytest.raises(InputError, match=message):
        load_course(course)
