# SPDX-License-Identifier: GPL-2.0
"""Texts that must come out right with no setting, and the lines on which they are tried.

The pictures were written down before the code. text_cases.lit_by() explains their notation.
"""

from text_cases import free_elements, make_line, steps

# The lines, as arguments of make_line()
LINES = {
    "8.8.": dict(digits="full.|full."),
    "8.8.8.8.": dict(digits="full.|full.|full.|full."),
    "8.8.8.8.8.": dict(digits="full.|full.|full.|full.|full."),
    "8.8.8.8.8.8.": dict(digits="full.|full.|full.|full.|full.|full."),
    "888.8.8.8": dict(digits="full|full|full.|full.|full.|full"),
    "888.8": dict(digits="full|full|full.|full"),
    "188.8": dict(digits="half|full|full.|full"),
    "-188.8": dict(digits="half|full|full.|full", minus=True),
    "88:88": dict(digits="full|full:|full|full"),
    "14 segments": dict(digits="|".join(["full."] * 8), segments=14),
}
# A line, a message, and the picture that stays or else one pass, step by step
ROWS = [
    ("8.8.", "100", "--"),
    ("8.8.8.8.8.8.", "14999.85", "------"),
    ("8.8.8.8.8.8.", "-$1234.56", "------"),
    ("8.8.8.8.8.8.", "1234567 Pa", "------"),
    ("8.8.8.8.8.8.", "1 234 567", "------"),
    ("-188.8", "-12.5°C", "_---"),
    ("8.8.8.8.8.8.", "192.168.1.10",
     "------ ×3 192.168. 92.168.1. 2.168.1.1 168.1.10 ______ ×3"),
    ("8.8.8.8.8.8.", "2026-12-30", "------ ×3 2026-1 026-12 26-12- 6-12-3 -12-30 ______ ×3"),
    ("8.8.8.8.8.8.", "2 FAULT", "2_FAUL ×3 _FAULT ×3"),
    ("8.8.8.8.", "t=1005", "t=-- ×3 t=10 =100 1005 ×3"),
    ("8.8.8.8.8.", "CH 10 250", "CH_10 ×3 H_10_ _10_2 10_25 0_250 __250 ×3"),
    ("14 segments", "BLINK-182 LIVE",
     "BLINK--- ×3 BLINK-18 LINK-182 INK-182_ NK-182_L K-182_LI -182_LIV 182_LIVE ____LIVE ×3"),
    ("888.8.8.8", "0.00", "__0.00_"),
    ("888.8.8.8", "10.00", "_10.00_"),
    ("188.8", "9.5", "__9.5"),
    ("888.8", "1.25", "1▁25"),
    ("88:88", "1:23", "_1:23"),
    ("88:88", "1.5", "1▁5_"),
    ("8.8.8.8.8.8.", "LO 10", "Lo_10_"),
    ("8.8.8.8.8.8.", "5 oz", "5_oZ__"),
    ("8.8.8.8.8.8.", "Inf", "inF___"),
    ("8.8.8.8.8.8.", "OFF", "oFF___"),
    ("8.8.8.8.8.8.", "??.?", "≡≡.≡___"),
    ("8.8.8.8.8.8.", "12½", "12≡___"),
    ("8.8.8.8.8.8.", "➖5", "≡5____"),
    ("8.8.8.8.8.8.", "≧5", "≡5____"),
    ("14 segments", "5½ WEEKS", "5?_WEEKS"),
]


def lines():
    """Return all the lines by their names, wired to one display."""
    free = free_elements()
    found = {name: make_line(free, **arguments) for name, arguments in LINES.items()}
    for index, line in enumerate(found.values()):
        line.node = f"digits-{index}"
    return found


def expected(line, shown):
    """Return the elements that are lit at each step: one pass, and four steps more."""
    pictures = steps(line, shown)
    return (pictures * 5)[:len(pictures) + 4]
