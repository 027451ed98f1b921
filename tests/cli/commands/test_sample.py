import math
import shlex
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from rnglab.cli.sampling import drawing
from rnglab.distributions import Gamma
from rnglab.generators import PCG64


@pytest.fixture
def sample(cli):
    return lambda line: cli("sample", *shlex.split(line))


def column(data, name):
    return [row[name] for row in data["summary"].values()]


@pytest.mark.parametrize(
    ("line", "law"),
    [
        ('"X ~ N(10, var=9)"', stats.norm(10, 3)),
        ('"exp(mean=5)"', stats.expon(scale=5)),
        ("normal --from 1 --to 2", stats.truncnorm(1, 2)),
        ('--pdf "3(x−1)²" --from 1 --to 2', stats.powerlaw(3, loc=1)),
        ('--pdf "(x-1)^2, 1<x<=2" --normalize', stats.powerlaw(3, loc=1)),
        ('--pdf "e^-x/(1+e^-x)^2"', stats.logistic()),
        ('--pdf "½e^-|t|"', stats.laplace()),
        ('--pdf "x if 0<x<1; 2-x if 1<x<2"', stats.triang(0.5, scale=2)),
        ('--cdf "1-(2/x)^9" --from 2', stats.pareto(9, scale=2)),
        ('--cdf "0 if x<0; x^2 if 0<x<1; 1 if x>1"', stats.beta(2, 1)),
        ('--pmf "e^-3 3^k/k!" --from 0', stats.poisson(3)),
        ('"X ~ U[2, 5]"', stats.uniform(2, 3)),
        ('"Po(3)"', stats.poisson(3)),
        ('--pdf "2w, 0<w<1; zero otherwise"', stats.beta(2, 1)),
        ('--pmf "P{X = k} = C(4, k) 0.6^k 0.4^(4-k), k in {0, ..., 4}"', stats.binom(4, 0.6)),
        ('--pmf "1/4, k = -2, -1, ..., 1"', stats.randint(-2, 2)),
        ('--pmf "0.3*0.7^(k-1), k=1,2,..."', stats.geom(0.3)),
        ('--pmf "1:0.1, 2:0.3, 5:0.6"', stats.rv_discrete(values=([1, 2, 5], [0.1, 0.3, 0.6]))),
    ],
)
def test_inversion_gives_scipys_quantiles_of_numpys_uniforms(sample, line, law):
    data = sample(f"{line} -n 50 --seed 7 --json").json()
    x = law.ppf(np.random.default_rng(7).random(50))
    assert data["values"] == pytest.approx(x, rel=1e-7, abs=1e-8)
    least, lower, median, upper, most = np.quantile(x, [0, 0.25, 0.5, 0.75, 1])
    found = [least, lower, median, x.mean(), upper, most, x.var(ddof=1)]
    assert column(data, "sample") == pytest.approx(found, rel=1e-6)
    low, lower, median, mean, upper, high, variance = column(data, "theory")
    assert [low, high] == [end if math.isfinite(end) else None for end in law.support()]
    assert [lower, median, upper] == pytest.approx(law.ppf([0.25, 0.5, 0.75]), rel=1e-8)
    assert (mean, variance) == pytest.approx(law.stats(), rel=1e-5)
    mean = data["summary"]["mean"]
    interval = stats.ttest_1samp(x, 0).confidence_interval()
    assert (mean["low"], mean["high"]) == pytest.approx(interval, rel=1e-6)


def test_the_text_echoes_the_formula_and_gives_the_theory(sample):
    finished = sample('--pdf "3/(1+x)^3" --from 0 --to "sqrt(3)-1"')
    assert finished.out.startswith("f(x) = 3 / (1 + x)^3, on [0, 0.7320508076]\n")
    assert "10,000 values from pcg64, seed 1" in finished.out
    assert f"{2 - math.sqrt(3):.7f}" in finished.out


def test_shares_are_those_of_r(sample):
    # set.seed(361); table(findInterval(runif(1000), c(0.3, 0.5))) / 1000
    data = sample('--pmf "0:0.3, 1:0.2, 2:0.5" -n 1000 -g r -s 361 --json').json()
    assert [row["sample"] for row in data["shares"]] == [0.318, 0.197, 0.485]


def test_a_mean_that_does_not_exist_gets_no_number_and_no_interval(sample):
    mean = sample('--pdf "1/(π(1+x²))" --json').json()["summary"]["mean"]
    assert (mean["theory"], mean["low"]) == (None, None)
    assert "undefined" in sample("cauchy").out
    assert "mean could not be worked out" in sample('--cdf "1-1/x" --from 1 -n 9').out


def test_close_values_get_enough_digits(sample):
    assert "1000000.0045" in sample('"uniform(1e6, 1e6+0.01)" --uniforms ".2 .7"').out


def test_rejection_finds_its_bound(sample):
    data = sample('--pdf "e^(-x^2/2)" --proposal cauchy --json').json()
    assert data["bound"] == pytest.approx(2 * math.pi / math.sqrt(math.e))
    assert data["acceptance"] == pytest.approx(0.657745)
    assert stats.kstest(data["values"], "norm").pvalue > 1e-4  # false alarms: 1 in 10,000


