# SPDX-License-Identifier: GPL-2.0-only
"""Guest tests that need the tracing or the speed of Debian's kernels."""
