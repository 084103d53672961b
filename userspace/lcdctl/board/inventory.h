/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_INVENTORY_H
#define LCDCTL_INVENTORY_H

#include "common/display.h"
#include "config_txt.h"
#include "wiring.h"

#define PLATFORM	"/sys/bus/platform"
#define MAX_KNOWN_DISPLAYS	32
/* In driver_override, this keeps every driver away from a device. */
#define KEEP_UNBOUND	"retired"

/* A display that runs, that the device tree has, or that config.txt names. */
struct known_display {
	int number;
	char node[NODE_SIZE];		/* its platform device's name, or "" */
	char device[DEVICE_SIZE];	/* its file in /dev, or "" if it does not run */
	bool mainline;			/* whether mainline's driver runs it */
	const struct entry *entry;	/* its line in config.txt, or NULL */

	enum board board;
	u64 pins;			/* a mask of the GPIOs that it uses */
	int bus;			/* UNSET on GPIOs, or if it is only in config.txt */
	int address;
	char chip[32];			/* the kernel's name for that expander */
	bool by_gpio_driver;		/* its expander has a driver of the kernel's */
	struct wiring wiring;		/* filled in only if it runs */
};

struct inventory {
	struct config config;
	bool has_config;
	int count;
	struct known_display displays[MAX_KNOWN_DISPLAYS];
};

#define for_each_known(each, inventory)						\
	for (const struct known_display *(each) = (inventory)->displays;	\
	     (each) < (inventory)->displays + (inventory)->count; (each)++)

/* The devices that an overlay adds beside the display, the suppliers first. */
#define NR_HELPERS	4
extern const char *const helper_names[NR_HELPERS];

void take_inventory(struct inventory *inventory);
/* What the driver says about a display that is open. It has no entry. */
struct known_display known_display_of(const struct display *display);
/*
 * Stores the name of the device, such as lcd1-leds, that an overlay adds beside the
 * display's @node. Without a @helper, or for a node of another origin, it stores @node.
 */
void name_helper(const char *node, const char *helper, char name[NODE_SIZE]);
/* Returns a text such as "/dev/lcd1, on a backpack at 0x27". It lasts until the next call. */
const char *describe_known_display(const struct known_display *known);
bool is_compatible(const char *path, const char *wanted);
/* Whether the platform device at a sysfs path is for our driver, or with @stock for both. */
bool is_display_node(const char *path, bool stock);

/* Whether the platform device of this name was attached, and so has no node. */
static inline bool is_attached(const char *name)
{
	return !strncmp(name, "gpiolcd.", strlen("gpiolcd."));
}

#endif
