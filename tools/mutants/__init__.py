# SPDX-License-Identifier: GPL-2.0-only
"""Tests the tests: see "Mutants" in Documentation/contributing.md."""
