"""The teacher's course of docs/course.md, so that the tests run the very example shown there."""

import re
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "course.md"


def write_course(folder):
    files = re.findall(
        r"^`(\S+/\S+)`.*?\n\n```\w+\n(.*?)^```", PAGE.read_text("utf-8"), re.S | re.M
    )
    assert len(files) == 5
    for name, text in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder / "our-course"
