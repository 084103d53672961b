# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark, the mutants and other measurements."""
