"""Markdown with LaTeX, as HTML for the report and as plain text for terminals and starter files.

Both go through MathML: a browser typesets that tree, and here it is also read out as one line.

>>> as_text(r"So $X = \\sqrt{1-U}$ has mean $\\frac{2}{3}$, and $e^{-2} \\le x_1^2$.")
'So X = √(1 − U) has mean 2/3, and e⁻² ≤ x₁².'
"""

import html
import re
import textwrap
from collections.abc import Mapping
from functools import cache
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

RAISED = dict(zip("0123456789+−()nikxyzrt", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵏˣʸᶻʳᵗ", strict=True))
LOWERED = dict(zip("0123456789+−nikjx", "₀₁₂₃₄₅₆₇₈₉₊₋ₙᵢₖⱼₓ", strict=True))
RELATIONS, SIGNS = set("=<>≤≥≠≈≡→∈∼⇔⟺⟹∣"), set("+−±×·⋅⊕")
ENDS_A_TERM = RELATIONS | SIGNS | {"", *",.;)]"}
THIN, THICK = "0.17em", "0.28em"
SCRIPTS = "".join([*RAISED.values(), *LOWERED.values()])
ATOM = rf"√?([0-9.]+|[^ ]|[fg]?\(\))[{SCRIPTS}!]*"  # safe below a fraction bar or in a power
PRODUCT = r"[^ /^]+"  # safe above a fraction bar
MATH_OR_CODE = re.compile(
    r"(```.*?```|`[^`]*`)|\$\$(.+?)\$\$|\$(?!\s)([^$]+?)(?<!\s)\$(?!\d)", re.S
)


def as_html(markdown: str) -> str:
    """Any HTML in the source stays text."""
    text: str = _markdown().render(markdown)
    text = re.sub(r"(</math>)(</span>)([.,:;?)]+)", r"\1\3\2", text)  # no line starts with a comma
    return re.sub(r"<li>(?=\(\w\) )", '<li class="lettered">', text)  # (a) needs no bullet too


def as_text(markdown: str) -> str:
    """Still Markdown, with each formula written out in Unicode."""

    def write_out(match: re.Match[str]) -> str:
        if match[1]:
            return match[1]
        latex = match[2] or match[3]
        tree = _mathml(latex, "inline")
        line = latex if tree is None else " ".join(_line(tree).split())
        return f"    {line}" if match[2] else line

    return MATH_OR_CODE.sub(write_out, markdown)


def as_paragraphs(markdown: str, width: int) -> str:
    """Plain text, wrapped anew because formulas change length. Code and tables keep their lines."""
    paragraphs = []
    for block in re.findall(r"```.*?```|(?:[^\n]+\n?)+", as_text(markdown), flags=re.S):
        if block.startswith(("```", "    ", "|")):
            paragraphs.append(block.rstrip())
            continue
        items = re.split(r"\n(?=[-*] |\d+\. )", re.sub(r"\*\*(\S.*?)\*\*", r"\1", block))
        indent = "  " if re.match(r"[-*] |\d+\. ", block) else ""
        wrap = textwrap.TextWrapper(width, subsequent_indent=indent, break_on_hyphens=False).fill
        paragraphs.append("\n".join(wrap(" ".join(item.split())) for item in items))
    return "\n\n".join(paragraphs)


@cache
def _markdown() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    # With these settings "from $5 to $10" is money, not mathematics.
    return parser.use(
        dollarmath_plugin,
        allow_space=False,
        allow_digits=False,
        allow_labels=False,
        renderer=_typeset,
    )


def _typeset(latex: str, options: Mapping[str, bool]) -> str:
    tree = _mathml(latex, "block" if options["display_mode"] else "inline")
    return f"<code>{html.escape(latex)}</code>" if tree is None else tostring(tree, "unicode")


def _mathml(latex: str, display: str) -> Element | None:
    """None for LaTeX that cannot be read, which is then shown as it was typed."""
    try:
        tree: Element = convert_to_element(latex, display=display)
    except Exception:  # the converter's errors share no base class
        return None
    del tree.attrib["xmlns"]
    for node in tree.iter():
        node.text = html.unescape(node.text or "")
        for attribute in ("href", "style"):
            node.attrib.pop(attribute, None)
    for row in list(tree.iter("mrow")):
        _space_like_tex(row)
    return tree


def _space_like_tex(row: Element) -> None:
    """Left alone, a browser sets `= -2 log U` as `= − 2logU`."""
    nodes = list(row)
    for before, node, after in zip([None, *nodes], nodes, [*nodes[1:], None], strict=False):
        opens = before is None or (before.text or "") in RELATIONS | set("([{,⌈⌊")
        if node.text == "|" or (node.text in SIGNS and opens) or node.text == "/":
            node.attrib.update(lspace="0", rspace="0", stretchy="false", form="prefix")
        elif node.text in SIGNS:
            node.tag = "mo"
        elif node.tag in ("mi", "mo") and re.fullmatch("[A-Za-z]{2,}", node.text or ""):
            tight = opens or (before is not None and before.text in SIGNS)
            called = after is None or after.text in ("(", "[")
            node.tag = "mo"
            node.attrib.update(lspace="0" if tight else THIN, rspace="0" if called else THIN)
            if node.text == "mod":
                node.attrib.update(lspace=THICK, rspace=THICK)


def _line(node: Element, multiplied: bool = False) -> str:
    """`multiplied` says that a factor follows, which a bare fraction would seem to divide by."""
    children, text = list(node), node.text or ""
    starts = ["".join(child.itertext())[:1] for child in children]
    factors = ["".join(starts[i + 1 :])[:1] not in ENDS_A_TERM for i in range(len(children))]
    parts = [_line(child, factor) for child, factor in zip(children, factors, strict=True)]
    match node.tag, parts:
        case "mfrac", [top, bottom] if node.get("linethickness") == "0":
            return f"{top} choose {bottom}"
        case "mfrac", [top, bottom]:
            fraction = f"{_bracketed(top, PRODUCT)}/{_bracketed(bottom)}"
            return f" ({fraction}) " if multiplied else fraction
        case "msqrt", _:
            return f"√{_bracketed(''.join(parts))}"
        case "msup", [base, power]:
            return base.rstrip() + _script(power, RAISED, "^") + _gap(base)
        case (("msub" | "munder"), [base, index]):
            return base.rstrip() + _script(index, LOWERED, "_") + _gap(base)
        case (("msubsup" | "munderover"), [base, index, power]):
            scripts = _script(index, LOWERED, "_").rstrip()
            scripts += _script(power, {} if "_" in scripts else RAISED, "^")
            return base.rstrip() + scripts + _gap(base)
        case "mover", [base, _]:
            return base + "\N{COMBINING MACRON}"
        case (("mtable" | "mtr"), _):
            return ("; " if node.tag == "mtable" else " ").join(part.strip() for part in parts)
        case "mspace", _:
            return " "
    if text in RELATIONS | SIGNS and node.get("form") != "prefix":
        return f" {text} "
    left, right = (" " * (node.get(side, "0") != "0") for side in ("lspace", "rspace"))
    joined = left + text + right + " " * (text == ",") + "".join(parts)
    return re.sub(r" +([,.;)\]])", r"\1", joined)


def _script(text: str, letters: Mapping[str, str], mark: str) -> str:
    tight = text.replace(" ", "")
    if set(tight) <= letters.keys():
        return "".join(letters[c] for c in tight)
    return tight if tight == "′" else f"{mark}{_bracketed(tight)} "


def _gap(base: str) -> str:
    return " " if base.strip() in ("∑", "∫", "∏") or base.endswith(" ") else ""


def _bracketed(text: str, bare: str = ATOM) -> str:
    """In brackets, unless what stands outside its own brackets matches `bare`."""
    text = text.strip()
    return text if re.fullmatch(bare, re.sub(r"\([^()]*\)", "()", text)) else f"({text})"
