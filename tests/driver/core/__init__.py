# SPDX-License-Identifier: GPL-2.0-only
"""The tests of driver/text and driver/plan that run on the host."""
