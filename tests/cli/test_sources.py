import codecs
from pathlib import Path

import numpy as np
import pytest

from rnglab.cli.sources import make_generator
from rnglab.errors import InputError

MINE = """\
class Mine:
    modulus = 16

    def __init__(self, seed):
        self.x = seed  # première valeur

    def next_int(self):
        self.x = (5 * self.x + 1) % 16
        return self.x
"""
FROM_SEED_3 = [0, 1, 6, 15]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def outputs(source, text="mine.py:Mine", seed=3):
    Path("mine.py").write_bytes(source.encode() if isinstance(source, str) else source)
    return make_generator(text, seed).ints(4).tolist()


def test_names_in_any_spelling_and_recurrences():
    assert make_generator("PCG-64", 5).uniform() == np.random.default_rng(5).random()
    assert make_generator("R", 1).uniform() == pytest.approx(0.2655087, abs=1e-7)
    assert make_generator("Xoshiro256**", 1) == make_generator("xoshiro256starstar", 1)
    for text in ("5x + 1 mod 16", "state = (5*state + 1) % 16", "a=5, c=1, m=16"):
        assert make_generator(text, 3).ints(4).tolist() == FROM_SEED_3


@pytest.mark.parametrize(
    ("typed", "nearest"), [("pgc64", "pcg64"), ("rando", "randu"), ("xoshiro**", "xoshiro256")]
)
def test_an_unknown_name_gets_the_nearest(typed, nearest):
    with pytest.raises(InputError, match=f"did you mean .*{nearest}"):
        make_generator(typed, 1)


@pytest.mark.parametrize(
    "source",
    [
        MINE,
        codecs.BOM_UTF8 + MINE.replace("\n", "\r\n").encode(),
        MINE.encode("utf-16"),
        ("# coding: latin-1\n" + MINE).encode("latin-1"),
        MINE.replace("seed", "start"),
        MINE.replace("self, seed", "self, a=5, seed=1"),
        MINE + "if __name__ == '__main__':\n    raise SystemExit\n",
        "from rnglab.generators import LCG\ndef Mine(seed): return LCG(a=5, c=1, m=16, seed=seed)",
    ],
)
def test_a_generator_in_a_file(source):
    assert outputs(source) == FROM_SEED_3


def test_the_only_generator_needs_no_name_and_its_printing_stays_off_stdout(capsys):
    assert outputs(MINE + "print('hello')", "mine.py") == FROM_SEED_3
    assert capsys.readouterr() == ("", "hello\n")


def test_a_seed_that_cannot_be_used_is_mentioned(capsys):
    source = MINE.replace("self, seed", "self").replace("= seed", "= 3")
    assert outputs(source, seed=9) == FROM_SEED_3
    assert "--seed 9 has no effect" in capsys.readouterr().err


def test_its_own_uniform_is_used():
    outputs(MINE + "    def uniform(self): return (self.next_int() + 0.5) / 16")
    assert make_generator("mine.py:Mine", 3).uniforms(2).tolist() == [0.5 / 16, 1.5 / 16]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("next_int(self):", "next_int(self)", "mine.py, line 7: SyntaxError"),
        ("= 16", "= sixteen", "line 2: NameError.*\n    modulus = sixteen"),
        ("= 16", "= 16; raise SystemExit", r"line 2: exit\(\) ends the program"),
        ("= seed", "= seed / 0", "line 5: ZeroDivisionError"),
        ("5 * self.x", "5 * self.y", "line 8: AttributeError"),
        ("return self.x", "pass", "gave None.*return"),
        ("return self.x", "return self.x / 16", "gave 0.0, not an integer"),
        ("% 16", "", r"gave 16, outside range\(16\)"),
        ("modulus = 16", "m = 16", "has no modulus"),
        ("= 16", "= '16'", "modulus of mine.py:Mine must be a number"),
        ("class Mine", "class Ours", "defines no Mine; write mine.py:Ours"),
        ("self, seed", "self, seed, a", "missing 1 required"),
        ("self, seed", "self, a, c, m", "missing 3 required"),
    ],
)
def test_faults_in_the_file_are_explained(old, new, message):
    with pytest.raises(InputError, match=message):
        outputs(MINE.replace(old, new))


def test_a_missing_file():
    with pytest.raises(InputError, match=r"there is no file other\.py"):
        make_generator("other.py:Mine", 1)
