// SPDX-License-Identifier: GPL-2.0-only
/* Which filters a model of Raspberry Pi passes. */

#include <stdio.h>

#include "filters.h"

/* A model gets the first row whose name fits. In a row, the narrowest filter comes first. */
static const struct {
	const char *name, *filters;
} models[] = {
	{ "Pi 500", "[pi500][pi5]" }, { "Pi 5", "[pi5]" }, { "Module 5", "[cm5][pi5]" },
	{ "Pi 400", "[pi400][pi4]" }, { "Pi 4", "[pi4]" },
	{ "Module 4S", "[cm4s][pi4]" }, { "Module 4", "[cm4][pi4]" },
	{ "Pi 3 Model A Plus", "[pi3+][pi3]" }, { "Pi 3 Model B Plus", "[pi3+][pi3]" },
	{ "Module 3 Plus", "[pi3+][cm3+][pi3]" }, { "Module 3", "[pi3][cm3]" }, { "Pi 3", "[pi3]" },
	{ "Pi 2", "[pi2]" }, { "Pi Zero 2", "[pi02][pi0w][pi0]" }, { "Pi Zero W", "[pi0w][pi0]" },
	{ "Pi Zero", "[pi0]" }, { "Module 0", "[cm0][pi02]" },
	{ "Pi Compute Module", "[pi1][cm1]" }, { "Pi Model", "[pi1]" },
};

static const char *filters_of(const char *model)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (strstr(model, "Raspberry") && strstr(model, models[i].name))
			return models[i].filters;
	return "";
}

static void copy_first(char filter[FILTER_SIZE], const char *text)
{
	snprintf(filter, FILTER_SIZE, "%.*s", (int)strcspn(text, "]") + 1, text);
}

void filters_step(struct filters *filters, const char *line)
{
	char filter[FILTER_SIZE];

	copy_first(filter, line);
	for (char *c = filter; *c; c++)
		*c = (char)tolower((u8)*c);

	if (!strcmp(filter, "[all]"))
		*filters = (struct filters) {};
	else if (!strcmp(filter, "[none]") || !strcmp(filter, "[tryboot]"))
		filters->off = true;
	else if (!strncmp(filter, "[pi", 3) || !strncmp(filter, "[cm", 3))
		memcpy(filters->model, filter, FILTER_SIZE);
	else
		filters->unknown = true;
}

enum applies filters_apply(const struct filters *filters, const char *model)
{
	const char *passed = filters_of(model);

	if (filters->off || (*passed && !strstr(passed, filters->model)))
		return NEVER;
	return filters->unknown || (*filters->model && !*passed) ? MAYBE : ALWAYS;
}

void filter_for(const char *model, char filter[FILTER_SIZE])
{
	copy_first(filter, filters_of(model));
}
