from hypothesis import given
from hypothesis import strategies as st

from umm_teach.kit.answers import agrees, is_right_to_two_figures


@given(st.floats(1e-200, 1e200), st.sampled_from([1, -1]), st.integers(3, 17))
def test_three_figures_or_more_pass_and_one_per_cent_off_fails(size, sign, figures):
    x = sign * size
    assert agrees(float(f"{x:.{figures}g}"), x)
    assert is_right_to_two_figures(float(f"{x:.2g}"), x)
    assert not agrees(1.01 * x, x)
    assert not agrees(-x, x)