def test_given_uniforms_show_even_a_last_rejected_trial(sample):
    line = '--pdf 2x --from 0 --to 1 --proposal uniform --bound 2 --uniforms ".8 .3 .2 .9 .5"'
    data = sample(f"{line} --json").json()
    steps = [(s["candidate"], s["height"], s["density"], s["accepted"]) for s in data["trace"]]
    assert steps == [(0.8, 0.6, 1.6, True), (0.2, 1.8, 0.4, False)]
    assert (data["values"], data["seed"]) == ([0.8], None)
    assert "1 of the uniforms was not used." in data["notes"]


def test_two_uniforms_make_a_pair_of_normals(sample):
    values = sample('box-muller --uniforms "u1 = 1/8, u2 = 0.5" --json').json()["values"]
    assert values == pytest.approx([math.sqrt(math.log(2))] * 2)


def test_the_trace_of_an_lcg(sample):
    out = sample('"uniform(0, 16)" -g "5x+1 mod 16" --trace -n 2').out
    rows = [line.split() for line in out.splitlines()]
    assert ["1", "6", "0.375", "6"] in rows
    assert ["2", "15", "0.9375", "15"] in rows


def test_saved_values_are_the_librarys_to_the_last_digit_traced_or_not(sample, monkeypatch):
    monkeypatch.setattr(drawing, "STRIDE", drawing.BLOCK)
    expected = Gamma(3, scale=5).sample(PCG64(1), 20_000).tolist()
    for extra in ("", "--trace"):
        assert sample(f'"gamma(shape=3, scale=5)" -n 20,000 --out x.csv {extra}').status == 0
        assert np.loadtxt("x.csv", skiprows=1).tolist() == expected


def test_saved_labels_stay_text(sample):
    sample("""--pmf '@a:0.5, say "b" now:0.5' --uniforms ".1 .9" --out x.csv""")
    assert Path("x.csv").read_text().splitlines() == ["x", "'@a", '"say ""b"" now"']


def test_a_failed_run_keeps_the_old_files(sample):
    for name in ("x.csv", "x.png"):
        Path(name).write_text("old")
    stuck = sample("normal --proposal cauchy -g middle-square --out x.csv --plot x.png")
    assert (stuck.status, Path("x.csv").read_text(), Path("x.png").read_text()) == (2, "old", "old")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("normal -n 200", "F(x)"),
        ('"exp(rate=1)" --uniforms 0.5', "u = 0.5 → x = 0.6931"),
        ('"poisson(3)" --proposal "geometric(0.25)" --trace', "accepted (10)"),
        ("--pmf '$^$:0.5, b:0.5' -n 9", "probability"),
    ],
)
def test_the_plot_suits_the_method(sample, line, words):
    assert sample(f"{line} --plot x.svg --json").json()["n"] > 0
    assert words in Path("x.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "exactly one of"),
        ("normal --pdf x", "exactly one of"),
        ('"exponential(5)"', "is 5 the rate or the scale?"),
        ('"N(10, 9)"', "sigma=9 for a deviation or sigma2=9 for a variance"),
        ('--pdf "2(x-1)^2" --from 1 --to 2', "multiply it by 1.5 or pass --normalize"),
        ("--pdf e^-x", "--from and --to"),
        ("--pdf cx^2 --from 0 --to 1", "leave it out and add --normalize"),
        ("--pdf 1 --from 1 --to 0", "--to must be more"),
        ("--cdf 1-x --from 0 --to 1", "cdf falls"),
        ("--cdf 1-e^-x --from 1", "not at 0"),
        ("--cdf x --proposal uniform", "not a cdf"),
        ('--pmf "1:0.1, 2:0.3"', "the probabilities sum to 0.4"),
        ('--pmf "1:1.5, 2:-0.5"', "no probability"),
        ('--pmf "1, x = 0.5, 1"', "0.5 is not one"),
        ('--pmf "1:1" --from 0', "leave out --from"),
        ('--pmf "0.5:0.5, 1:0.5" --proposal "poisson(1)"', "whole numbers"),
        ('"beta(2, 6)" --proposal uniform --bound 1', "2.813143"),
        ('"exp(1)" --proposal "U(0, 5)"', "--from 0 --to 5"),
        ('normal --proposal "poisson(1)"', "must be too"),
        ("normal --bound 2", "needs a --proposal"),
        ("normal -n 1e8", "at most 10,000,000"),
        ("normal -n 0", "at least 1"),
        ("normal --out no/x.csv", "no folder"),
        ("normal --plot x.txt", "must end in .png"),
        ("normal -g pgc64", "did you mean pcg64"),
        ("normal --uniforms 0.3 -n 2", "enough for only 1"),
        ("normal --uniforms 0,3", "must lie in [0, 1)"),
        ("normal --uniforms 0.3 --seed 2", "one or the other"),
        ("polar --uniforms 0.3", "more uniforms"),
    ],
)
def test_refusals(sample, line, message):
    finished = sample(line)
    assert (finished.status, finished.out) == (2, "")
    assert message in finished.err
