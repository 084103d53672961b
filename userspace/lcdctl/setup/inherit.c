// SPDX-License-Identifier: GPL-2.0-only
/* Setup starts from the parameters that a display has, wherever those were given. */

#include <endian.h>
#include <stdlib.h>
#include <unistd.h>

#include "board/i2c.h"
#include "board/properties.h"
#include "inherit.h"

/* The parameters of a setup that was not saved. They last as long as its display. */
#define UNSAVED		"/run/gpiolcd-lcd%d.parameters"
#define MAX_CELLS	32
/* A pin in the device tree is its chip, its number and its flags. */
#define GPIO_CELLS	3

/* A property's value in any of its forms. */
struct value {
	char text[PARAMETER_SIZE];
	u32 numbers[MAX_CELLS];
	int count;
};

static bool read_node(const char *node, const char *property, struct value *value)
{
	ssize_t size = read_bytes(value->text, sizeof(value->text) - 1,
				  PLATFORM "/devices/%s/of_node/%s", node, property);

	value->text[max(size, 0)] = '\0';
	value->count = (int)min(size / 4, MAX_CELLS);
	memcpy(value->numbers, value->text, sizeof(value->numbers));
	for (int i = 0; i < value->count; i++)
		value->numbers[i] = be32toh(value->numbers[i]);
	return size >= 0;
}

static bool read_description(const struct known *known, const char *property, struct value *value)
{
	char description[4096], *rest = description, *word;
	size_t length = strlen(property);

	read_small_file(description, sizeof(description), I2C_DEVICES "/%d-%04x/display",
			known->bus, known->address);
	while ((word = strsep(&rest, " \t\n"))) {
		if (strncmp(word, property, length) != 0 || (word[length] && word[length] != '='))
			continue;
		word += length;
		snprintf(value->text, sizeof(value->text), "%s", word + !!*word);
		for (value->count = 0; *word && value->count < MAX_CELLS && isdigit((u8)word[1]); )
			value->numbers[value->count++] = strtoul(word + 1, &word, 0);
		return true;
	}
	return false;
}

/* A description has its escapes already, but the text of a node has none. */
static void add_text(struct parameters *parameters, const char *name, const char *text,
		     bool escaped)
{
	char word[4 * PARAMETER_SIZE], *end = word;

	for (; *text; text++) {
		bool special = *text == ',' || iscntrl((u8)*text) || (*text == '\\' && !escaped);

		end += sprintf(end, special ? "\\x%02x" : "%c", (u8)*text);
	}
	*end = '\0';
	parameters_printf(parameters, "%s=%s", name, word);
}

static void add_pin(struct entry *entry, const char *name, u32 pin)
{
	if (overlay_takes(entry->board, name) && (int)pin != overlay_default_pin(entry->board, name))
		parameters_printf(&entry->parameters, "%s=%u", name, pin);
}

static void take_properties(const struct known *known, struct entry *entry)
{
	bool attached = is_attached(known->node), found = false;
	struct value value = {};
	int index = 0;

	for_each_translation(each) {
		index = each->property ? 0 : index + 1;
		if (each->property)
			found = attached ? read_description(known, each->property, &value) :
					   read_node(known->node, each->property, &value);
		if (!found)
			continue;
		if (each->kind == FLAG)
			parameters_add(&entry->parameters, each->parameter);
		else if (each->kind == TEXT || each->kind == MESSAGE)
			add_text(&entry->parameters, each->parameter, value.text, attached);
		else if (index < value.count && each->kind == PIN)
			add_pin(entry, each->parameter, value.numbers[index]);
		else if (index < value.count && (int)*value.numbers != each->otherwise)
			parameters_printf(&entry->parameters, "%s=%u", each->parameter,
					  *value.numbers);
	}
	parameters_remove(&entry->parameters, "number");
}

static void take_gpios(const struct known *known, struct entry *entry)
{
	static const struct {
		const char *helper, *property, *pins[8];
		bool is_light;
	} lines[] = {
		{ NULL, "rs-gpios", { "pin_rs" } }, { NULL, "rw-gpios", { "pin_rw" } },
		{ NULL, "enable-gpios", { "pin_en", "pin_en2" } },
		{ NULL, "data-gpios", { "pin_d0", "pin_d1", "pin_d2", "pin_d3",
					"pin_d4", "pin_d5", "pin_d6", "pin_d7" } },
		{ NULL, "backlight-gpios", { "pin_bl" }, true },
		{ "pwm", "gpios", { "pin_pwm" }, true },
		{ "leds", "led-red/gpios", { "pin_red" }, true },
		{ "leds", "led-green/gpios", { "pin_green" }, true },
		{ "leds", "led-blue/gpios", { "pin_blue" }, true },
	};
	char node[NODE_SIZE];
	struct value value;

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		int count, first;

		name_helper(known->node, lines[i].helper, node);
		read_node(node, lines[i].property, &value);
		count = value.count / GPIO_CELLS;
		first = count == 4 ? 4 : 0;	/* a 4-bit bus starts at DB4 */
		for (int at = 0; at < count && at < 8 && lines[i].pins[first + at]; at++) {
			const char *name = lines[i].pins[first + at];
			const u32 *cells = &value.numbers[(size_t)at * GPIO_CELLS];

			if (!overlay_takes(entry->board, name))
				continue;
			parameters_printf(&entry->parameters, "%s=%u", name, cells[1]);
			if (lines[i].is_light && cells[2] & 1)
				parameters_add(&entry->parameters, "bl_active_low");
		}
	}
}

void inherit_parameters(const struct known *known, struct entry *entry)
{
	char unsaved[MAX_PARAMETERS * PARAMETER_SIZE];

	entry->board = known->board;
	if (*known->device && read_small_file(unsaved, sizeof(unsaved), UNSAVED, known->number) >= 0) {
		parameters_add(&entry->parameters, unsaved);
	} else if (known->entry) {
		entry->board = known->entry->board;
		entry->parameters = known->entry->parameters;
	} else {
		take_properties(known, entry);
		take_gpios(known, entry);
	}
}

void remember_unsaved(const struct entry *entry, int number)
{
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), UNSAVED, number);
	file = fopen(path, "we");
	if (!file)
		return;
	for_each_word(word, &entry->parameters)
		fprintf(file, "%s,", word);
	fclose(file);
}

void forget_unsaved(int number)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), UNSAVED, number);
	unlink(path);
}
