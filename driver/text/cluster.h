/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_CLUSTER_H
#define GPIOLCD_CLUSTER_H

#include <linux/types.h>

struct lcd_rom;

/* The last cell of a text, which the next code point may add to. Zero is none. */
struct lcd_cluster {
	u32 last;
	bool joining;	/* the next picture belongs to it: an emoji's part, a flag's half */
};

/* What one code point does to a text. */
struct lcd_cells {
	bool amended;	/* the last cell has become lcd_cluster.last */
	bool continues;	/* the first added cell belongs to the last: a kana's mark */
	unsigned int count;
	u32 added[4];
};

void lcd_cluster_add(struct lcd_cluster *cluster, const struct lcd_rom *rom,
		     u32 character, struct lcd_cells *cells);

#endif
