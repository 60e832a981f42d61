# SPDX-License-Identifier: GPL-2.0
"""What the tests of glass.SINGLES share: the parts, and the ways in which they may behave."""

import pytest

import glass

ROHM = [name for name, part in glass.SINGLES.items() if part.vendor == "rohm"]
REGISTERS = [name for name, part in glass.SINGLES.items() if part.vendor == "nxp"]

# Arguments of Emulator.behave(): the unkind answer to all that the documents leave open
HARSH = dict(power_on_reset=False, first_nak=True, short_pointer=True, pointer_wraps=False,
             soft_reset=False, unused_bits="ones", lit_power_off=False)

# What a brown-out can lead to, since nothing tells the driver of it beforehand
AFTER_BROWNOUT = {"not-reset", "undefined-shown", "no-clock"}


def each_behaviour(test):
    """Run a test with the argument behaviour. Together with a part's, the choices meet in pairs."""
    class Behaviour(dict):
        @property
        def conditions(self):
            return tuple(self.values())

    return pytest.mark.parametrize("behaviour", [
        Behaviour(power_on_reset=resets, first_nak=naks, short_pointer=narrow,
                  pointer_wraps=not narrow, soft_reset=not narrow, unused_bits=bits)
        for resets in (True, False) for naks in (False, True) for narrow in (False, True)
        for bits in ("zeros", "ones", "stored")
    ], ids=lambda chosen: "-".join(f"{value:d}" if isinstance(value, bool) else value
                                   for value in chosen.values()))(test)


def writes(rig):
    """The messages since the last call that can change a chip: no read, and no lone pointer."""
    found = [m.data for m in rig.emu.messages() if not m.read and len(m.data) > 1]
    rig.clear()
    return found
