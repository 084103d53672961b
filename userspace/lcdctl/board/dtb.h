/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes a flattened device tree. */
#ifndef LCDCTL_DTB_H
#define LCDCTL_DTB_H

#include "common/common.h"

struct dtb {
	FILE *nodes, *names;
	char *node_bytes, *name_bytes;
	size_t nodes_size, names_size;
};

/* Begins the root node too. */
void dtb_begin(struct dtb *dtb);
void dtb_begin_node(struct dtb *dtb, const char *name);
void dtb_end_node(struct dtb *dtb);
void dtb_add(struct dtb *dtb, const char *name, const void *value, size_t size);
void dtb_add_string(struct dtb *dtb, const char *name, const char *value);
void dtb_add_number(struct dtb *dtb, const char *name, u32 value);
/* Ends the root node, and writes the file. A failure ends the program. */
void dtb_save(struct dtb *dtb, const char *path);

#endif
