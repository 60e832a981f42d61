# SPDX-License-Identifier: GPL-2.0
"""Random lines and messages, and a reader that judges what the glass shows.

The reader knows the fonts and nothing of how text is laid out.
"""

import functools
import re
import string

import glass
from pca85162_glass.font import glyph
from pca85162_glass.glass import SECOND_COLON, Line

WORDS = ["HI", "LO", "OL", "Err", "OFF", "On", "HELP", "CAL", "SEt", "bAt", "E", "P", "--"]
# Numerals as other fonts draw them on 7 segments, the 1 on the left, and -1
OTHER_NUMERALS = ["cdefg", "abcf", "abcfg", "ef", "bcg"]
BLANK = "[]"
# On 7 segments, the kernel draws these as numerals, and the second kind may be left blank.
LOOKALIKES, DISPENSABLE = "BDGIOSYZgsz$", "Qq!&|+"
BEYOND_ASCII = {"Ö": "O", "š": "s", "Ż": "Z", "µ": "u", "５": "5", "Ｂ": "B", "\u00a0": " "}


def random_line(rng, free, name="digits"):
    """Return a line of up to six digits, wired to elements from the iterator free."""
    kind = rng.choice([7, 7, 7, 14, 16])
    line = Line(name, kind, [_random_digit(rng, free, kind, first=not index)
                             for index in range(rng.randint(1, 6))])
    if rng.random() < 0.4:
        line.minus = next(free)
    if rng.random() < 0.3:
        line.plus = [next(free), *rng.choice([[], [line.minus or next(free)]])]
    return line


def _random_digit(rng, free, kind, first):
    names = glass.SEGMENTS[kind]
    form, = rng.choices(["full", "half", "half with g", "missing", "shared"],
                        [3, 3, 3, 1, 1] if first else [30, 1, 1, 2, 2])
    if form.startswith("half"):
        shared = next(free) if rng.random() < 0.8 else None
        digit = {name: shared or next(free) for name in names if name in glyph("1", kind)}
        if form == "half with g":
            digit.update((name, next(free)) for name in names if name in glyph("-", kind))
    else:
        digit = {name: next(free) for name in names}
        chosen = rng.sample(names, rng.randint(2, 4))
        for name in chosen[1:]:
            if form == "missing":
                del digit[name]
            elif form == "shared":
                digit[name] = digit[chosen[0]]
    for name, chance in [("dot", 0.7), ("comma", 0.1), ("colon", 0.2), ("apostrophe", 0.1)]:
        if rng.random() < chance:
            digit[name] = next(free)
    if "colon" in digit and rng.random() < 0.5:
        digit[SECOND_COLON] = next(free)
    return digit


def random_message(rng, line):
    """Return a reading, a word or a jumble, about as long as the line."""
    size = rng.randint(1, len(line.digits))
    form, = rng.choices(["reading", "word", "jumble"], [6, 1, 2])
    if form == "word":
        return rng.choice(WORDS)
    if form == "jumble":
        jumble = "".join(rng.choices("0011234578-+ .,:'ABEHILOSUbdhnor°>=", k=size))
        # One digit's marks have no order that could be read back.
        return re.sub(r"(?<=[.,:' ])[.,:']+", "", jumble)
    number = rng.choices("000111123456789", k=size)
    if rng.random() < 0.6:
        number.insert(rng.randint(0, size), rng.choice("....,:"))
    return "".join([rng.choice(["", "", "", " "]), rng.choice(["", "", "-", "-", "+"]), *number,
                    rng.choice(["", "", "", "", "C", "°"])])


def random_words(rng, line):
    """Return numerals among any printable characters, most often those that look like one."""
    others = [*string.ascii_letters, *string.punctuation, *BEYOND_ASCII, "€"]
    kinds = rng.choices([string.digits, LOOKALIKES + DISPENSABLE, others, " .-?"], [4, 3, 2, 1],
                        k=rng.randint(1, len(line.digits)))
    return re.sub(r"(?<=[.,:'\s])[.,:']+", "", "".join(map(rng.choice, kinds)))


