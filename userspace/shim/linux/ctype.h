/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core takes from this header is in ../kernel.h. */
