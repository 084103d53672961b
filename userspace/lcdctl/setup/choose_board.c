// SPDX-License-Identifier: GPL-2.0-only
/* Finds the chip or the GPIOs that a module is on. Nothing is written to either. */

#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "board/header.h"
#include "board/i2c.h"
#include "choice.h"
#include "common/dialogue.h"
#include "doctor/doctor.h"
#include "survey.h"

bool names_gpios(const struct request *request)
{
	static struct parameters pins;

	if (request->setup.board != UNSET || request->setup.address != UNSET)
		return request->setup.board == GPIO;
	if (request->setup.pins)
		set_pins(&pins, request->setup.pins);
	/* A backpack has eight ports. */
	for_each_word(word, &pins)
		if (parameters_peek(&pins, word, 0) > 7)
			return true;
	return false;
}

static int find_bus(struct trial *trial, const struct request *request)
{
	int bus = request->bus;

	if (bus == UNSET && trial->old)
		bus = trial->old->bus;
	if (bus == UNSET)
		bus = header_bus();
	if (bus >= 0 || !has_dtoverlay() ||
	    !ask_yes_no("The header's I2C bus is off. Switch it on, to look for a backpack?"))
		return bus;
	trial->switched_bus_on = run_program((const char *[]) { "dtparam", "i2c_arm=on", NULL });
	/* udev has to load the bus's driver. */
	for (int tries = 0; trial->switched_bus_on && header_bus() < 0 && tries < 50; tries++)
		usleep(100000);
	return header_bus();
}

/* Changes the board. Its pins are other ones, so only the module's parameters stay. */
static void take_board(struct entry *entry, enum board board)
{
	struct parameters *parameters = &entry->parameters;

	for (int i = parameters->count - 1; i >= 0 && board != entry->board; i--)
		if (describes_the_wiring(parameters->words[i]))
			parameters_remove(parameters, parameters->words[i]);
	entry->board = board;
}

static void take_chip(struct trial *trial, int address, enum board board)
{
	struct entry *entry = &trial->entry;

	take_board(entry, board);
	if (!trial->old || !trial->old->entry || trial->old->entry->board != board ||
	    overlay_address(board, &entry->parameters) != address)
		parameters_printf(&entry->parameters, "addr=0x%02x", address);
}

static bool keeps_gpios(const struct trial *trial, const struct request *request)
{
	const struct known_display *old = trial->old;

	return old && *old->device && old->board == GPIO && request->bus == UNSET &&
	       request->setup.board == UNSET && request->setup.address == UNSET &&
	       ask_yes_no("Is it still wired to GPIOs?");
}

/* The display's own chip has a driver, so no scan finds it. */
static bool keeps_chip(struct trial *trial, const struct request *request)
{
	const struct known_display *old = trial->old;
	int wanted = request->setup.address;

	if (!old || old->bus == UNSET || old->bus != trial->bus ||
	    !exists(I2C_DEVICES "/%d-%04x/driver", old->bus, old->address) ||
	    !chip_answers(old->bus, old->address) ||
	    (wanted == UNSET ? !ask_yes_no("Is it still on the chip at 0x%02x?", old->address) :
			       wanted != old->address))
		return false;
	take_chip(trial, old->address,
		  request->setup.board == UNSET ? (int)old->board : request->setup.board);
	return true;
}

static enum board board_of(const struct expander *expander, const struct request *request)
{
	if (request->setup.board != UNSET)
		return request->setup.board;
	if (!expander->has_registers)
		return PCF8574;
	return ask_number("Is it 1, Adafruit's backpack, or 2, a plate with buttons?", 1, 2, 1) +
	       MCP23008 - 1;
}

/*
 * Setup writes to the chip, and that would switch the relays if it were on a relay board. So --yes
 * never confirms a chip.
 */
static bool is_wanted(const struct trial *trial, const struct expander *expander,
		      const struct request *request)
{
	const struct known_display *old = trial->old;

	if (request->setup.address != UNSET)
		return true;
	puts(describe_expander(expander));
	if (request->setup.yes)
		return old && old->board != GPIO && old->address == expander->address &&
		       trial->bus == (old->bus == UNSET ? header_bus() : old->bus);
	return !expander->is_unread &&
	       ask_yes_no("Is the chip at 0x%02x the display's? If you say yes, it is written to, "
			  "which cannot be undone.", expander->address);
}

