# SPDX-License-Identifier: GPL-2.0
"""Tables as their makers print them, for the command `import`.

    file -> files, pasted -> layouts, lanes, spellings -> wiring -> plain -> a plain table

Guesses may be added here, since a person sees the result and a stored table never passes through.
"""
