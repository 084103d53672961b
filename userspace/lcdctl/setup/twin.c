// SPDX-License-Identifier: GPL-2.0-only
/*
 * A new node for a display on an expander that the device tree has already. Its own
 * overlay would bring the expander a second time, which the kernel refuses.
 */

#include <glob.h>

#include "board/dtb.h"
#include "board/properties.h"
#include "trial.h"

/* The pins, their polarity and the messages are copied from the old node instead. */
static bool is_from_line(const struct translation *translation)
{
	return translation->kind != PIN && translation->kind != MESSAGE &&
	       strcmp(translation->parameter, "bl_active_low") != 0;
}

static bool is_copied(const char *property)
{
	static const char *const own[] = { "compatible", "name", "phandle", "linux,phandle" };

	for (size_t i = 0; i < ARRAY_SIZE(own); i++)
		if (!strcmp(property, own[i]))
			return false;
	for_each_translation(each)
		if (is_from_line(each) && !strcmp(property, each->property))
			return false;
	return true;
}

static void copy_properties(struct dtb *dtb, const struct known *old)
{
	char pattern[PATH_MAX], value[4096];
	glob_t files = {};

	snprintf(pattern, sizeof(pattern), PLATFORM "/devices/%s/of_node/*", old->node);
	glob(pattern, 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		const char *property = strrchr(files.gl_pathv[i], '/') + 1;
		ssize_t size = read_bytes(value, sizeof(value), "%s", files.gl_pathv[i]);

		if (size >= 0 && is_copied(property))
			dtb_add(dtb, property, value, size);
	}
	globfree(&files);
}

static void add_parameter(struct dtb *dtb, const struct translation *translation,
			  const struct parameters *parameters)
{
	const char *text = parameters_get(parameters, translation->parameter);
	int number = parameters_peek(parameters, translation->parameter, translation->otherwise);

	if (translation->kind == TEXT && text)
		dtb_add_string(dtb, translation->property, text);
	else if (translation->kind == FLAG && number)
		dtb_add(dtb, translation->property, "", 0);
	else if (translation->kind == NUMBER && number != UNSET)
		dtb_add_number(dtb, translation->property, number);
}

void write_twin(const struct trial *trial, const struct parameters *parameters, const char *name,
		const char *path)
{
	struct dtb dtb;

	dtb_begin(&dtb);
	dtb_begin_node(&dtb, "fragment@0");
	dtb_add_string(&dtb, "target-path", "/");
	dtb_begin_node(&dtb, "__overlay__");
	dtb_begin_node(&dtb, name);

	dtb_add_string(&dtb, "compatible", "gpio-lcd");
	copy_properties(&dtb, trial->old);
	for_each_translation(each)
		if (is_from_line(each))
			add_parameter(&dtb, each, parameters);

	for (int depth = 0; depth < 3; depth++)
		dtb_end_node(&dtb);
	dtb_save(&dtb, path);
}
