/* SPDX-License-Identifier: GPL-2.0-only */
/* The running device tree. A node is named by its directory in sysfs. */
#ifndef LCDCTL_TREE_H
#define LCDCTL_TREE_H

#include "overlays.h"

#define MAX_CELLS	48

/* Returns how many numbers the property has. */
int read_cells(u32 cells[MAX_CELLS], const char *node, const char *property);
/* Stores the node that has @phandle. Returns false if there is none. */
bool find_node(u32 phandle, char node[PATH_MAX]);
/* Whether the tree has the label that the overlay for @board refers to. */
bool tree_takes_overlay(enum board board);

#define NO_SYMBOLS \
	"This kernel's device tree has no __symbols__, so the firmware cannot apply an overlay."
#define NO_SYMBOLS_REMEDY \
	"Use Raspberry Pi's kernel, or Debian's from 6.12 on. Or add a node to the tree."

#endif
