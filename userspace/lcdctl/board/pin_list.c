// SPDX-License-Identifier: GPL-2.0-only
/* Changes the parameters of a display without reordering them, or adding needless ones. */

#include <stdlib.h>
#include <strings.h>

#include "common/request.h"
#include "overlays.h"
#include "pin_list.h"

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

/*
 * Returns the parameter that the first @length letters of @text name, such as pin_rs for "RS", or
 * NULL.
 */
static const char *pin_named(const char *text, size_t length)
{
	for_each_fact(fact) {
		const char *line = fact->name + strlen("pin_");

		if (fact->kind == PIN && !strncasecmp(line, text, length) && !line[length])
			return fact->name;
	}
	return NULL;
}

bool set_pins(struct parameters *parameters, const char *list)
{
	while (*(list += strspn(list, ", "))) {
		size_t length = strcspn(list, "=");
		const char *name = pin_named(list, length);
		char *rest;
		long pin;

		if (!name || !list[length])
			return false;
		if (!strncmp(list + length, "=none", strlen("=none"))) {
			parameters_remove(parameters, name);
			list += length + strlen("=none");
			continue;
		}
		if (!isdigit((u8)list[length + 1]))
			return false;
		pin = strtol(list + length + 1, &rest, 10);
		if (pin > MAX_PIN)
			return false;
		set_number(parameters, name, (int)pin, UNSET);
		list = rest;
	}
	return true;
}

bool change_pins(struct parameters *parameters, const char *list)
{
	static struct parameters named;

	named.count = 0;
	if (!set_pins(&named, list))
		return false;
	for_each_word(word, &named)
		for_each_fact(fact)
			if (fact->set == OPTIONAL && !parameters_get(&named, fact->name) &&
			    parameters_peek(parameters, fact->name, UNSET) ==
			    parameters_peek(&named, word, 0))
				parameters_remove(parameters, fact->name);
	return set_pins(parameters, list);
}

bool has_own_wiring(const struct parameters *parameters)
{
	for_each_word(word, parameters)
		if (is_pin(word))
			return true;
	return parameters_get(parameters, "bl_active_low");
}

void remove_pins(struct parameters *parameters)
{
	for_each_fact(fact)
		if (fact->kind == PIN)
			parameters_remove(parameters, fact->name);
}
