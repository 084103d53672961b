# SPDX-License-Identifier: GPL-2.0-only
"""Host-side glue: fetches kernels, builds for them and drives QEMU."""
