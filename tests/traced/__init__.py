# SPDX-License-Identifier: GPL-2.0-only
"""Guest tests that need the tracing and the kprobes of Debian's kernels."""
