from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyime.text.numbers.arithmetic import evaluate

RESULTS = """1+2*3=7 (1+2)*3=9 0.1+0.2=0.3 100.1-100=0.1 1/3=0.3333333333 2/3=0.6666666667 2^10=1024
2**-2=0.25 -2^2=-4 2^3^2=512 8/2/2=2 1-2-3=-4 3x4=12 200*15%=30 .5+1.=1.5 1--1=2 5-5=0 10*10=100
99999999999999999999+1=100000000000000000000"""


@pytest.mark.parametrize("line", RESULTS.split())
def test_result(line):
    text, result = line.split("=")
    assert evaluate(text) == result


@pytest.mark.parametrize(
    "text",
    [
        *("", "1+", "(1", "1)", "()", "1.2.3", ".", "1/0", "0^-1", "2^0.5", "9^9^9", "1/9^20"),
        *("__import__('os')", "1e5", "1_0", "１+１", "(" * 5000),
    ],
)
def test_a_bad_sum_has_no_result(text):
    assert evaluate(text) is None


SUMS = st.recursive(
    st.integers(1, 999).map(lambda n: (str(n), Fraction(n))),
    lambda inner: st.tuples(inner, inner).flatmap(
        lambda pair: st.sampled_from(
            [
                (f"({pair[0][0]}+{pair[1][0]})", pair[0][1] + pair[1][1]),
                (f"({pair[0][0]}-{pair[1][0]})", pair[0][1] - pair[1][1]),
                (f"{pair[0][0]}*{pair[1][0]}/8", pair[0][1] * pair[1][1] / 8),
            ]
        )
    ),
    max_leaves=4,
)


@given(SUMS)
def test_a_sum_is_exact(case):
    text, value = case
    assert Fraction(evaluate(text)) == value


@given(st.text("0123456789+-*/^().%x", max_size=96))
def test_any_text_is_worked_out_or_refused(text):
    result = evaluate(text)
    assert result is None or evaluate(result) == result
