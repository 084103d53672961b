// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's look at the lines of config.txt that name buttons and a knob. */

#include "board/config_txt.h"
#include "board/header.h"
#include "doctor.h"
#include "findings.h"

#define MOVE_IT	"Give it another GPIO, move its wire there, and reboot."

/* The knob's two pins come first among the pins of a line for keys. */
enum { CLK, DT };

/* Returns what else has the pin @index of @keys, or NULL. */
static const char *other_job(const struct config *config, const struct neighbour *keys, int index)
{
	int gpio = keys->pins[index];

	for (int i = 0; i < index; i++)
		if (keys->pins[i] == gpio)
			return neighbour_parameter(keys, i);
	for (int i = 0; i < config->nr_neighbours; i++)
		if (&config->neighbours[i] != keys && neighbour_uses(&config->neighbours[i], gpio))
			return config->neighbours[i].overlay;
	return interface_at(config->interfaces, gpio);
}

static bool check_pins(const struct config *config, const struct neighbour *keys)
{
	int count = 0;

	for (int i = 0; i < MAX_NEIGHBOUR_PINS; i++) {
		const char *name = neighbour_parameter(keys, i), *job;
		int gpio = keys->pins[i];

		if (gpio < 0)
			continue;
		if (gpio > LAST_HEADER_GPIO)
			found_note("Line %u of %s has %s=%d, but a header's GPIOs end at %d. "
				   "Is that\n         the pin's position, and not its GPIO number?",
				   keys->line, keys->path, name, gpio, LAST_HEADER_GPIO);
		job = gpio <= MAX_PIN ? other_job(config, keys, i) : NULL;
		if (job)
			return found_problem(MOVE_IT,
					     "Line %u of %s gives GPIO %d to %s, but %s has it.",
					     keys->line, keys->path, gpio, name, job);
		count++;
	}
	if (!count || (keys->pins[CLK] < 0) != (keys->pins[DT] < 0))
		return found_problem("Name each pin, as in up=22 or clk=17,dt=27, and reboot.",
				     "Line %u of %s names %s.", keys->line, keys->path,
				     count ? "only one of the knob's two pins" : "no pin");
	found_good("Line %u of %s has %d pins for keys. 'lcdctl key --follow' tries them.",
		   keys->line, keys->path, count);
	return true;
}

/* Returns a mask of the nodes that the line makes: bit 0 for a knob and bit 1 for buttons. */
static unsigned int kinds_of(const struct neighbour *keys)
{
	unsigned int kinds = 0;

	for (int i = 0; i < MAX_NEIGHBOUR_PINS; i++)
		kinds |= keys->pins[i] < 0 ? 0 : BIT(i > DT);
	return kinds;
}

static bool check_keys_line(const struct config *config, const struct neighbour *keys)
{
	char overlay[PATH_MAX];

	config_overlay_file(config, KEYS_OVERLAY, overlay);
	if (!exists("%s", overlay))
		return found_problem("Run 'sudo " COPY_OVERLAYS "', and reboot.",
				     "%s is missing, so the firmware skips line %u of %s.", overlay,
				     keys->line, keys->path);
	if (*keys->unknown)
		return found_problem("Give GPIO numbers to up, down, left, right, select, clk, dt or sw.",
				     "Line %u of %s: " KEYS_OVERLAY " does not take '%s'.",
				     keys->line, keys->path, users_text(keys->unknown));
	if (keys->steps != 1 && keys->steps != 2 && keys->steps != 4)
		return found_problem("Correct it, and reboot.",
				     "Line %u of %s: steps must be 1, 2 or 4.", keys->line,
				     keys->path);
	for (const struct neighbour *other = config->neighbours; other < keys; other++)
		if (!strcmp(other->overlay, KEYS_OVERLAY) && other->number == keys->number &&
		    kinds_of(other) & kinds_of(keys))
			return found_problem("Join them, or give one of them a display from lcd1 to lcd7.",
					     "Line %u of %s replaces keys of line %u of %s.",
					     keys->line, keys->path, other->line, other->path);
	return check_pins(config, keys);
}

bool check_keys(const struct config *config)
{
	bool good = true;

	for (int i = 0; i < config->nr_neighbours; i++)
		if (!strcmp(config->neighbours[i].overlay, KEYS_OVERLAY))
			good &= check_keys_line(config, &config->neighbours[i]);
	return good;
}
