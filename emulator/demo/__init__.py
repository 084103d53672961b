# SPDX-License-Identifier: GPL-2.0-only
"""The demo: see "Without hardware" in Documentation/programs.md."""
