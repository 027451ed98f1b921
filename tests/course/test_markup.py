import pytest

from rnglab.course.markup import as_html, as_paragraphs, as_text


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"X_{n+1} = (aX_n + c) \bmod m", "Xₙ₊₁ = (aXₙ + c) mod m"),
        (r"R^2 = -2 \log(1-V)", "R² = −2 log(1 − V)"),
        (r"\frac{1}{y(y+1)}", "1/(y(y + 1))"),
        (r"\frac{a+b}{2c}", "(a + b)/(2c)"),
        (r"\frac{1}{2} e^{-|x|}", "(1/2) e^(−|x|)"),
        (r"\frac{3}{2}(1 - u)", "(3/2) (1 − u)"),
        (r"U^{1/3}", "U^(1/3)"),
        (r"\sqrt{2\pi/e}", "√(2π/e)"),
        (r"\binom{4}{x}", "(4 choose x)"),
        (r"\sum_{x=0}^{z} p_x", "∑_(x=0)^z pₓ"),
    ],
)
def test_a_formula_keeps_its_meaning_as_one_line(latex, text):
    assert as_text(f"${latex}$") == text


@pytest.mark.parametrize("text", ["from $5 to $10", "`$x$`", "```\n$x^2$\n```"])
def test_money_and_code_are_not_mathematics(text):
    assert as_text(text) == text
    assert "<math" not in as_html(text)


@pytest.mark.parametrize(
    "text",
    [
        "<script>x</script>",
        r"$\text{<script>x</script>}$",
        r"$\frac{<script>$",
        r"$\href{other.html}{x}$",
        "![](other.png)",
    ],
)
def test_text_stays_text_and_the_page_loads_nothing(text):
    page = as_html(text)
    assert "<script" not in page
    assert "<img" not in page
    assert "other.html" not in page


def test_prose_is_wrapped_anew_and_code_is_not():
    markdown = "one\ntwo **three** four\n\n- (a) five six seven\n- b\n\n```\nx\n\n  y\n```"
    assert as_paragraphs(markdown, 14) == (
        "one two three\nfour\n\n- (a) five six\n  seven\n- b\n\n```\nx\n\n  y\n```"
    )