/* Returns false if no expander answers that the user wants. */
static bool choose_expander(struct trial *trial, const struct request *request)
{
	const char *advice = "check the backpack's power, SDA (header pin 3) and SCL (pin 5)";
	struct expander found[MAX_EXPANDERS];
	int count = 0;

	trial->bus = find_bus(trial, request);
	if (keeps_chip(trial, request))
		return true;
	if (trial->bus >= 0)
		count = scan_bus(trial->bus, request->setup.address, found);
	if (count < 0)
		fail("cannot look at I2C bus %d: %s", trial->bus, strerror(errno));
	for (int i = 0; i < count; i++) {
		if (is_wanted(trial, &found[i], request)) {
			take_chip(trial, found[i].address, board_of(&found[i], request));
			return true;
		}
	}

	if (count && request->setup.yes)
		fail("--yes confirms no chip; name the display's with --address, or use --board=gpio");
	if (!count && trial->bus >= 0)
		check_bus_pins(trial->bus);
	if (trial->bus < 0 && list_buses())
		advice = "the header's I2C bus is off, or is not known on this board; name the "
			 "backpack's bus with --bus";
	if (request->setup.address != UNSET || request->setup.board != UNSET ||
	    (request->setup.yes && !request->setup.pins))
		fail("no such chip is free; %s, or use --board=gpio", advice);
	if (!ask_yes_no("No backpack was found. Is the module wired to GPIOs?"))
		fail("%s", advice);
	return false;
}

/* A module whose R/W is left high drives its data lines, with 5 V. */
static void ask_for_rw(struct parameters *parameters, bool assume_ground, int last)
{
	while (!parameters_get(parameters, "pin_rw")) {
		const char *answer = ask_text(assume_ground ? "ground" : "",
					      "Where is R/W (module pin 5) wired? "
					      "Write ground, or its GPIO:");
		char *rest;
		long pin = strtol(answer, &rest, 10);

		if (!strcasecmp(answer, "ground") || !strcasecmp(answer, "gnd"))
			return;
		if (*answer && !*rest && pin >= 0 && pin <= last)
			set_number(parameters, "pin_rw", (int)pin, UNSET);
		else
			puts("It must be one of the two, or a 5 V module can damage the Pi.");
	}
}

static int ask_for_gpio(const struct parameter_fact *line, int usual, int last)
{
	char question[64];

	snprintf(question, sizeof(question), "Which GPIO has %s (module pin %d)?", line->signal,
		 line->module_pin);
	for (;;) {
		int gpio = ask_number(question, 0, MAX_PIN, usual);

		if (gpio <= last || gpio == usual)
			return gpio;
		printf("The header has only the GPIOs 0 to %d.\n", last);
		if (gpio_at(gpio) >= 0)
			printf("If you mean header position %d, that is GPIO %d.\n", gpio,
			       gpio_at(gpio));
	}
}

static void ask_for_pins(struct parameters *parameters, int last)
{
	static const char *const pins[] = {
		"pin_rs", "pin_en", "pin_d4", "pin_d5", "pin_d6", "pin_d7",
	};

	puts("Give the GPIO numbers, not those of the header's pins.");
	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		const struct parameter_fact *line = fact_of(pins[i]);
		int own = parameters_peek(parameters, line->name, line->gpio);

		set_number(parameters, line->name, ask_for_gpio(line, own, last), line->gpio);
	}
	while (!change_pins(parameters, ask_text("", "Name any others, as in rw=16,bl=12, "
						 "or press Enter:")))
		puts("That is not a list of pins.");
}

static void check_pins_can_be_chosen(enum board board, const struct request *request)
{
	static struct parameters named;

	if (request->setup.pins)
		set_pins(&named, request->setup.pins);
	if (request->setup.light != UNSET)
		parameters_add(&named, "bl_active_low");
	for_each_word(word, &named)
		if (!overlay_takes(board, word))
			usage_error("%s cannot be chosen on the board %s", word,
				    board_names[board]);
}

void choose_board(struct trial *trial, const struct request *request)
{
	struct parameters *parameters = &trial->entry.parameters;
	bool had_gpios = trial->old && trial->entry.board == GPIO;
	int last = last_gpio(trial->config);

	if (names_gpios(request) || keeps_gpios(trial, request) || !choose_expander(trial, request))
		take_board(&trial->entry, GPIO);
	check_pins_can_be_chosen(trial->entry.board, request);

	if (request->setup.pins)
		change_pins(parameters, request->setup.pins);
	else if (trial->entry.board == GPIO)
		ask_for_pins(parameters, last);
	if (trial->entry.board == GPIO)
		ask_for_rw(parameters, request->setup.yes || had_gpios, last);
	if (request->setup.light != UNSET)
		set_flag(parameters, "bl_active_low", request->setup.light);
}
