# SPDX-License-Identifier: GPL-2.0
"""The glass tool. `cli` starts one of commands/, and those use the rest:

    reading/                      a plain table -> glass
    makers/                       a maker's table -> a plain one
    chips, board, nodes           glass -> overlay, module
    font, text, readback          text <-> the elements of a glass
    shapes, terminal, svg         glass -> picture
    device, firmware, picture     a live display, for identify, contacts and report
    catalogue                     the modules in tables/
"""

__version__ = "2.0.0"
