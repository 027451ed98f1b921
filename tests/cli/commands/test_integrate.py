"""Checks against a truth use the 99.999% interval: one false alarm in 100,000."""

import math
from pathlib import Path

import numpy as np
import pytest

from rnglab.cli.commands import integrate
from rnglab.estimators import estimate_integral
from rnglab.generators import PCG64

UNIT = ("--from", 0, "--to", 1)
SURE = ("--level", "99.999%", "--json")


def test_the_command_prints_what_the_library_gives(cli):
    done = cli("integrate", "exp(-x^2)", *UNIT)
    expected = estimate_integral(lambda x: np.exp(-(x**2)), (0, 1), PCG64(1), 100_000)
    assert done.out == f"The integral of exp(-x^2) for x from 0 to 1\n{expected}\n"
    assert (done.status, done.err) == (0, "")


@pytest.mark.parametrize("method", integrate.METHODS)
def test_every_method_in_two_variables_with_a_plot(cli, method):
    plot = ("--plot", "f.svg") if method in ("mean", "lattice") else ()
    limits = (*UNIT, "--from", 3, "--to", 0)
    found = cli("integrate", "x y²", *limits, "-n", "2^11", "--method", method, *plot, *SURE).json()
    assert found["low"] < -4.5 < found["high"]
    assert (found["gain"] is None) == (method == "mean")
    assert Path("f.svg").exists() == bool(plot)


def test_infinite_limits_and_any_letter(cli):
    found = cli("integrate", "e^(-t^2)", "--from", "-inf", "--to", "∞", "-n", "1e4", *SURE).json()
    assert found["low"] < math.sqrt(math.pi) < found["high"]
    assert found["bounds"] == [["-inf", "inf"]]


@pytest.mark.parametrize(("precision", "half_width"), [("0.1", 0.1), ("1%", 0.5)])
def test_precision_is_absolute_or_a_percentage(cli, precision, half_width):
    found = cli("integrate", "100x", *UNIT, "--precision", precision, "--json").json()
    assert 0.85 * half_width < found["high"] - found["value"] < 1.01 * half_width


def test_jobs_do_not_change_the_answer(cli):
    asked = ("integrate", "sqrt(x)", *UNIT, "--precision", 0.005, "--json")
    assert cli(*asked, "--jobs", 2).json() == cli(*asked).json()


def test_a_long_run_reports_progress(cli, monkeypatch):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    assert "drawing" in cli("integrate", "x", *UNIT, "-n", 10**6 + 1).err


@pytest.mark.parametrize(
    ("args", "warning"),
    [
        (("1/x",), "variance looks infinite"),
        (("x", "--generator", "5x + 1 mod 16"), "period of 16"),
        (("x", "--precision", "1e-9", "--max-draws", "2,000"), "cap stopped the run at 2,000"),
    ],
)
def test_warnings_are_printed(cli, args, warning):
    assert warning in cli("integrate", *args, *UNIT).out


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (("x + y",), "repeat --from and --to"),
        (("x +",), "^"),
        (("x", "--from", 2), "2 of --from and 1 of --to"),
        (("ln(x - 2)",), "gave nan at 0.5"),
        (("x", "-n", 1), "too few"),
        (("x", "-n", 9, "--precision", 0.1), "not both"),
        (("x", "--max-draws", 9), "cap for --precision"),
        (("x", "--level", 95), "write 0.95"),
        (("x", "--method", "haltn"), "did you mean halton"),
        (("x", "--jobs", 0), "at least 1"),
        (("x", "--jobs", 2, "--generator", "randu"), "cannot be split"),
    ],
)
def test_bad_input_exits_2_with_a_message(cli, args, message):
    done = cli("integrate", *args, *UNIT)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_a_formula_may_start_with_a_minus(cli):
    rest = (*UNIT, "--json")
    assert cli("integrate", "-x^2", *rest).json() == cli("integrate", "(-x^2)", *rest).json()
