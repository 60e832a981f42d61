# SPDX-License-Identifier: GPL-2.0
"""The glass tool. A table passes through these modules in order:

    file -> spreadsheet -> pintable -> rename -> labels, spelling -> wiring -> glass
    glass -> terminal, svg
    glass, board -> nodes -> overlay, module

`wiring` leaves parts of its work to `lines`, `signs`, `icons`, `rotate` and `doubts`.
`identify` and `contacts` work on a live display through `device`.
"""

__version__ = "1.2.0"
