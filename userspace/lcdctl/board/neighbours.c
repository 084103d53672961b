// SPDX-License-Identifier: GPL-2.0-only
/* The parameters and the default pins are those of dts/ and of Raspberry Pi's overlays. */

#include <fnmatch.h>

#include "neighbours.h"
#include "overlays.h"

static const struct neighbour_kind {
	const char *pattern;
	struct {
		const char *parameter;
		int usual;
	} pins[MAX_NEIGHBOUR_PINS];
} kinds[] = {
	{ KEYS_OVERLAY,		{ { "clk", -1 }, { "dt", -1 }, { "sw", -1 }, { "up", -1 },
				  { "down", -1 }, { "left", -1 }, { "right", -1 },
				  { "select", -1 } } },
	{ "rotary-encoder",	{ { "pin_a", 4 }, { "pin_b", 17 } } },
	{ "gpio-key",		{ { "gpio", 3 } } },
	{ "gpio-shutdown",	{ { "gpio_pin", 3 } } },
	{ "gpio-poweroff",	{ { "gpiopin", 26 } } },
	{ "gpio-ir",		{ { "gpio_pin", 18 } } },
	{ "gpio-ir-tx",		{ { "gpio_pin", 18 } } },
	{ "gpio-fan",		{ { "gpiopin", 12 } } },
	{ "gpio-led",		{ { "gpio", 19 } } },
	{ "dht11",		{ { "gpiopin", 4 } } },
	{ "pps-gpio",		{ { "gpiopin", 18 } } },
	{ "w1-gpio-pullup*",	{ { "gpiopin", 4 }, { "extpullup", 5 } } },
	{ "w1-gpio*",		{ { "gpiopin", 4 } } },
};

bool neighbour_begin(struct neighbour *neighbour, const char *overlay)
{
	const struct neighbour_kind *kind = kinds;

	while (fnmatch(kind->pattern, overlay, 0))
		if (++kind == kinds + ARRAY_SIZE(kinds))
			return false;
	neighbour->kind = kind;
	*neighbour->unknown = '\0';
	neighbour->steps = 1;
	neighbour->number = 0;
	snprintf(neighbour->overlay, sizeof(neighbour->overlay), "%s", overlay);
	for (int i = 0; i < MAX_NEIGHBOUR_PINS; i++)
		neighbour->pins[i] = kind->pins[i].parameter ? kind->pins[i].usual : -1;
	return true;
}

static bool keys_take(const struct neighbour_kind *keys, const char *word)
{
	for (int i = 0; i < MAX_NEIGHBOUR_PINS; i++)
		if (parameter_is(word, keys->pins[i].parameter))
			return !fnmatch("*=[0-9]*", word, 0);
	return parameter_is(word, "steps") || !fnmatch("lcd[1-7]", word, 0) || board_takes(word);
}

void neighbour_take(struct neighbour *neighbour, const char *list)
{
	static struct parameters parameters;

	parameters.count = 0;
	parameters_add(&parameters, list);
	for_each_word(word, &parameters) {
		if (parameter_is(word, "steps"))
			neighbour->steps = parameters_peek(&parameters, word, 0);
		if (!fnmatch("lcd[1-7]", word, 0))
			neighbour->number = word[strlen("lcd")] - '0';
		if (!strcmp(neighbour->overlay, KEYS_OVERLAY) && !keys_take(neighbour->kind, word))
			snprintf(neighbour->unknown, sizeof(neighbour->unknown), "%.31s", word);
	}
	for (int i = 0; i < MAX_NEIGHBOUR_PINS && neighbour->kind->pins[i].parameter; i++)
		neighbour->pins[i] = parameters_peek(&parameters,
						     neighbour->kind->pins[i].parameter,
						     neighbour->pins[i]);
}

const char *neighbour_parameter(const struct neighbour *neighbour, int index)
{
	return neighbour->kind->pins[index].parameter;
}

bool neighbour_uses(const struct neighbour *neighbour, int gpio)
{
	for (int i = 0; i < MAX_NEIGHBOUR_PINS; i++)
		if (neighbour->pins[i] == gpio)
			return true;
	return false;
}
