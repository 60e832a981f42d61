# SPDX-License-Identifier: GPL-2.0
"""The options that say how a display behaves, apart from its wiring."""

import argparse
import re
from collections.abc import Sequence
from functools import partial

from .. import text
from ..errors import GlassError, quote
from ..glass import Glass
from ..nodes import Behaviour
from ..reading import icons
from ..reading.spreadsheet import MAX_CELL
from .common import say

_STATES = ("suspended", "shutdown")
_STYLES = {"align": ("left", "right"), "overflow": text.OVERFLOWS}


def add(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--label", type=_label,
                        help="the display's name, which its icons' names start with")
    parser.add_argument("--retain", type=_states, metavar=",".join(_STATES),
                        help="keep the glass lit in these states of the system, or in none")
    parser.add_argument("--message", action="append", default=[], type=_pair, metavar="LINE=TEXT",
                        help="the line's text in the first picture, as in digits=boot")
    add_styles(parser)
    parser.add_argument("--trigger", action="append", default=[], type=_trigger,
                        metavar="ICON=NAME", help="the icon's LED trigger, as in bell=heartbeat")


def add_styles(parser: argparse.ArgumentParser) -> None:
    for name, choices in _STYLES.items():
        parser.add_argument(f"--{name}", action="append", default=[], metavar="[LINE=]VALUE",
                            type=partial(_style, choices),
                            help="the value of this file of a line, or of all: "
                            f"{', '.join(choices)} (default: {choices[0]})")


def line_values(name: str, options: list[str], glass: Glass) -> dict[str, str]:
    """Return the values of the option --NAME by their lines' nodes. The later of two wins."""
    nodes, values = [line.node for line in glass.lines], {}
    for option in options:
        line, equals, value = option.partition("=")
        if not equals:
            values.update(dict.fromkeys(nodes, option))
        elif node := next((node for node in (line, f"digits-{line}") if node in nodes), None):
            values[node] = value
        else:
            raise GlassError(f"--{name}: there is no line {quote(line)}; the table has "
                             + (", ".join(nodes) or "none"))
    return values


def behaviour(arguments: argparse.Namespace, glass: Glass) -> Behaviour:
    defaults = {name: line_values(name, getattr(arguments, name), glass)
                for name in ("message", *_STYLES)}
    triggers = {}
    for option in arguments.trigger:
        name, _, trigger = option.rpartition("=")
        try:
            triggers[icons.find(glass.icons, name).name] = trigger
        except GlassError as error:
            raise GlassError(f"--trigger: {error}") from None
    return Behaviour(arguments.label or "", arguments.retain or [], defaults, triggers)


def warn_of_messages(arguments: argparse.Namespace, glass: Glass) -> None:
    """Warn of each --message that its line will not show whole."""
    message, align, overflow = (line_values(name, getattr(arguments, name), glass)
                                for name in ("message", *_STYLES))
    for line in glass.lines:
        remark = text.show(line, message.get(line.node, ""), align.get(line.node) == "right",
                           overflow.get(line.node, text.OVERFLOWS[0])).remark
        if remark:
            say(f"warning: --message {quote(message[line.node])} on {line.node}: {remark}")


def _label(value: str) -> str:
    if not re.fullmatch("[A-Za-z0-9_-]{1,32}", value):
        raise argparse.ArgumentTypeError(f"{quote(value)} is not 1 to 32 letters, numerals, - "
                                         "and _")
    return value


def _states(value: str) -> list[str]:
    words = re.split("[, ]+", value.lower().strip())
    if words != ["none"] and not set(words) <= set(_STATES):
        raise argparse.ArgumentTypeError(f"{quote(value)} is not suspended, shutdown, both with a "
                                         "comma between them, or none")
    return [state for state in _STATES if state in words]


def _pair(value: str) -> str:
    if "=" not in value[1:]:
        raise argparse.ArgumentTypeError(f"{quote(value)} is not a name, = and a value")
    if len(value) > MAX_CELL or re.search("[\0-\x1f\ud800-\udfff]", value):
        raise argparse.ArgumentTypeError(f"{quote(value)} is not one line of text, of {MAX_CELL} "
                                         "characters at most")
    return value


def _style(choices: Sequence[str], option: str) -> str:
    if option.split("=", 1)[-1] not in choices:
        raise argparse.ArgumentTypeError(f"{quote(option)} is not {' or '.join(choices)}, with or "
                                         "without a line's name and = before it")
    return option


def _trigger(value: str) -> str:
    if not re.fullmatch("[!-~]{1,49}", _pair(value).rpartition("=")[2]):
        raise argparse.ArgumentTypeError(f"{quote(value)} does not end in a trigger's name, such "
                                         "as heartbeat")
    return value
