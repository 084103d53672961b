// SPDX-License-Identifier: GPL-2.0-only
/* Documentation/sysfs.md describes the attribute. */

#include <stdlib.h>

#include "wiring.h"

static void take_line(struct wiring *wiring, char *line)
{
	struct wire *wire = &wiring->wires[wiring->count];
	const char *words[5] = {};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		words[i] = strsep(&line, " ");
	if (words[1] && !strcmp(words[0], "device"))
		snprintf(wiring->device, sizeof(wiring->device), "%s", words[1]);
	if (!words[4] || wiring->count == MAX_WIRES)
		return;
	snprintf(wire->line, sizeof(wire->line), "%s", words[0]);
	wire->pin = (int)strtol(words[1], NULL, 10);
	wire->active_low = !strcmp(words[2], "low");
	snprintf(wire->kind, sizeof(wire->kind), "%s", words[3]);
	snprintf(wire->chip, sizeof(wire->chip), "%s", words[4]);
	wiring->count++;
}

bool wiring_read(struct wiring *wiring, const char *folder)
{
	char text[4096], *rest = text;

	*wiring = (struct wiring) {};
	read_small_file(text, sizeof(text), "%s/wiring", folder);
	while (rest)
		take_line(wiring, strsep(&rest, "\n"));
	return *wiring->device;
}

void wiring_pins(const struct wiring *wiring, struct parameters *pins)
{
	bool light_is_low = false;

	pins->count = 0;
	for_each_fact(fact) {
		for_each_wire(wire, wiring) {
			if (fact->kind != PIN ||
			    strcmp(wire->line, fact->name + strlen("pin_")) != 0)
				continue;
			parameters_printf(pins, "%s=%d", fact->name, wire->pin);
			/*
			 * A plate's colours are active low by its design, and not by a parameter.
			 */
			light_is_low |= wire->active_low && !fact->signal &&
					(fact->set != COLOURS || !strcmp(wire->kind, "gpio"));
		}
	}
	if (light_is_low)
		parameters_add(pins, "bl_active_low");
}
