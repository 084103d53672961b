# SPDX-License-Identifier: GPL-2.0-only
"""The Python package, for new programs and for those of other libraries."""
