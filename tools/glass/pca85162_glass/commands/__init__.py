# SPDX-License-Identifier: GPL-2.0
"""One module for each command, and the options that commands share.

A command's module has SUMMARY, add_arguments(parser) and run(arguments). cli.COMMANDS lists them.
"""
