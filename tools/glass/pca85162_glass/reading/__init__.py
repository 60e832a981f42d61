# SPDX-License-Identifier: GPL-2.0
"""From a plain pin table to a glass. What a stored table means must never change.

    file -> spreadsheet -> pintable, backplanes -> cells -> rename -> labels, spelling -> wiring

`wiring` leaves parts of its work to `lines`, `signs`, `icons`, `names` and `rotate`.
`shape`, `doubts` and `icon_doubts` only warn, so they may learn more at any time.
"""
