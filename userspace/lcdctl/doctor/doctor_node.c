// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's look at a display's node in the device tree. */

#include <glob.h>
#include <stdlib.h>

#include "board/inventory.h"
#include "board/tree.h"
#include "common/names.h"
#include "doctor.h"
#include "findings.h"

/* The properties of the binding that no parameter of an overlay sets. */
static const char *const own_properties[] = {
	"compatible", "data-gpios", "rs-gpios", "enable-gpios", "rw-gpios", "backlight-gpios",
	"backpack", "leds", "wake-keys", "backlight",
};

/* The properties that any node may have. */
static const char *const general_properties[] = {
	"name", "phandle", "linux,phandle", "status", "pinctrl-*", "bootph-*",
};

/* Returns the binding's property that is most like @property. */
static const char *nearest_property(const char *property)
{
	const char *nearest = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(own_properties); i++)
		nearest = nearer_name(nearest, own_properties[i], property);
	for_each_fact(fact)
		if (fact->property)
			nearest = nearer_name(nearest, fact->property, property);
	return nearest;
}

bool check_properties(const char *name)
{
	char pattern[PATH_MAX], remedy[PARAMETER_SIZE];
	glob_t files = {};
	bool good = true;

	snprintf(pattern, sizeof(pattern), PLATFORM "/devices/%s/of_node/*", name);
	glob(pattern, GLOB_MARK, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		const char *property = strrchr(files.gl_pathv[i], '/') + 1;
		const char *nearest = nearest_property(property);

		if (!*property || !strcmp(property, nearest) ||
		    matches_any(property, general_properties, ARRAY_SIZE(general_properties)))
			continue;
		snprintf(remedy, sizeof(remedy), "Correct it in the device tree, perhaps to %s.",
			 nearest);
		good = found_problem(remedy,
				     "The node %s has the property '%s', which the binding lacks.",
				     name, property);
	}
	globfree(&files);
	return good;
}

enum progress { NO_DEVICE, NO_DRIVER, RUNS };

/* A LED is a child node of its device, so with @or_parent the parent's device counts too. */
static enum progress progress_of(const char *node, bool or_parent)
{
	size_t length = or_parent ? (size_t)(strrchr(node, '/') - node) : strlen(node);
	enum progress progress = NO_DEVICE;
	char target[PATH_MAX];
	glob_t links = {};

	glob("/sys/bus/*/devices/*/of_node", GLOB_NOSORT, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc && progress != RUNS; i++) {
		if (!realpath(links.gl_pathv[i], target) || strlen(target) != length ||
		    strncmp(target, node, length) != 0)
			continue;
		*strrchr(links.gl_pathv[i], '/') = '\0';
		progress = exists("%s/driver", links.gl_pathv[i]) ? RUNS : NO_DRIVER;
	}
	globfree(&links);
	return progress;
}

static bool check_supplier(const char *name, const char *property, u32 phandle)
{
	bool is_led = !strcmp(property, "leds");
	char node[PATH_MAX], compatible[64];
	enum progress progress;

	if (!find_node(phandle, node))
		return found_problem("Correct it in the device tree.",
				     "%s of %s refers to no node.", property, name);
	progress = progress_of(node, is_led);
	if (progress == RUNS)
		return true;
	read_small_file(compatible, sizeof(compatible), "%s/%scompatible", node,
			is_led ? "../" : "");
	return found_problem(progress == NO_DEVICE ?
			     "Check that this node and its bus are switched on." :
			     "Load that driver, or use a kernel that has it. If it is loaded, "
			     "check the\n         chip's power and address, and read 'dmesg'.",
			     "%s waits for %s (%s), which has no %s.", name,
			     node + strlen(DEVICE_TREE), compatible,
			     progress == NO_DEVICE ? "device" : "driver");
}

bool check_suppliers(const char *name)
{
	static const char *const properties[] = {
		"backpack", "rs-gpios", "enable-gpios", "data-gpios", "rw-gpios", "backlight-gpios",
		"backlight", "leds",
	};
	char node[PATH_MAX];
	u32 cells[MAX_CELLS];

	snprintf(node, sizeof(node), PLATFORM "/devices/%s/of_node", name);
	for (size_t i = 0; i < ARRAY_SIZE(properties); i++)
		if (read_cells(cells, node, properties[i]) &&
		    !check_supplier(name, properties[i], *cells))
			return false;
	return true;
}
