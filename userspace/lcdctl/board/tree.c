// SPDX-License-Identifier: GPL-2.0-only
/* Reads numbers, pins and references from the running device tree. */

#include <endian.h>
#include <glob.h>

#include "tree.h"

#define MAX_DEPTH	12
#define PINS_PER_BANK	32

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

/* How many numbers follow the phandle of @chip. A display asks about one chip many times. */
static int cells_of_chip(u32 chip)
{
	static u32 last_chip, cells[MAX_CELLS];
	char node[PATH_MAX];

	if (chip != last_chip && !(find_node(chip, node) && read_cells(cells, node, "#gpio-cells")))
		cells[0] = 0;
	last_chip = chip;
	return (int)min(cells[0], MAX_CELLS);
}

int read_gpios(struct gpio gpios[MAX_GPIOS], const char *node, const char *property)
{
	u32 cells[MAX_CELLS];
	int size = read_cells(cells, node, property), count = 0, width;

	for (int at = 0; at < size && count < MAX_GPIOS; at += 1 + width) {
		const u32 *pin = &cells[at + 1];

		width = cells_of_chip(cells[at]);
		if (!width || at + width >= size)
			break;
		/* The flags come last. With three cells, as on Allwinner's chips, a bank is first. */
		gpios[count++] = (struct gpio) {
			.chip = cells[at],
			.number = (int)(width == 3 ? pin[0] * PINS_PER_BANK + pin[1] : pin[0]),
			.active_low = width > 1 && pin[width - 1] & 1,
		};
	}
	return count;
}

bool tree_takes_overlay(enum board board)
{
	/* In a container, the tree is hidden. */
	return !exists(DEVICE_TREE "/compatible") ||
	       exists(DEVICE_TREE "/__symbols__/%s", board == GPIO ? "gpio" : "i2c1");
}
