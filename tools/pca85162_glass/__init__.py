# SPDX-License-Identifier: GPL-2.0
"""The glass tool. A table passes through these modules in order:

    file -> spreadsheet -> pintable -> labels, wiring -> glass -> overlay, terminal, svg

`identify` and `contacts` work on a live display through `device`.
"""
