// SPDX-License-Identifier: GPL-2.0-only
/*
 * A node that came with the boot cannot be removed. So it is unbound and barred from
 * every driver, and a new one stands in for it.
 */

#include "attach.h"
#include "board/i2c.h"
#include "retire.h"
#include "snapshot.h"

static const struct known *retired;
static char description[4096];	/* of one that was attached */
static bool helpers_stay;

static void set_barred(const char *name, bool barred)
{
	write_small_file(barred ? RETIRED : "\n", PLATFORM "/devices/%s/driver_override", name);
	if (barred)
		write_small_file(name, PLATFORM "/devices/%s/driver/unbind", name);
	else
		write_small_file(name, PLATFORM "/drivers_probe");
}

static void set_helpers_barred(const struct known *known, bool barred)
{
	char name[NODE_SIZE];

	for (size_t i = 0; i < NR_HELPERS && !helpers_stay; i++) {
		name_helper(known->node, helper_names[i], name);
		if (strcmp(name, known->node) != 0)
			set_barred(name, barred);
	}
}

void retire(const struct known *known, bool keep_helpers)
{
	if (retired || !*known->node)
		return;
	retired = known;
	helpers_stay = keep_helpers;
	if (*known->device)
		snapshot_take(known->device);

	if (is_attached(known->node)) {
		read_small_file(description, sizeof(description), I2C_DEVICES "/%d-%04x/display",
				known->bus, known->address);
		detach_backpack(known->bus, known->address);
	} else {
		set_barred(known->node, true);
		set_helpers_barred(known, true);
	}
}

void bring_back(void)
{
	if (!retired)
		return;
	if (*description) {
		start_backpack(retired->bus, retired->address, description);
	} else {
		set_helpers_barred(retired, false);
		set_barred(retired->node, false);
	}
	if (snapshot_restore_all(retired->device))
		printf("%s runs as before.\n", retired->device);
}
