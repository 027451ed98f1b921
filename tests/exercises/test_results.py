"""The worked solutions against results from outside: closed forms, and what R 4.2.2 prints.

A simulated value must lie within 5 standard errors. For the 80 or so of them together, that is a
false-alarm rate below 1 in 10,000.
"""

import math
from xml.etree import ElementTree

import pytest

from rnglab import PCG64, RANDU
from rnglab.course import load_course
from rnglab.course.markup import as_html, as_text
from rnglab.course.page import Text
from rnglab.course.solving import solve, verdict

approx = pytest.approx
COURSE = {exercise.number: exercise for exercise in load_course()}


def near(x):
    return approx(x, rel=2e-6)


COMPUTED = {
    1: {"45 in binary": "101101", "45 mod 16 in binary": "1101", "45 mod 17 in binary": "1011"},
    2: {
        "(a) cycles": [[0, 3, 8, 9, 7], [1], [2, 10, 5, 4, 6]],
        "(b) cycles": [[0, 3, 5, 10, 6, 7, 4, 2, 8, 1], [9]],
        "(c) cycles": [[2, 6], [10]],
        "(c) seeds of each cycle": [[0, 2, 3, 5, 6, 8, 9, 11], [1, 4, 7, 10]],
    },
    3: {"the list afterwards": list("abcde"), "their distinct probabilities": [0.05]},
    4: {"cdf at 1, 2 and 5": near([0.1, 0.4, 1])},
    6: {"the searches agree on 5,000 uniforms": True, "first whole λ with exp(−λ) = 0": 746},
    7: {"share of intervals that cover": approx(0.95, abs=5 * math.sqrt(0.05 * 0.95 / 220))},
    9: {"(b) P(Z = 4)": near(0.1754674), "(c) approximation at n = 30": near(5)},
    10: {"range in case 2": 0, "range in case 3": 0, "case 1 gives the same again": True},
    11: {"loop and formula agree on 2,000 uniforms": True},
    13: {"area as printed": near(2 / 3), "the right constant": near(3)},
    15: {"the two give the same numbers": False},
    16: {"root for u = 0.975": near(1.959964)},
    17: {"c": near(math.sqrt(3) - 1), "variance, by Density": near(0.0402233)},
    18: {
        "least k": near(1.520347),
        "best α": near(1),
        "k, by tune_proposal": near(1.520347),
        "α, by tune_proposal": near(1),
    },
    20: {"mean for rate 2, on R's stream": approx(0.4990323, abs=5e-8)},
    21: {"summary on R's stream": [2.000, 2.066, 2.156, 2.253, 2.337, 5.398]},
    22: dict.fromkeys(["shares on R's stream", "shares, by Discrete"], [0.318, 0.197, 0.485]),  # noqa: RUF024
    23: {
        "shares on R's stream": [0.033, 0.154, 0.351, 0.335, 0.127],
        "shares, by Binomial": [0.033, 0.154, 0.351, 0.335, 0.127],
        "mean on R's stream": 2.369,
        "variance on R's stream": approx(0.9938, abs=5e-5),
    },
    24: {"standard error at p = 0.1": near(0.03), "standard error at p = 0.5": near(0.01)},
    28: {"c, with bound=None": near(1.5)},
    30: {f"slope of log error for k = {k}": approx(-0.5, abs=0.15) for k in (1, 5, 10)},
    31: {"passes the quick battery": True, "the low half passes": False},
    32: {"multipliers for m = 3600": 60, "period of 781x + 7 mod 3600": 3600},
    33: {"planes": 15, "coefficients": [9, -6, 1], "ν², by spectral_test": 118},
    34: {"outputs predicted": 1000},
    36: {"smallest failure": "pick([0, 1], 0.0)", "failures once mended": "none"},
}

SIMULATED = {
    3: {"P(d, then a)": 1 / 20},
    4: {"mean": 3.7},
    5: {"mean for r = 3, p = 0.4": 4.5},
    8: {"mean": 1.5},
    11: {"P(Y = 2)": 1 / 6},
    12: {"P(Y = 0)": 0.135335},
    13: {"mean": 1.75},
    14: {"P(X ≤ 1)": 0.7310586},
    16: {"share in (−1, 1)": 0.682689},
    17: {"mean": 0.267949, "variance": 0.0402233},
    18: {"acceptance": 0.657745},
    19: {"mean of U(4, 10)": 7},
    20: {"mean of 10,000": 5},
    25: {"P(Y ≤ 30)": 0.9380312},
    26: {"share within 2σ": 0.954500, "mean": 10, "variance": 9},
    27: {"acceptance": math.pi / 4},
    28: {"mean number of trials": 1.5},
    29: {"variance for n = 30": 1 / 360},
    30: {"(a) integral of exp(−x²)": 0.7468241, "(c) integral for k = 5": 0.2323227},
    35: {"antithetic, 10,000 calls": math.e - 1},
}


@pytest.mark.parametrize("number", COURSE)
def test_the_worked_solution(number):
    solution = solve(COURSE[number], lambda: PCG64(1))
    assert solution.error is None
    results = {result.name: result for result in solution.page.results}
    assert len(results) == len(solution.page.results), "JSON readers look results up by name"
    assert number in COMPUTED | SIMULATED
    for name, expected in COMPUTED.get(number, {}).items():
        assert results[name].value == expected, name
    for name, expected in SIMULATED.get(number, {}).items():
        assert results[name].exact == approx(expected, rel=3e-6), name
        assert results[name].estimate is not None
    for result in results.values():
        assert not result.is_far_off, result
        assert not (result.estimate and result.estimate.warnings), result

    prose = [block.markdown for block in solution.page.blocks if isinstance(block, Text)]
    assert any("### The library's way" in text for text in prose)
    for text in [*prose, COURSE[number].problem, *COURSE[number].hints()]:
        shown = "".join(ElementTree.fromstring(f"<p>{as_html(text)}</p>").itertext())
        assert not {"$", "\\"} & {*shown, *as_text(text)}, f"not typeset: {text}"


def test_the_course_keeps_its_numbering():
    assert list(COURSE) == list(range(1, 37))


@pytest.mark.parametrize("number", [21, 22, 23])
def test_the_figures_from_r_do_not_depend_on_the_generator(number):
    results = {r.name: r.value for r in solve(COURSE[number], lambda: RANDU(7)).page.results}
    assert {name: results[name] for name in COMPUTED[number]} == COMPUTED[number]


def test_randu_is_confidently_wrong_and_the_reader_is_told():
    solution = solve(COURSE[30], lambda: RANDU(1))
    assert solution.page.results[-1].value == approx(0, abs=1e-20)
    assert "In exercise 30 an interval misses by far more than chance" in verdict([solution])
