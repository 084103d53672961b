# SPDX-License-Identifier: GPL-2.0-only
"""The tests of userspace/lcdctl/setup and board, and most of the doctor's."""
