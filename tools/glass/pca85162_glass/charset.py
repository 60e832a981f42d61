# SPDX-License-Identifier: GPL-2.0
"""The characters of a message, as the driver reads them."""

import re
import unicodedata

_SAME = {
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-"),
    **dict.fromkeys(["\u00a0", *map(chr, range(0x2000, 0x200b)), "\u202f", "\u3000"], " "),
    **dict.fromkeys("‘’‚‛‹›", "'"), **dict.fromkeys("“”„‟«»", '"'),
    **dict.fromkeys("\u00b5\u03bc", "u"),
    **{chr(0xfee0 + code): chr(code) for code in range(0x21, 0x7f)},  # full-width forms
    "º": "°", "℃": "C", "℉": "F", "Ð": "D", "ð": "d", "\u2126": "Ω", "\u2206": "Δ",
}
_LATIN_BLOCKS = re.compile("[\u00c0-\u024f\u1e00-\u1eff]")
_LATIN_NAME = re.compile(
    r"LATIN (CAPITAL|SMALL) LETTER (?:DOTLESS )?([A-Z])(?: BAR| WITH (?!SMALL LETTER).*)?")
# Cyrillic letters whose combining mark makes another letter
_COMPOSED = re.compile("[Ии]\u0306|[Іі]\u0308")
_IGNORED = re.compile("[\u0300-\u036f\ufeff]")


def read(message: str) -> str:
    """Return the characters that take a digit or a mark.

    Those without a glyph stay as they are. So does the surrogate by which Python passes on each
    byte of an argument that is not UTF-8.
    """
    message = message.rstrip("\0").removesuffix("\n").rstrip("\r\0")
    message = _COMPOSED.sub(lambda match: unicodedata.normalize("NFC", match[0]), message)
    return "".join(map(_simplify, _IGNORED.sub("", message)))


def _simplify(char: str) -> str:
    if "а" <= char <= "џ" or char == "ґ":
        return char.upper()
    if _LATIN_BLOCKS.match(char) and (name := _LATIN_NAME.fullmatch(unicodedata.name(char))):
        return name[2] if name[1] == "CAPITAL" else name[2].lower()
    return _SAME.get(char, char)
