# SPDX-License-Identifier: GPL-2.0
"""Gather icons and bar graphs."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from ..errors import Findings, GlassError, quote
from ..glass import Element, Icon
from .names import distinct_names, icon_name


def gather(labelled: Iterable[tuple[Element, str]], bars: Sequence[str],
           findings: Findings) -> list[Icon]:
    """Make one icon of the elements that have the same label, and then join the bar graphs."""
    elements: dict[str, list[Element]] = defaultdict(list)
    for element, text in sorted(labelled):
        elements[text].append(element)
    names = distinct_names(elements)
    icons = {}
    for text, (first, *others) in elements.items():
        name = names[text]
        icons[name] = Icon(name, [first], text, others)
        if others:
            findings.notes.append(f"{quote(text)} is in {1 + len(others)} cells, which light "
                                  f"together as the icon {name}")
        if name != icon_name(text):
            findings.notes.append(f"{quote(text)} is the icon {name}, since another label would "
                                  f"be {icon_name(text)} too")
    for option in bars:
        try:
            _join_bar(option, icons)
        except GlassError as error:
            findings.errors.append(f"--bar {quote(option)}: {error}")
    return list(icons.values())


def find(icons: Iterable[Icon], word: str) -> Icon:
    """Return the icon that has this label in the table, or this name."""
    icons = list(icons)
    for icon in ([icon for icon in icons if icon.text == word]
                 or [icon for icon in icons if icon.name == icon_name(word)]):
        return icon
    raise GlassError(f"there is no icon {quote(word)}; the table has "
                     + (", ".join(icon.name for icon in icons) or "none"))


def _numbered(stem: str, icons: dict[str, Icon]) -> dict[int, Icon]:
    pattern = re.compile(re.escape(stem) + "[-_]?([0-9]+)")
    return dict(sorted(((int(match[1]), icon) for name, icon in icons.items()
                        if (match := pattern.fullmatch(name))), key=lambda pair: pair[0]))


def _join_bar(option: str, icons: dict[str, Icon]) -> None:
    """Read W, W=5-2, battery=W5,W4,W3 or W5,W4,W3."""
    name, _, order = option.partition("=")
    if not order and "," in name:
        name, order = re.sub(r"[-_ ]?[0-9]+$", "", name.split(",")[0]), name
    name = icon_name(name)
    numbered = _numbered(name, icons)
    steps = [] if order else list(numbered.values())
    for word in filter(None, order.split(",")):
        if match := re.fullmatch("([0-9]{1,4})(?:-([0-9]{1,4}))?", word):
            first, last = int(match[1]), int(match[2] or match[1])
            direction = 1 if first <= last else -1
            steps += [numbered.get(number) or find(icons.values(), f"{name}{number}")
                      for number in range(first, last + direction, direction)]
        else:
            steps.append(find(icons.values(), word.strip()))

    if len(steps) < 2:
        raise GlassError("a bar graph needs two steps or more" if order
                         else f"the table has no icons {name}1, {name}2 and so on")
    used = {step.name for step in steps}
    if len(used) < len(steps):
        raise GlassError("an icon is named twice")
    if name in icons.keys() - used:
        raise GlassError(f"another icon is called {name}; give another name, as in level=W1,W2")
    for step in steps:
        if len(step.elements) > 1 or step.together and step is not steps[0]:
            raise GlassError(f"{step.name} has several elements, which only the first step may")
    for step in steps:
        del icons[step.name]
    icons[name] = Icon(name, [step.elements[0] for step in steps], together=steps[0].together)
