# SPDX-License-Identifier: GPL-2.0-only
"""Tests that need a boot of their own."""
