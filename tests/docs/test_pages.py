"""Every example in the README and the docs runs, and prints what the page says it does."""

import doctest
import re
import runpy
import shlex
from pathlib import Path

import nbformat
import pytest
from matplotlib import pyplot
from nbclient import NotebookClient

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def pages_with(language):
    return [pytest.param(page, id=page.stem) for page in PAGES if blocks(page, language)]


@pytest.mark.parametrize("page", pages_with("python"))
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names, complaints = {"__name__": "__main__"}, []
    for block in blocks(page, "python"):
        if ">>>" not in block:
            exec(compile(block, page.name, "exec"), names)
            continue
        example = doctest.DocTestParser().get_doctest(block, names, page.name, page.name, 0)
        doctest.DocTestRunner(optionflags=FLAGS).run(
            example, out=complaints.append, clear_globs=False
        )
        names = example.globs
    pyplot.close("all")
    assert not complaints, "".join(complaints)


@pytest.mark.parametrize("page", pages_with("console"))
def test_commands(page, cli):
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            program, *args = shlex.split(command, comments=True)
            assert program == "rnglab"
            run = cli(*args)
            verdicts = {0, 1} if args[0] in ("test", "check") else {0}
            assert run.status in ({2} if shown.startswith("error:") else verdicts), (command, run)
            if shown.strip():
                printed = run.out + run.err
                assert doctest.OutputChecker().check_output(shown, printed, FLAGS), printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.S)
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)", prose):
        text = (page.parent / target if target else page).read_text("utf-8")
        headings = re.findall(r"^#+ (.*)", text.lower(), flags=re.M)
        assert anchor in [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


def test_one_command_redraws_every_figure(tmp_path):
    folder = ROOT / "docs" / "figures"
    runpy.run_path(str(folder / "draw.py"))["draw_all"](tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {p.name for p in folder.glob("*.png")}


def test_the_tour_runs(tmp_path):
    tour = nbformat.read(ROOT / "docs" / "tour.ipynb", as_version=4)
    NotebookClient(tour, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    shown = {
        kind for c in tour.cells for out in c.get("outputs", []) for kind in out.get("data", {})
    }
    assert {"text/html", "image/png"} <= shown
