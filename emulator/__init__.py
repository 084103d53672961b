# SPDX-License-Identifier: GPL-2.0-only
"""An emulated panel in QEMU: its model, the harness, and the demo."""
