"""The table in docs/compat.md says that each of its rows is one law."""

import math
import re
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from rnglab import distributions

PAGE = (Path(__file__).parents[2] / "docs" / "compat.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| `(\w+\(.*?\))` \|.*?\| `(.*g\..*)` \| `(.*)` \|$", PAGE, re.MULTILINE)
NUMBERS = {"a": 3, "b": 8, "k": 4, "m": 5, "p": 0.3, "r": 2.5, "s": 1.5, "exp": math.exp}


def test_every_family_has_a_row():
    assert {ours.split("(")[0].lower() for ours, _, _ in ROWS} == set(distributions.FAMILIES)


@pytest.mark.parametrize(("ours", "numpys", "scipys"), ROWS)
def test_a_row_is_one_law(ours, numpys, scipys):
    """By the Dvoretzky-Kiefer-Wolfowitz bound, a right row fails with chance under 1e-5."""
    law = eval(ours, vars(distributions) | NUMBERS)
    x = law.ppf(np.linspace(0.05, 0.95, 10))
    assert law.cdf(x) == pytest.approx(eval(scipys, vars(stats) | NUMBERS).cdf(x))

    draws = eval(f"[{numpys} for _ in range(2500)]", {"g": np.random.default_rng(1), **NUMBERS})
    assert np.less_equal.outer(draws, x).mean(axis=0) == pytest.approx(law.cdf(x), abs=0.05)
