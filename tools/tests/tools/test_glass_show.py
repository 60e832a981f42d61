# SPDX-License-Identifier: GPL-2.0
"""Reading lit elements back as text, and fitting a picture to the terminal."""

import itertools
import random

import pytest

import glass as known
from pca85162_glass import firmware, readback, terminal
from pca85162_glass.errors import GlassError
from pca85162_glass.glass import Element, Glass, Icon, Line
from run_support import CLUSTER_ICONS


def elements():
    return itertools.starmap(Element, known.all_elements(320, 4))


@pytest.mark.parametrize("kind", [7, 14, 16])
def test_random_numbers_read_back(kind):
    chance = random.Random(kind)
    digits = known.make_line(elements(), 6, kind, known.MARKS.values())
    for _ in range(200):
        text = "".join(chance.choice("0123456789- ") + chance.choice(["", "", *known.MARKS])
                       for _ in digits)
        assert readback.text(Line("digits", kind, digits), known.picture(digits, text)) \
            == text.strip()


@pytest.mark.parametrize("kind", [7, 14, 16])
def test_no_other_shape_reads_as_the_same_numeral(kind):
    digit, = known.make_line(elements(), 1, kind, ())
    for numeral, element in itertools.product("0123456789", digit.values()):
        lit = known.picture([digit], numeral) ^ {element}
        assert readback.text(Line("digits", kind, [digit]), lit) != numeral


@pytest.mark.parametrize("lit, text", [
    ("", "5"), ("minus", "-5"), ("minus upright", "+5"), ("upright", "?5"), ("b", "1 5"),
    ("g", "- 5"), ("b g", "-1 5"), ("minus b dot", "-1. 5"), ("upper lower", ":5"),
    ("upper", "?5")])
def test_signs_half_digits_and_colons(lit, text):
    free = elements()
    at = dict(zip("minus upright b g dot upper lower".split(), free))
    half = {"b": at["b"], "c": at["b"], "g": at["g"], "dot": at["dot"]}
    middle, last = known.make_line(free, 2)
    middle.update(colon=at["upper"], colon2=at["lower"])
    line = Line("digits", 7, [half, middle, last], at["minus"], [at["minus"], at["upright"]])
    assert readback.text(line, {at[name] for name in lit.split()}
                         | known.picture([last], "5")) == text


@pytest.mark.parametrize("outputs, row", [
    ([], "icons:"), ([0], "icons: bell"), ([0, 1, 2], "icons: bell level=2"),
    ([2], "icons: level=?"), ([4, 5], "icons: pair"), ([5], "icons: pair=?")])
def test_icons(outputs, row):
    at = [Element(output, 0) for output in range(6)]
    glass = Glass(1, [], [Icon("bell", at[:1]), Icon("level", at[1:4]),
                          Icon("pair", at[4:5], together=at[5:])])
    assert readback.describe(glass, {at[output] for output in outputs}) == [row]


# Over a shell, the picture tries to leave six rows, and must leave three.
@pytest.mark.parametrize("height, most", [(23, 23), (18, 21)], ids=["show", "over-a-shell"])
@pytest.mark.parametrize("lines, suffix", [
    ([(3, 7), (6, 7), (4, 7)], ""), ([(8, 7), (8, 7), (8, 7)], "-warning"),
    ([(3, 7), (8, 14), (4, 7)], ""), ([(6, 16), (6, 14), (6, 14)], "")], ids=str)
def test_cluster_fits_80_by_24(lines, suffix, height, most):
    free = elements()
    glass = Glass(4, [Line(f"digits-{name}", kind, known.make_line(free, count, kind))
                      for name, (count, kind) in zip(["speed", "odometer", "clock"], lines)],
                  [Icon(name + suffix, [next(free)]) for name in CLUSTER_ICONS])
    style = terminal.Style(width=79, height=height)
    blank = terminal.draw(glass, set(), style)
    assert len(blank) <= most and max(map(len, blank)) <= 79
    # Shrinking has lost no element.
    for element in glass.elements():
        assert terminal.draw(glass, {element}, style) != blank, element


@pytest.mark.parametrize("link", ["firmware_node", "software_node"])
def test_wiring_that_sysfs_hides_is_not_guessed(tmp_path, link):
    (tmp_path / link).mkdir()
    with pytest.raises(GlassError, match="give --table"):
        firmware.glass(tmp_path, 32)
