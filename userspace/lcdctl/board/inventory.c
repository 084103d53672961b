// SPDX-License-Identifier: GPL-2.0-only
/* Looks at the displays that a system has already. Nothing is changed. */

#include <glob.h>
#include <stdlib.h>

#include "i2c.h"
#include "inventory.h"
#include "tree.h"

bool is_compatible(const char *path, const char *wanted)
{
	char list[256];
	ssize_t size = read_small_file(list, sizeof(list), "%s/of_node/compatible", path);

	for (const char *name = list; name - list < size; name += strlen(name) + 1)
		if (!strcmp(name, wanted))
			return true;
	return false;
}

bool is_display_node(const char *path, bool stock)
{
	char override[32];

	read_small_file(override, sizeof(override), "%s/driver_override", path);
	return strcmp(override, KEEP_UNBOUND) != 0 &&
	       (is_compatible(path, "gpio-lcd") || (stock && is_compatible(path, "hit,hd44780")));
}

/* @name is the chip's bus and its address, as in 1-003f. */
static void take_chip(struct known_display *known, const char *name, const char *kind)
{
	parse_chip_name(name, &known->bus, &known->address);
	snprintf(known->chip, sizeof(known->chip), "%s", kind);
	known->by_gpio_driver = strcmp(kind, BACKPACK_NAME) != 0;
	if (!strcmp(kind, "mcp23008"))
		known->board = MCP23008;
	else
		known->board = strcmp(kind, "mcp23017") != 0 ? PCF8574 : MCP23017;
}

/* Finds the expander of a node that our driver does not run. */
static void find_chip(struct known_display *known, const char *device)
{
	u32 cells[MAX_CELLS], own[MAX_CELLS];
	char kind[sizeof(known->chip)];
	glob_t chips = {};

	if (!read_cells(cells, device, "of_node/backpack") &&
	    !read_cells(cells, device, "of_node/rs-gpios"))
		return;
	glob(I2C_DEVICES "/*-00*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc; i++) {
		read_small_file(kind, sizeof(kind), "%s/name", chips.gl_pathv[i]);
		if (read_cells(own, chips.gl_pathv[i], "of_node/phandle") && *own == *cells)
			take_chip(known, strrchr(chips.gl_pathv[i], '/') + 1, kind);
	}
	globfree(&chips);
}

/* @folder is a display's in sysfs. The result has no node if that cannot be read. */
static struct known_display known_display_in(const char *folder)
{
	struct known_display known = { .bus = UNSET };
	const struct wire *rs = known.wiring.wires;
	char real[PATH_MAX];

	if (!realpath(folder, real) || !wiring_read(&known.wiring, folder))
		return known;
	snprintf(known.node, sizeof(known.node), "%s", known.wiring.device);
	snprintf(known.device, sizeof(known.device), "/dev%.16s", strrchr(real, '/'));
	known.number = (int)strtol(known.device + strlen("/dev/lcd"), NULL, 10);
	if (known.wiring.count && strcmp(rs->kind, "gpio") != 0)
		take_chip(&known, rs->chip, rs->kind);
	for_each_wire(wire, &known.wiring)
		if (!strcmp(wire->kind, "gpio") && wire->pin <= MAX_PIN)
			known.pins |= 1ULL << wire->pin;
	return known;
}

struct known_display known_display_of(const struct display *display)
{
	return known_display_in(display->sysfs);
}

const char *const helper_names[NR_HELPERS] = { "pwm", "backlight", "leds", "keys" };

void name_helper(const char *node, const char *helper, char name[NODE_SIZE])
{
	if (helper && !strncmp(node, "auxdisplay", strlen("auxdisplay")))
		snprintf(name, NODE_SIZE, "lcd%.16s-%s", node + strlen("auxdisplay"), helper);
	else
		snprintf(name, NODE_SIZE, "%s", node);
}

static void add_running(struct inventory *inventory, const char *folder)
{
	struct known_display known = known_display_in(folder);

	if (*known.node && inventory->count < MAX_KNOWN_DISPLAYS)
		inventory->displays[inventory->count++] = known;
}

/* Adds a node that mainline's driver runs, or that has no driver. */
static void add_node(struct inventory *inventory, const char *path)
{
	const char *name = strrchr(path, '/') + 1;
	struct known_display known = { .bus = UNSET };

	for_each_known(running, inventory)
		if (!strcmp(running->node, name))
			return;
	if (inventory->count == MAX_KNOWN_DISPLAYS || !is_display_node(path, true))
		return;

	snprintf(known.node, sizeof(known.node), "%s", name);
	known.mainline = exists(PLATFORM "/drivers/hd44780/%s", name);
	if (known.mainline)
		strcpy(known.device, "/dev/lcd");
	else if (!strncmp(name, "auxdisplay", strlen("auxdisplay")))
		known.number = (int)strtol(name + strlen("auxdisplay"), NULL, 10);
	else
		return;
	find_chip(&known, path);
	inventory->displays[inventory->count++] = known;
}

static void add_entry(struct inventory *inventory, const struct entry *entry)
{
	struct known_display *known = inventory->displays, *end = known + inventory->count;

	while (known < end && known->number != entry_number(entry))
		known++;
	if (known == end && inventory->count == MAX_KNOWN_DISPLAYS)
		return;
	if (known == end)
		inventory->displays[inventory->count++] = (struct known_display) {
			.number = entry_number(entry), .board = entry->board, .bus = UNSET,
			.address = overlay_address(entry->board, &entry->parameters),
		};
	known->entry = entry;
	if (known->board == GPIO && entry->board == GPIO && !known->wiring.count)
		known->pins = overlay_pins(GPIO, &entry->parameters);
}

static void add_each(struct inventory *inventory, const char *pattern,
		     void (*add)(struct inventory *inventory, const char *path))
{
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		add(inventory, found.gl_pathv[i]);
	globfree(&found);
}

static int by_number(const void *a, const void *b)
{
	const struct known_display *first = a, *second = b;

	return first->number - second->number;
}

void take_inventory(struct inventory *inventory)
{
	add_each(inventory, DISPLAYS "/lcd*", add_running);
	add_each(inventory, PLATFORM "/devices/*", add_node);
	inventory->has_config = config_read(&inventory->config);
	for_each_entry(entry, &inventory->config)
		if (entry->applies == ALWAYS)
			add_entry(inventory, entry);
	qsort(inventory->displays, inventory->count, sizeof(struct known_display), by_number);
}

const char *describe_known_display(const struct known_display *known)
{
	static const char *const boards[] = { "GPIOs", "a backpack", "an MCP23008", "a plate" };
	static char text[128];
	/* With a precision of 0, the number 0 prints as nothing. */
	int length = snprintf(text, sizeof(text), "/dev/lcd%.0d, on %s", known->number,
			      boards[known->board]);

	if (known->board != GPIO)
		length += snprintf(text + length, sizeof(text) - length, " at 0x%02x",
				   known->address);
	if (!*known->device)
		snprintf(text + length, sizeof(text) - length, ", which does not run");
	return text;
}
