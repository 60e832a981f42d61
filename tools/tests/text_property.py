# SPDX-License-Identifier: GPL-2.0
"""Random lines and messages, and a reader that judges what the glass shows.

The reader knows the fonts, from text_cases.py, and nothing of how text is laid out.
"""

import functools
import operator
import re
import string

import glass
from pca85162_glass.glass import Line
from text_cases import font, mark_elements

WORDS = ["HI", "LO", "OL", "Err", "OFF", "On", "HELP", "CAL", "SEt", "bAt", "E", "P", "--"]
LABELS = ["t", "CH", "Sum", "FAULT", "LO", "Inf", "SPEED", "BLINK", "IP", "Total"]
# Numerals as other fonts draw them on 7 segments, the 1 on the left, -1 and the point
OTHER_NUMERALS = ["cdefg", "abcf", "abcfg", "ef", "bcg", "d"]
BLANK = "[]"
# The kernel's 7-segment font draws these as numerals.
LOOKALIKES = "BDGIOSYZgsz$Qq!&|+?"
BEYOND_ASCII = {"Ö": "O", "š": "s", "Ż": "Z", "µ": "u", "５": "5", "Ｂ": "B", "\u00a0": " ",
                "\u2009": " ", "−": "-", "€": "?", "½": "?", "≥": "?", "²": "?", "➖": "?"}


def glyph(character, kind):
    return set(font(kind).get(character, ""))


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


def random_lines(rng, backplanes):
    """Return as many random lines as four PCA85232 take, with their elements in any order."""
    free = glass.all_elements(640, backplanes)
    rng.shuffle(free)
    free, lines = iter(free), []
    # A line takes at most 6 digits of 22 elements, and 3 for its signs.
    while len(lines) < 16 and operator.length_hint(free) >= 135:
        lines.append(random_line(rng, free, f"digits-{len(lines)}"))
    return lines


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
    for name, chance in [("dot", 0.6), ("comma", 0.15), ("colon", 0.2), ("apostrophe", 0.1)]:
        if rng.random() < chance:
            digit[name] = next(free)
    for name in "comma", "colon":
        if name in digit and rng.random() < 0.6:
            shares = "dot" in digit and rng.random() < 0.5
            digit[f"{name}2"] = digit["dot"] if shares else next(free)
    return digit


def _numerals(rng, count):
    """No two neighbours are equal, so that each step of moving text changes the picture."""
    found = rng.choice("0111123456789")
    while len(found) < count:
        found += rng.choice("000111123456789".replace(found[-1], ""))
    return found


def random_number(rng, size):
    """Return that many numerals, perhaps with a point, commas or colons among them."""
    numerals, at = _numerals(rng, size), rng.randrange(size)
    form, = rng.choices(["whole", "decimal", "thousands", "time"], [3, 6, 1, 1])
    if form == "thousands":
        return re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", numerals)
    if form == "time":
        return re.sub(r"(?<=\d)(?=(\d{2})+$)", ":", numerals)
    if form == "decimal" and at:
        return numerals[:at] + rng.choice("...,") + numerals[at:]
    return numerals


def random_reading(rng, line):
    """Return a value as programs print one, with up to two numerals more than the line takes."""
    number = random_number(rng, rng.randint(1, len(line.digits) + rng.choice([0, 0, 2])))
    number = rng.choice([number] * 6 + [number.replace(",", " "), "." + re.sub(r"\D", "", number)])
    return "".join([
        rng.choice([""] * 7 + [" "]), rng.choice(["", "", "", "", "-", "-", "−", "+"]),
        rng.choice([""] * 12 + ["$", "<", "≥", "€ ", "➖"]), number,
        rng.choice([""] * 14 + ["C", "°", "°C", "g", " kg", "%", " oz", "½", " km/h", "m²", " "])])


def random_sentence(rng, line):
    """Return numbers among words: text that is no reading."""
    def number():
        return rng.choice(["", "", "-"]) + random_number(rng, rng.randint(1, len(line.digits) + 1))

    label = rng.choice(LABELS)
    return rng.choice([
        f"{label} {number()}", f"{label}={number()}", f"{label}{number()}", f"{number()} FAULT",
        f"{label} {number()} {number()}", f"{label} {number()}C {rng.choice(LABELS)}",
        f"{label} -${random_number(rng, len(line.digits))}",
        f"{label} .{_numerals(rng, 3)}", f"{label} -.{_numerals(rng, 2)} kg",
        ".".join(_numerals(rng, rng.randint(1, 3)) for _ in range(4)),
        "-".join(_numerals(rng, size) for size in (4, 2, 2))])


