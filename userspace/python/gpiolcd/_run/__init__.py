# SPDX-License-Identifier: GPL-2.0-only
"""What gpiolcd.run puts between a program and its bus modules."""