def dashes(line):
    """Return the dash of every digit that can light one and nothing else."""
    dash, lit = glyph("-", line.kind), set()
    for digit in line.digits:
        elements = {digit.get(name) for name in dash}
        if _shape(digit, line.kind, elements - {None}) == dash:
            lit |= elements
    return lit


def says(line, lit, message):
    """Whether someone who reads the lit elements gets the message."""
    return bool(re.fullmatch(_pattern(message, line.kind), seen(line, lit)))


def seen(line, lit):
    """Spell the glass: each shape as its segments in brackets, followed by its marks."""
    minus, one = glyph("-", line.kind), glyph("1", line.kind)
    signs = line.signs() & lit
    spelt = ("" if not signs else _spell(minus) if signs == {line.minus}
             else "[plus]" if signs == set(line.plus) else "?")
    for digit in line.digits:
        shape = _shape(digit, line.kind, lit)
        is_half = _shape(digit, line.kind, set(digit.values())) == minus | one
        spelt += _spell(minus) + _spell(one) if is_half and shape == minus | one else _spell(shape)
        spelt += "".join(mark for mark, name in glass.MARKS.items() if digit.get(name) in lit)
        if SECOND_COLON in digit and (digit[SECOND_COLON] in lit) != (digit["colon"] in lit):
            spelt += "?"
    return spelt


def _shape(digit, kind, lit):
    return {name for name in glass.SEGMENTS[kind] if digit.get(name) in lit}


def _spell(shape):
    return f"[{''.join(sorted(shape))}]"


def _pattern(message, kind):
    """Return a regular expression for every spelling of a glass that says the message."""
    blank, padding = re.escape(BLANK), f"(?:{re.escape(BLANK)})*"
    message = message.translate(str.maketrans(BEYOND_ASCII)).strip(" ")
    pattern = padding
    for index, character in enumerate(message):
        word = message[:index].rpartition(" ")[2] + message[index:].partition(" ")[0]
        choices = _choices(character, kind, kind == 7 and _could_be_a_number(word, character))
        leading = not re.search("[1-9.,:']", message[:index])
        if leading and re.match(r"\+|0[0-9.,]", message[index:]):
            choices += (blank, "")
        if not index and character == "+":
            choices += (re.escape("[plus]"),)
        pattern += f"(?:{'|'.join(choices)})"
        if not index and character in "+-":
            pattern += padding
    return pattern + padding


def _could_be_a_number(word, character):
    """Whether the character must not look like a numeral. Only a numeral makes ? a danger."""
    return bool(re.search("[0-9]", word)) or character != "?" and set(word) <= {
        *LOOKALIKES, *DISPENSABLE, *glass.MARKS, *"-?€"}


@functools.cache
def _choices(character, kind, strict):
    exact = re.escape(_spell(glyph(character, kind)))
    if character in glass.MARKS:
        mark = "[.,]" if character == "," else re.escape(character)
        return exact, f"(?:{re.escape(BLANK)})?{mark}"
    if character in " -0123456789€":
        return exact,
    # A letter may be misshapen, as long as it is there and is no numeral or minus.
    numerals = [glyph(numeral, kind) for numeral in "-0123456789"] + [{"g1"}, {"g2"}]
    numerals += [{name for name in glass.SEGMENTS[kind] if name[0] in outline}
                 for outline in OTHER_NUMERALS + [glass.FONT7[numeral] for numeral in "0123456789"]]
    letter = rf"(?!{'|'.join(re.escape(_spell(shape)) for shape in numerals)})\[\w+\]"
    if not strict:
        return exact, letter
    if character in "Bb":  # the font's 6 has a tail
        return letter, re.escape("[cdefg]")
    return (re.escape(BLANK) if character in DISPENSABLE else letter),
