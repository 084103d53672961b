# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup and doctor on a system with a past. Needs OF_OVERLAY."""
