// SPDX-License-Identifier: GPL-2.0-only
/*
 * A node that came with the boot cannot be removed. So it is unbound and barred from
 * every driver, and a new one stands in for it.
 */

#include "attach.h"
#include "board/i2c.h"
#include "retire.h"
#include "snapshot.h"

static struct {
	struct known display;	/* its node is "" unless one is retired */
	char description[4096];	/* of one that was attached */
	bool helpers_stay;
} retired;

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

	for (size_t i = 0; i < NR_HELPERS && !retired.helpers_stay; i++) {
		name_helper(known->node, helper_names[i], name);
		if (strcmp(name, known->node) != 0)
			set_barred(name, barred);
	}
}

void retire_prepare(const struct known *known, bool keep_helpers)
{
	retired.display = *known;
	retired.display.entry = NULL;
	retired.helpers_stay = keep_helpers;
	if (*known->device)
		snapshot_take(known->device);
	if (is_attached(known->node))
		read_small_file(retired.description, sizeof(retired.description),
				I2C_DEVICES "/%d-%04x/display", known->bus, known->address);
}

void retire_stop(void)
{
	const struct known *known = &retired.display;

	if (is_attached(known->node)) {
		/* It is gone already if a loan is taken up again. */
		if (exists(PLATFORM "/devices/%s", known->node))
			detach_backpack(known->bus, known->address);
	} else {
		set_barred(known->node, true);
		set_helpers_barred(known, true);
	}
}

void retire(const struct known *known, bool keep_helpers)
{
	if (*retired.display.node || !*known->node)
		return;
	retire_prepare(known, keep_helpers);
	retire_stop();
}

const struct known *retired_display(void)
{
	return &retired.display;
}

bool bring_back(void)
{
	const struct known *known = &retired.display;

	if (!*known->node)
		return false;
	if (*retired.description) {
		start_backpack(known->bus, known->address, retired.description);
	} else {
		set_helpers_barred(known, false);
		set_barred(known->node, false);
	}
	return snapshot_restore_all(known->device);
}

bool retire_save(FILE *file)
{
	return fwrite(&retired, sizeof(retired), 1, file) && snapshot_save(file);
}

bool retire_load(FILE *file)
{
	return fread(&retired, sizeof(retired), 1, file) && snapshot_load(file);
}
