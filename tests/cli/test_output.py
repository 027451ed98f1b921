import io
import json
import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rnglab.cli import output
from rnglab.cli._table import lay_out
from rnglab.cli.files import check_writable, replacing
from rnglab.errors import InputError

cells = st.lists(st.text("ab019.-", min_size=1, max_size=30), max_size=5).map(" ".join)


@given(
    st.lists(st.lists(cells, min_size=4, max_size=4), min_size=1, max_size=4), st.integers(1, 99)
)
def test_a_table_keeps_every_word_whole_at_any_width(rows, width):
    words = {word for row in rows for cell in row for word in cell.split()}
    assert words <= set(" ".join(lay_out(rows, width)).split())


def test_a_narrow_table_splits_and_repeats_its_first_column(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "30")
    output.print_table(["n", "state", "u"], [(1, 2**64, 1 / 3)], title="[bold]steps[/]")
    assert capsys.readouterr().out.splitlines() == [
        "[bold]steps[/]",
        "n                 state",
        "-  --------------------",
        "1  18446744073709551616",
        "",
        "n          u",
        "-  ---------",
        "1  0.3333333",
    ]


def test_an_ascii_stream_gets_the_same_meaning(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr(sys, "stdout", stream)
    output.say("2³¹ − 1 ≥ Xₙ, λ ± σ, café 猫")
    assert stream.buffer.getvalue().strip() == rb"2^31 - 1 >= Xn, lambda +/- sigma, cafe \u732b"


def test_json_is_strict_and_exact(capsys):
    output.print_json({"x": np.array([0.1, np.nan, -np.inf]), np.int64(2): (np.uint64(2**64 - 1),)})
    assert json.loads(capsys.readouterr().out) == {"x": [0.1, None, None], "2": [2**64 - 1]}


@pytest.mark.parametrize("terminal", [False, True])
def test_progress_shows_only_on_a_terminal(terminal, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setenv("TERM", "xterm")
    with output.progress(2, "[/mine]") as advance:
        advance(1)
    out, err = capsys.readouterr()
    assert (out, "[/mine]" in err) == ("", terminal)


def test_a_closed_pipe_ends_a_command_quietly():
    read, write = os.pipe()
    os.close(read)
    command = [sys.executable, "-m", "rnglab", "list", "generators"]
    finished = subprocess.run(command, stdout=write, stderr=subprocess.PIPE, timeout=120)
    os.close(write)
    assert finished.stderr == b""


def test_a_failed_write_keeps_the_old_file_and_leaves_no_litter(tmp_path):
    path = tmp_path / "x.csv"
    path.write_text("old")

    def fail_halfway():
        with replacing(path) as scratch:
            scratch.write_text("half")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fail_halfway()
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


@pytest.mark.skipif(os.name == "nt", reason="links and modes are POSIX's")
def test_replacing_keeps_a_link_and_the_mode(tmp_path):
    real, link = tmp_path / "real.csv", tmp_path / "link.csv"
    real.touch(0o600)
    link.symlink_to(real)
    with replacing(link) as scratch:
        scratch.write_text("new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )


@pytest.mark.parametrize(
    ("name", "message"),
    [("no/x.csv", "no folder"), ("essay.docx", "must end in .csv"), ("", "not an ordinary file")],
)
def test_bad_paths_are_refused(name, message, tmp_path):
    with pytest.raises(InputError, match=message):
        check_writable(tmp_path / name, [".csv"])
