"""Running a file that someone else wrote, and saying on which of their lines it went wrong."""

import codecs
import io
import linecache
import sys
import traceback
from pathlib import Path
from types import ModuleType

from rnglab.errors import InputError, RnglabError

MAX_FILE_BYTES = 1_000_000
MAX_MESSAGE = 600


def read_text(path: Path) -> str:
    """The text of a file, with or without a byte-order mark and whatever its line ends."""
    with path.open("rb") as file:
        data = file.read(MAX_FILE_BYTES + 1)
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_FILE_BYTES:,} bytes")
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")  # what Windows editors call ANSI
    if "\0" in text:
        raise InputError(f"{path} is not plain text; save it as UTF-8")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def load_module(path: Path) -> ModuleType:
    """Run a Python file as it is now. Importing could use stale bytecode, and would leave some."""
    source, filename = read_text(path), str(path)
    linecache.cache[filename] = (len(source), None, io.StringIO(source).readlines(), filename)
    module = ModuleType(f"_rnglab_{path.parent.name}_{path.stem}".replace(".", "_"))
    module.__file__ = filename
    sys.modules[module.__name__] = module  # dataclasses and `inspect` look for it there
    exec(compile(source, filename, "exec", dont_inherit=True), vars(module))
    return module


def describe_error(error: BaseException, path: Path) -> str:
    """The error in a sentence, after the last line of `path` that led to it."""
    if isinstance(error, SyntaxError) and error.filename == str(path):
        return at_line(path, error.lineno, f"{type(error).__name__}: {error.msg}")
    return at_line(path, line_of(error, path), _sentence(error)[:MAX_MESSAGE])


def line_of(error: BaseException, path: Path) -> int | None:
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == str(path)]
    return lines[-1] if lines else None


def at_line(path: Path, line: int | None, message: str) -> str:
    """The message, with the place and a quotation of that line if there is one."""
    if not line:
        return message
    quoted = "".join(read_text(path).split("\n")[line - 1 : line]).strip()[:200]
    return f"{path.name}, line {line}: {message}\n    {quoted}".rstrip()


def _sentence(error: BaseException) -> str:
    if isinstance(error, SystemExit):
        return "exit() ends the program before its results can be used; return a value instead"
    if isinstance(error, RnglabError):
        return str(error)
    return f"{type(error).__name__}: {error}".removesuffix(": ")
