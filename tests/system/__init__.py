# SPDX-License-Identifier: GPL-2.0-only
"""The installed product, tested outside the checkout."""
