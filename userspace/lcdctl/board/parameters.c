// SPDX-License-Identifier: GPL-2.0-only
/* The parameters of an overlay, which also describe a display at run time. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "parameters.h"

bool parameter_is(const char *word, const char *name)
{
	size_t length = strcspn(name, "=");

	return !strncmp(word, name, length) && (!word[length] || word[length] == '=');
}

/* Returns the index of the parameter, or the count of all if it is missing. */
static int find(const struct parameters *parameters, const char *name)
{
	int i = 0;

	while (i < parameters->count && !parameter_is(parameters->words[i], name))
		i++;
	return i;
}

void parameters_add(struct parameters *parameters, const char *list)
{
	while (*(list += strspn(list, ", "))) {
		char word[PARAMETER_SIZE];
		int i, length = (int)strcspn(list, ",");

		snprintf(word, sizeof(word), "%.*s", length, list);
		i = find(parameters, word);
		if (length >= PARAMETER_SIZE || i == MAX_PARAMETERS)
			usage_error("too many parameters, or too long a one, at '%.20s'", word);
		memcpy(parameters->words[i], word, sizeof(word));
		parameters->count += i == parameters->count;
		list += length;
	}
}

void parameters_printf(struct parameters *parameters, const char *format, ...)
{
	/* This is larger than any word, so that a word which is too long is refused and not cut. */
	char list[PATH_MAX];
	va_list args;

	va_start(args, format);
	vsnprintf(list, sizeof(list), format, args);
	va_end(args);
	parameters_add(parameters, list);
}

void parameters_remove(struct parameters *parameters, const char *name)
{
	int i = find(parameters, name);

	if (i < parameters->count)
		memmove(parameters->words[i], parameters->words[i + 1],
			(size_t)(--parameters->count - i) * PARAMETER_SIZE);
}

const char *parameters_get(const struct parameters *parameters, const char *name)
{
	int i = find(parameters, name);
	const char *sign;

	if (i == parameters->count)
		return NULL;
	sign = strchr(parameters->words[i], '=');
	return sign ? sign + 1 : "on";
}

bool parameters_equal(const struct parameters *one, const struct parameters *other)
{
	for_each_word(word, one) {
		const char *value = parameters_get(other, word);

		if (!value || strcmp(value, parameters_get(one, word)) != 0)
			return false;
	}
	return one->count == other->count;
}

int parameters_peek(const struct parameters *parameters, const char *name, int otherwise)
{
	static const char *const truths[] = { "off", "on", "no", "yes", "false", "true" };
	const char *value = parameters_get(parameters, name);
	long number;
	char *end;

	if (!value)
		return otherwise;
	for (size_t i = 0; i < ARRAY_SIZE(truths); i++)
		if (!strcmp(value, truths[i]))
			return (int)i % 2;
	number = strtol(value, &end, 0);
	return end == value || *end || number < 0 || number > INT_MAX ? otherwise : (int)number;
}

int parameters_number(const struct parameters *parameters, const char *name, int otherwise)
{
	const char *value = parameters_get(parameters, name);

	if (value && parameters_peek(parameters, name, -1) < 0)
		usage_error("%s=%s is not a number; one in hex starts with 0x", name, value);
	return parameters_peek(parameters, name, otherwise);
}
