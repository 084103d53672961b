# SPDX-License-Identifier: GPL-2.0-only
"""The sources of driver/text/tables.c, and the tools that read them."""
