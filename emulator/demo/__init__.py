# SPDX-License-Identifier: GPL-2.0-only
"""The demo: see Documentation/demo.md."""
