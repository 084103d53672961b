# SPDX-License-Identifier: GPL-2.0-only
"""The tests, the benchmark and the demo."""
