# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark: see Documentation/performance.md."""
