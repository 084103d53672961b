// SPDX-License-Identifier: GPL-2.0-only
/* Turns the properties of a display's node, or of one that was attached, into parameters. */

#include <endian.h>
#include <stdlib.h>

#include "i2c.h"
#include "properties.h"
#include "running.h"
#include "tree.h"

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

static void take_properties(const struct known *known, struct parameters *parameters)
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
			parameters_add(parameters, each->parameter);
		else if (each->kind == TEXT || each->kind == MESSAGE)
			add_text(parameters, each->parameter, value.text, attached);
		else if (index < value.count &&
			 (each->kind == PIN || (int)*value.numbers != each->otherwise))
			parameters_printf(parameters, "%s=%u", each->parameter, value.numbers[index]);
	}
	parameters_remove(parameters, "number");
}

static void take_gpios(const struct known *known, struct parameters *parameters)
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
	char name[NODE_SIZE], node[PATH_MAX];
	struct gpio gpios[MAX_GPIOS];

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		int count, first;

		name_helper(known->node, lines[i].helper, name);
		snprintf(node, sizeof(node), PLATFORM "/devices/%s/of_node", name);
		count = read_gpios(gpios, node, lines[i].property);
		first = count == 4 ? 4 : 0;	/* a 4-bit bus starts at DB4 */
		for (int at = 0; at < count && lines[i].pins[first + at]; at++) {
			const char *pin = lines[i].pins[first + at];

			parameters_printf(parameters, "%s=%d", pin, gpios[at].number);
			if (lines[i].is_light && gpios[at].active_low &&
			    overlay_takes(known->board, pin))
				parameters_add(parameters, "bl_active_low");
		}
	}
}

void running_description(const struct known *known, struct parameters *parameters)
{
	parameters->count = 0;
	take_properties(known, parameters);
	take_gpios(known, parameters);
}

void running_parameters(const struct known *known, struct parameters *parameters)
{
	bool has_ports = known->board == PCF8574 && !known->by_gpio_driver;

	running_description(known, parameters);
	for (int i = parameters->count - 1; i >= 0; i--) {
		const char *word = parameters->words[i];

		if (!overlay_takes(known->board, word) ||
		    (has_ports && is_pin(word) &&
		     parameters_peek(parameters, word, 0) == overlay_default_pin(PCF8574, word)))
			parameters_remove(parameters, word);
	}
}

void print_pins(const struct parameters *parameters)
{
	const char *separator = "";

	for_each_word(word, parameters) {
		if (is_pin(word)) {
			printf("%s%s", separator, word + strlen("pin_"));
			separator = ",";
		}
	}
}

void print_wiring(const struct known *known)
{
	static struct parameters parameters;

	/* Any other expander counts as a PCF8574, so give the kernel's name for it. */
	printf("wired_to: %s\n", known->by_gpio_driver ? known->chip : board_names[known->board]);
	if (known->board != GPIO)
		printf("address: 0x%02x\n", known->address);
	if (known->bus != UNSET) {
		unsigned int hz = bus_clock_hz(known->bus);

		printf("bus: %d\n", known->bus);
		printf(hz ? "bus_clock_hz: %u\n" : "bus_clock_hz: unknown\n", hz);
	}
	running_description(known, &parameters);
	if (!*known->node && known->entry)
		overlay_list_pins(known->board, &known->entry->parameters, &parameters);
	if (!parameters.count)
		return;
	fputs("pins: ", stdout);
	print_pins(&parameters);
	puts(parameters_get(&parameters, "bl_active_low") ? " (the light is active low)" : "");
}
