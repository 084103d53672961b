// SPDX-License-Identifier: GPL-2.0-only
/* Reads numbers and references from the running device tree. */

#include <endian.h>
#include <glob.h>

#include "tree.h"

#define MAX_DEPTH	12

int read_cells(u32 cells[MAX_CELLS], const char *node, const char *property)
{
	ssize_t size = read_bytes(cells, MAX_CELLS * sizeof(*cells), "%s/%s", node, property);

	for (ssize_t i = 0; i < size / 4; i++)
		cells[i] = be32toh(cells[i]);
	return (int)max(size / 4, 0);
}

bool find_node(u32 phandle, char node[PATH_MAX])
{
	static const char levels[] = "/*/*/*/*/*/*/*/*/*/*/*/*";
	char pattern[PATH_MAX];
	u32 cells[MAX_CELLS];

	*node = '\0';
	for (int depth = 1; depth <= MAX_DEPTH && !*node; depth++) {
		glob_t files = {};

		snprintf(pattern, sizeof(pattern), DEVICE_TREE "%.*s/phandle", 2 * depth, levels);
		glob(pattern, GLOB_NOSORT, NULL, &files);
		for (size_t i = 0; i < files.gl_pathc && !*node; i++) {
			*strrchr(files.gl_pathv[i], '/') = '\0';
			if (read_cells(cells, files.gl_pathv[i], "phandle") && cells[0] == phandle)
				snprintf(node, PATH_MAX, "%s", files.gl_pathv[i]);
		}
		globfree(&files);
	}
	return *node;
}

bool tree_takes_overlay(enum board board)
{
	/* In a container, the tree is hidden. */
	return !exists(DEVICE_TREE "/compatible") ||
	       exists(DEVICE_TREE "/__symbols__/%s", board == GPIO ? "gpio" : "i2c1");
}
