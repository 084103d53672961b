// SPDX-License-Identifier: GPL-2.0-only
/* Changes the parameters of a display without reordering them, or adding needless ones. */

#include <stdlib.h>
#include <strings.h>

#include "common/request.h"
#include "overlays.h"
#include "pin_list.h"

static const char *const pin_names[] = {
	"pin_d0", "pin_d1", "pin_d2", "pin_d3", "pin_d4", "pin_d5", "pin_d6", "pin_d7", "pin_en",
	"pin_en2", "pin_rs", "pin_rw", "pin_bl", "pin_pwm", "pin_red", "pin_green", "pin_blue",
};

void set_number(struct parameters *parameters, const char *name, int value, int usual)
{
	if (parameters_get(parameters, name) && parameters_peek(parameters, name, UNSET) == value)
		return;
	if (value == usual)
		parameters_remove(parameters, name);
	else
		parameters_printf(parameters, "%s=%d", name, value);
}

void set_flag(struct parameters *parameters, const char *name, bool on)
{
	if (on == !!parameters_peek(parameters, name, 0))
		return;
	if (on)
		parameters_add(parameters, name);
	else
		parameters_remove(parameters, name);
}

bool set_pins(struct parameters *parameters, const char *list)
{
	while (*(list += strspn(list, ", "))) {
		size_t length = strcspn(list, "="), i = 0;
		char *rest;
		long pin;

		while (i < ARRAY_SIZE(pin_names) &&
		       (strncasecmp(pin_names[i] + 4, list, length) != 0 ||
			pin_names[i][4 + length]))
			i++;
		if (i == ARRAY_SIZE(pin_names) || !list[length])
			return false;
		if (!strncmp(list + length, "=none", strlen("=none"))) {
			parameters_remove(parameters, pin_names[i]);
			list += length + strlen("=none");
			continue;
		}
		if (!isdigit((u8)list[length + 1]))
			return false;
		pin = strtol(list + length + 1, &rest, 10);
		if (pin > MAX_PIN)
			return false;
		set_number(parameters, pin_names[i], (int)pin, UNSET);
		list = rest;
	}
	return true;
}

bool change_pins(struct parameters *parameters, const char *list)
{
	static const char *const optional[] = { "pin_rw", "pin_bl", "pin_pwm", "pin_en2" };
	static struct parameters named;

	named.count = 0;
	if (!set_pins(&named, list))
		return false;
	for_each_word(word, &named)
		for (size_t i = 0; i < ARRAY_SIZE(optional); i++)
			if (!parameters_get(&named, optional[i]) &&
			    parameters_peek(parameters, optional[i], UNSET) ==
			    parameters_peek(&named, word, 0))
				parameters_remove(parameters, optional[i]);
	return set_pins(parameters, list);
}

bool has_own_wiring(const struct parameters *parameters)
{
	for (size_t i = 0; i < ARRAY_SIZE(pin_names); i++)
		if (parameters_get(parameters, pin_names[i]))
			return true;
	return parameters_get(parameters, "bl_active_low");
}

void remove_pins(struct parameters *parameters)
{
	for (size_t i = 0; i < ARRAY_SIZE(pin_names); i++)
		parameters_remove(parameters, pin_names[i]);
}
