// SPDX-License-Identifier: GPL-2.0-only
/* Looks at the displays that a system has already. Nothing is changed. */

#include <glob.h>
#include <stdlib.h>

#include "i2c.h"
#include "inventory.h"
#include "tree.h"

static bool is_compatible(const char *path, const char *wanted)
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
	return strcmp(override, RETIRED) != 0 &&
	       (is_compatible(path, "gpio-lcd") || (stock && is_compatible(path, "hit,hd44780")));
}

static void take_chip(struct known *known, const char *chip)
{
	const char *name = known->chip;
	char *end;

	/* The chip's name is its bus and its address, as in 1-003f. */
	known->bus = (int)strtol(strrchr(chip, '/') + 1, &end, 10);
	known->address = (int)strtol(end + 1, NULL, 16);
	read_small_file(known->chip, sizeof(known->chip), "%s/name", chip);
	known->by_gpio_driver = strcmp(name, BACKPACK_NAME) != 0;
	if (!strcmp(name, "mcp23008"))
		known->board = MCP23008;
	else
		known->board = strcmp(name, "mcp23017") != 0 ? PCF8574 : MCP23017;
}

void find_wiring(struct known *known)
{
	static const char *const lines[] = { "rs-gpios", "enable-gpios", "data-gpios" };
	u32 cells[MAX_CELLS], phandle = 0;
	struct gpio gpios[MAX_GPIOS];
	char node[PATH_MAX];
	glob_t chips = {};

	known->bus = UNSET;
	snprintf(node, sizeof(node), PLATFORM "/devices/%s/of_node", known->node);
	if (read_cells(cells, node, "backpack") || read_cells(cells, node, "rs-gpios"))
		phandle = cells[0];

	glob(I2C_DEVICES "/*-00*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc; i++)
		if (exists("%s/%s", chips.gl_pathv[i], known->node) ||
		    (read_cells(cells, chips.gl_pathv[i], "of_node/phandle") && cells[0] == phandle))
			take_chip(known, chips.gl_pathv[i]);
	globfree(&chips);

	for (size_t i = 0; i < ARRAY_SIZE(lines) && known->bus == UNSET; i++)
		for (int at = read_gpios(gpios, node, lines[i]); at--; )
			known->pins |= gpios[at].number <= MAX_PIN ? 1ULL << gpios[at].number : 0;
}

struct known known_of(const struct display *display)
{
	char link[PATH_MAX], target[PATH_MAX];
	struct known known = {};

	snprintf(link, sizeof(link), "%s/device", display->sysfs);
	if (realpath(link, target)) {
		snprintf(known.node, sizeof(known.node), "%s", strrchr(target, '/') + 1);
		if (find_device_file(target, known.device))
			known.number = (int)strtol(known.device + strlen("/dev/lcd"), NULL, 10);
	}
	find_wiring(&known);
	return known;
}

const char *const helper_names[NR_HELPERS] = { "pwm", "backlight", "leds", "keys" };

void name_helper(const char *node, const char *helper, char name[NODE_SIZE])
{
	if (helper && !strncmp(node, "auxdisplay", strlen("auxdisplay")))
		snprintf(name, NODE_SIZE, "lcd%.16s-%s", node + strlen("auxdisplay"), helper);
	else
		snprintf(name, NODE_SIZE, "%s", node);
}

static void add_node(struct inventory *inventory, const char *path)
{
	struct known known = {};
	const char *name = strrchr(path, '/') + 1;

	if (inventory->count == MAX_KNOWN ||
	    (!is_display_node(path, true) && !is_attached(name)))
		return;

	snprintf(known.node, sizeof(known.node), "%s", name);
	known.mainline = exists(PLATFORM "/drivers/hd44780/%s", name);
	if (known.mainline)
		strcpy(known.device, "/dev/lcd");
	if (known.mainline || find_device_file(path, known.device))
		known.number = (int)strtol(known.device + strlen("/dev/lcd"), NULL, 10);
	else if (!strncmp(name, "auxdisplay", strlen("auxdisplay")))
		known.number = (int)strtol(name + strlen("auxdisplay"), NULL, 10);
	else
		return;
	find_wiring(&known);
	inventory->displays[inventory->count++] = known;
}

static void add_entry(struct inventory *inventory, const struct entry *entry)
{
	struct known *known = inventory->displays, *end = known + inventory->count;

	while (known < end && known->number != entry_number(entry))
		known++;
	if (known == end && inventory->count < MAX_KNOWN)
		inventory->displays[inventory->count++] = (struct known) {
			.number = entry_number(entry), .entry = entry, .board = entry->board,
			.bus = UNSET, .address = overlay_address(entry->board, &entry->parameters),
			.pins = entry->board == GPIO ? overlay_pins(GPIO, &entry->parameters) : 0,
		};
	else if (known < end)
		known->entry = entry;
}

static int by_number(const void *a, const void *b)
{
	return ((const struct known *)a)->number - ((const struct known *)b)->number;
}

void take_inventory(struct inventory *inventory)
{
	glob_t devices = {};

	glob(PLATFORM "/devices/*", 0, NULL, &devices);
	for (size_t i = 0; i < devices.gl_pathc; i++)
		add_node(inventory, devices.gl_pathv[i]);
	globfree(&devices);

	inventory->has_config = config_read(&inventory->config);
	for_each_entry(entry, &inventory->config)
		if (entry->applies == ALWAYS)
			add_entry(inventory, entry);
	qsort(inventory->displays, inventory->count, sizeof(struct known), by_number);
}

const char *describe_known(const struct known *known)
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
