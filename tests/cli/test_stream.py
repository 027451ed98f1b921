import subprocess
import sys

import numpy as np
import pytest

from rnglab.cli.app import main


def streamed(capture, *args):
    with pytest.raises(SystemExit) as stop:
        main(["stream", *args])
    assert not stop.value.code
    return np.frombuffer(capture.readouterr().out, "<u4").tolist()


def test_words_are_the_top_halves_of_numpys_outputs(capsysbinary):
    expected = np.random.PCG64(7).random_raw(20_000) >> 32
    assert streamed(capsysbinary, "pcg64", "--seed", "7", "-n", "2e4") == expected.tolist()


def test_narrow_outputs_are_joined(capsysbinary):
    assert streamed(capsysbinary, "x + 1 mod 256", "-s", "0", "-n", "2") == [0x01020304, 0x05060708]


def test_a_closed_pipe_ends_it_quietly():
    command = [sys.executable, "-m", "rnglab", "stream", "mt19937", "--seed", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert int.from_bytes(process.stdout.read(4), "little") == 2357136044
        process.stdout.close()
        assert (process.wait(timeout=60), process.stderr.read()) == (0, b"")


def test_a_terminal_is_spared(cli, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    finished = cli("stream", "pcg64")
    assert (finished.status, finished.out) == (2, "")
    assert "garble the terminal" in finished.err


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["pgc64"], "did you mean pcg64"),
        (["randu", "--seed", "0"], "would stay at 0"),
        (["pcg64", "-n", "1.5"], "whole number"),
        (["1x + 0 mod 10", "--seed", "9"], "stuck"),
    ],
)
def test_bad_input_writes_no_words(cli, args, message):
    finished = cli("stream", *args)
    assert (finished.status, finished.out) == (2, "")
    assert message in finished.err
