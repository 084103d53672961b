# SPDX-License-Identifier: GPL-2.0-only
"""What users have of each release, frozen, and run against today's code."""
