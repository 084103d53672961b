# SPDX-License-Identifier: GPL-2.0-only
"""An HD44780 in Python that shows through the driver."""
