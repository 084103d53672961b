// SPDX-License-Identifier: GPL-2.0-only
/*
 * A new node for a display on an expander that the device tree has already. Its own
 * overlay would bring the expander a second time, which the kernel refuses.
 */

#include "formats/dtb.h"
#include "trial.h"

static void copy_property(struct dtb *dtb, const struct known *old, const char *name)
{
	char value[256];
	ssize_t size = read_bytes(value, sizeof(value), PLATFORM "/devices/%s/of_node/%s",
				  old->node, name);

	if (size > 0)
		dtb_add(dtb, name, value, size);
}

void write_twin(const struct trial *trial, const char *name, const char *path)
{
	static const char *const wiring[] = {
		"data-gpios", "enable-gpios", "rs-gpios", "rw-gpios", "backlight-gpios", "leds",
		"wake-keys",
	};
	const struct parameters *parameters = &trial->entry.parameters;
	struct dtb dtb;

	dtb_begin(&dtb);
	dtb_begin_node(&dtb, "fragment@0");
	dtb_add_string(&dtb, "target-path", "/");
	dtb_begin_node(&dtb, "__overlay__");
	dtb_begin_node(&dtb, name);

	dtb_add_string(&dtb, "compatible", "gpio-lcd");
	for (size_t i = 0; i < ARRAY_SIZE(wiring); i++)
		copy_property(&dtb, trial->old, wiring[i]);
	/* All that setup asks about, beside the pins. */
	dtb_add_number(&dtb, "device-number", trial->number);
	dtb_add_number(&dtb, "display-width-chars",
		       parameters_peek(parameters, "display_width", 16));
	dtb_add_number(&dtb, "display-height-chars",
		       parameters_peek(parameters, "display_height", 2));
	dtb_add_string(&dtb, "character-rom", parameters_get(parameters, "rom") ?: "a00");
	if (parameters_get(parameters, "linear"))
		dtb_add(&dtb, "linear-addressing", "", 0);

	for (int depth = 0; depth < 3; depth++)
		dtb_end_node(&dtb);
	dtb_save(&dtb, path);
}