def random_message(rng, line):
    """Return a reading, a word or a jumble, about as long as the line."""
    form, = rng.choices(["reading", "word", "jumble"], [6, 1, 2])
    if form == "reading":
        return random_reading(rng, line)
    if form == "word":
        return rng.choice(WORDS)
    jumble = "".join(rng.choices("0011234578-+ .,:'ABEHILOSUbdhnor°>=",
                                 k=rng.randint(1, len(line.digits))))
    # One digit's marks have no order that could be read back.
    return re.sub(r"(?<=[.,:' ])[.,:']+", "", jumble)


def random_words(rng, line):
    """Return numerals among any printable characters, most often those that look like one."""
    others = [*string.ascii_letters, *string.punctuation, *BEYOND_ASCII]
    kinds = rng.choices([string.digits, LOOKALIKES, others, " .-?"], [4, 3, 2, 1],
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


def surely_fits(line, message):
    """Whether the line has a complete digit for each character."""
    return len(message) <= len(line.digits) and all(
        len({digit.get(name) for name in glass.SEGMENTS[line.kind]} - {None}) == line.kind
        for digit in line.digits)


def says(line, lit, message):
    """Whether someone who reads the lit elements gets the message."""
    return bool(re.fullmatch(_pattern(message, line.kind), seen(line, lit)))


def invented_numbers(line, lit, message):
    """Return the numbers that someone reads on the glass, and that the message does not have."""
    characters = {_spell(glyph(character, line.kind)): character for character in "0123456789-.,: "}
    text = re.sub(r"\[\w*\]", lambda shape: characters.get(shape[0], "x"), seen(line, lit))
    if line.minus in lit:
        text = "-" + text[1:].lstrip()
    return _numbers(text) - _numbers(message)


def _numbers(text):
    # A mark on a blank digit still joins its numerals, and 0s at the start change no value.
    text = re.sub(r"(?<=[-\d]) (?=[.:]\d)", "", text.replace(",", "."))
    text = re.sub(r"-[$x](?=\d)", "-", text)  # -$12 is -12
    return {re.sub(r"^(-?)0+(?=[\d.])", r"\1", number)
            for number in re.findall(r"-?\.?\d(?:[.:]?\d)*", text)}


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
        # The marks of two elements come first, since the point may be one of those.
        left = {element for mark in glass.MARKS for element in mark_elements(digit, mark)} & lit
        for mark in ",:.'":
            elements = mark_elements(digit, mark)
            if elements and elements <= left:
                spelt += mark
                left -= elements
        spelt += "?" * len(left)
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
        choices = _choices(character, kind)
        leading = not re.search("[1-9.,:']", message[:index])
        if leading and re.match(r"\+|0[0-9.,]", message[index:]):
            choices += (blank, "")
        if not index and character == "+":
            choices += (re.escape("[plus]"),)
        pattern += f"(?:{'|'.join(choices)})"
        if not index and character in "+-":
            pattern += padding
    return pattern + padding


@functools.cache
def _choices(character, kind):
    exact = re.escape(_spell(glyph(character, kind)))
    if character in glass.MARKS:
        mark = "[.,]" if character == "," else re.escape(character)
        return exact, f"(?:{re.escape(BLANK)})?{mark}"
    if character in "-0123456789" or not glyph(character, kind):
        return exact,
    # A letter may be misshapen, as long as it is there and is no numeral or minus.
    numerals = [glyph(numeral, kind) for numeral in "-0123456789"] + [{"g1"}, {"g2"}]
    numerals += [{name for name in glass.SEGMENTS[kind] if name[0] in outline}
                 for outline in OTHER_NUMERALS + [glass.FONT7[numeral] for numeral in "0123456789"]]
    return exact, rf"(?!{'|'.join(re.escape(_spell(shape)) for shape in numerals)})\[\w+\]"
