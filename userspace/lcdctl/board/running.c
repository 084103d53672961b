// SPDX-License-Identifier: GPL-2.0-only
/* Turns what the kernel has been told about a display into the overlays' parameters. */

#include <endian.h>
#include <stdlib.h>

#include "i2c.h"
#include "running.h"

#define VALUE_SIZE	4096

/* Stores the value of @property, and returns whether @description has it. */
static bool read_description(const char *description, const char *property, char *value)
{
	const char *word = description;

	while (*(word += strspn(word, " \t\n"))) {
		size_t length = strcspn(word, " \t\n");

		sprintf(value, "%.*s", (int)length, word);
		if (parameter_is(value, property)) {
			size_t skipped = min(strlen(property) + 1, length);

			sprintf(value, "%.*s", (int)(length - skipped), word + skipped);
			return true;
		}
		word += length;
	}
	return false;
}

/* Reads a property from a node. Its value becomes text, with a description's escapes. */
static bool read_node(const char *node, const struct parameter_fact *fact, char *value)
{
	u8 bytes[VALUE_SIZE / 4] = {};
	u32 number;

	if (read_bytes(bytes, sizeof(bytes) - 1, PLATFORM "/devices/%s/of_node/%s", node,
		       fact->property) < 0)
		return false;
	memcpy(&number, bytes, sizeof(number));
	*value = '\0';
	if (fact->kind == NUMBER)
		sprintf(value, "%u", be32toh(number));
	for (const u8 *at = bytes; fact->kind != NUMBER && *at; at++)
		value += sprintf(value, iscntrl(*at) || *at == '\\' ? "\\x%02x" : "%c", *at);
	return true;
}

/* In a parameter, each comma needs an escape. A blank needs one only at the end. */
static void add_text(struct parameters *parameters, const char *name, const char *text)
{
	char word[PARAMETER_SIZE + sizeof("\\x2c")];
	int length = sprintf(word, "%s=", name);

	while (*text && length < PARAMETER_SIZE) {
		size_t step = !strncmp(text, "\\x20", 4) ? 4 : 1;
		int letter = step == 1 ? *text : ' ';

		text += step;
		length += sprintf(word + length, letter == ',' || (letter == ' ' && !*text) ?
				  "\\x%02x" : "%c", letter);
	}
	if (length < PARAMETER_SIZE)
		parameters_add(parameters, word);
	else
		warn("the display's %s is too long for a parameter, and is left out", name);
}

static void take_properties(const struct known_display *known, struct parameters *parameters)
{
	bool attached = is_attached(known->node);
	char description[VALUE_SIZE], value[VALUE_SIZE];

	if (attached)
		read_small_file(description, sizeof(description),
				I2C_DEVICES "/" CHIP_NAME "/display", known->bus, known->address);
	else
		read_small_file(description, sizeof(description), DISPLAYS "/%s/description",
				name_in_dev(known->device));

	for_each_fact(fact) {
		bool described = attached || (*description && fact->kind != MESSAGE);

		if (!fact->property || fact->kind == PIN || fact->set == NAMING ||
		    !(described ? read_description(description, fact->property, value) :
				  read_node(known->node, fact, value)))
			continue;
		if (fact->kind == FLAG)
			parameters_add(parameters, fact->name);
		else if (!fact->usual || strtol(value, NULL, 10) != fact->usual)
			add_text(parameters, fact->name, value);
	}
}

void running_parameters(const struct known_display *known, struct parameters *parameters)
{
	bool has_ports = known->board == PCF8574 && !known->by_gpio_driver;

	wiring_pins(&known->wiring, parameters);
	take_properties(known, parameters);
	for (int i = parameters->count - 1; i >= 0; i--) {
		const char *word = parameters->words[i];

		if (!overlay_takes(known->board, word) ||
		    (has_ports && is_pin(word) &&
		     parameters_peek(parameters, word, 0) == overlay_default_pin(PCF8574, word)))
			parameters_remove(parameters, word);
	}
}

static void print_pins(const struct parameters *parameters)
{
	const char *separator = "";

	for_each_word(word, parameters) {
		if (is_pin(word)) {
			printf("%s%s", separator, word + strlen("pin_"));
			separator = ",";
		}
	}
}

void print_wiring(const struct known_display *known)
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
	wiring_pins(&known->wiring, &parameters);
	if (!parameters.count && known->entry)
		overlay_list_pins(known->board, &known->entry->parameters, &parameters);
	if (!parameters.count)
		return;
	fputs("pins: ", stdout);
	print_pins(&parameters);
	puts(parameters_get(&parameters, "bl_active_low") ? " (the light is active low)" : "");
}
