// SPDX-License-Identifier: GPL-2.0-only
/*
 * A node that came with the boot cannot be removed. So it is unbound and barred from
 * every driver, and a new one stands in for it.
 */

#include "attach.h"
#include "i2c.h"
#include "retire.h"

/* The devices that the overlay gpiolcd adds for a light, the suppliers first. */
static const char *const helpers[] = { "pwm", "backlight", "leds" };

static const struct known *retired;
static char description[4096];	/* of one that was attached */
static char screen[1024];

static void set_barred(const char *name, bool barred)
{
	write_small_file(barred ? RETIRED : "\n", PLATFORM "/devices/%s/driver_override", name);
	if (barred)
		write_small_file(name, PLATFORM "/devices/%s/driver/unbind", name);
	else
		write_small_file(name, PLATFORM "/drivers_probe");
}

/* Those on the header hold pins. Those on an expander serve the new node too. */
static void set_helpers_barred(const struct known *known, bool barred)
{
	const char *suffix = known->node + strlen("auxdisplay");
	char name[NODE_SIZE];

	if (known->board != GPIO || strncmp(known->node, "auxdisplay", suffix - known->node) != 0)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(helpers); i++) {
		snprintf(name, sizeof(name), "lcd%.8s-%s", suffix, helpers[i]);
		set_barred(name, barred);
	}
}

void retire(const struct known *known)
{
	if (retired || !*known->node)
		return;
	retired = known;
	*screen = '\f';
	read_small_file(screen + 1, sizeof(screen) - 1, "%s", known->device);

	if (is_attached(known->node)) {
		read_small_file(description, sizeof(description), I2C_DEVICES "/%d-%04x/display",
				known->bus, known->address);
		if (!*description) {
			retired = NULL;
			fail("an older gpiolcd module is loaded; reboot first");
		}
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
	if (*retired->device && write_small_file(screen, "%s", retired->device))
		printf("%s runs as before.\n", retired->device);
}
