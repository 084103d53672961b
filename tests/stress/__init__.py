# SPDX-License-Identifier: GPL-2.0-only
"""Long runs, and what only the kernels built from source can do."""
