// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a wired module to its line in config.txt. Until the last question has been
 * answered, any way out of the program undoes what it has started.
 */

#include <stdlib.h>
#include <unistd.h>

#include "attach.h"
#include "dialogue.h"
#include "doctor.h"
#include "i2c.h"
#include "survey.h"

const char *const board_names[] = { "gpio", "pcf8574", "mcp23008", "mcp23017", NULL };

enum board { GPIO, PCF8574, MCP23008, MCP23017 };

static const char *const overlays[] = {
	"gpiolcd", "gpiolcd-i2c", "gpiolcd-mcp23008", "gpiolcd-mcp23017",
};

static struct trial trial;
static bool switched_bus_on, finished;

static void undo(void)
{
	if (finished)
		return;
	trial_stop(&trial);
	if (switched_bus_on)
		run_program((const char *[]) { "dtoverlay", "-r", "dtparam", NULL });
}

static int find_bus(const struct request *request)
{
	int bus = request->bus == UNSET ? header_bus() : request->bus;

	if (bus >= 0 || !trial_is_possible(&trial) ||
	    !ask_yes_no("The header's I2C bus is off. Switch it on, to look for a backpack?"))
		return bus;
	switched_bus_on = run_program((const char *[]) { "dtparam", "i2c_arm=on", NULL });
	/* udev has to load the bus's driver. */
	for (int tries = 0; switched_bus_on && header_bus() < 0 && tries < 50; tries++)
		usleep(100000);
	return header_bus();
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

/* Returns GPIO if no expander answers that the user wants. */
static enum board choose_expander(const struct request *request)
{
	struct expander found[MAX_EXPANDERS];
	int wanted = request->setup.address, count = 0;

	trial.bus = find_bus(request);
	if (trial.bus >= 0)
		count = scan_bus(trial.bus, found);
	if (count < 0)
		fail("cannot look at I2C bus %d: %s", trial.bus, strerror(errno));
	if (count > 1 && wanted == UNSET && request->setup.yes)
		fail("%d chips answer; name the display's with --address", count);

	for (const struct expander *expander = found; count--; expander++) {
		if (wanted != UNSET ? expander->address != wanted :
		    !ask_yes_no("A chip answers at 0x%02x. Is it the display's? If you say yes, "
				"it is written to.", expander->address))
			continue;
		parameters_printf(&trial.entry.parameters, "addr=0x%02x", expander->address);
		return board_of(expander, request);
	}
	if (wanted != UNSET || request->setup.board != UNSET ||
	    (request->setup.yes && !request->setup.pins))
		fail("no such chip is free on the I2C bus; check power, SDA and SCL,"
		     " or use --board=gpio");
	if (!ask_yes_no("No backpack was found. Is the module wired to GPIOs?"))
		fail("check the backpack's power, SDA (header pin 3) and SCL (pin 5)");
	return GPIO;
}

static void ask_pins(struct parameters *parameters)
{
	static const struct {
		const char *line, *parameter;
		int usual;
	} pins[] = {
		{ "RS (module pin 4)", "pin_rs", 20 }, { "E (module pin 6)", "pin_en", 21 },
		{ "DB4 (module pin 11)", "pin_d4", 6 }, { "DB5 (module pin 12)", "pin_d5", 13 },
		{ "DB6 (module pin 13)", "pin_d6", 19 }, { "DB7 (module pin 14)", "pin_d7", 26 },
	};
	char question[64];

	puts("Give the GPIO numbers, not those of the header's pins.");
	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		snprintf(question, sizeof(question), "Which GPIO has %s?", pins[i].line);
		set_number(parameters, pins[i].parameter,
			   ask_number(question, 0, 27, pins[i].usual), pins[i].usual);
	}
	while (!set_pins(parameters, ask_text("", "Name any others, as in rw=16,bl=12, "
					      "or press Enter:")))
		puts("That is not a list of pins.");
}

static void choose_board(const struct request *request)
{
	struct parameters *parameters = &trial.entry.parameters;
	enum board board = request->setup.board == GPIO ? GPIO : choose_expander(request);

	snprintf(trial.entry.overlay, sizeof(trial.entry.overlay), "%s", overlays[board]);
	if (board > PCF8574 && (request->setup.pins || request->setup.light != UNSET))
		usage_error("the pins of an %s board are fixed", board_names[board]);
	if (request->setup.pins)
		set_pins(parameters, request->setup.pins);
	else if (board == GPIO)
		ask_pins(parameters);
	if (request->setup.light > 0)
		parameters_add(parameters, "bl_active_low");
}

static int free_number(void)
{
	int number = 0;

	while (exists(number ? "/sys/class/misc/lcd%d" : "/sys/class/misc/lcd", number))
		number++;
	if (number > MAX_NUMBER)
		fail("eight displays run already");
	if (number)
		printf("A display runs already, so this one becomes /dev/lcd%d. To set the first up\n"
		       "anew, take its line out of config.txt and reboot.\n", number);
	return number;
}

/* Returns false if the bus has no place in a device tree. */
static bool name_bus(void)
{
	char node[PATH_MAX];

	if (trial.bus < 0 || trial.bus == header_bus() ||
	    !parameters_get(&trial.entry.parameters, "addr"))
		return true;
	if (!bus_node(trial.bus, node))
		return false;
	parameters_printf(&trial.entry.parameters, "i2c-path=%s", node);
	return true;
}

static void offer_line(const struct request *request, int number)
{
	static struct config config;
	char backup[PATH_MAX];
	bool has_config = config_read(&config);

	if (trial_is_backpack(&trial) && (!has_config || !name_bus())) {
		printf("\nTo start it again after a reboot, run:\n\nlcdctl attach --bus %d", trial.bus);
		for (int i = 0; i < trial.entry.parameters.count; i++)
			printf(" %s", trial.entry.parameters.words[i]);
		putchar('\n');
		return;
	}
	if (number)
		parameters_printf(&trial.entry.parameters, "lcd%d", number);
	puts("\nThe line for config.txt is:\n");
	entry_print(&trial.entry, "\n", stdout);
	putchar('\n');

	if (has_config && config_has(&config, &trial.entry)) {
		printf("%s has it already.\n", config.path);
	} else if (has_config && (request->setup.save == UNSET ?
				  ask_yes_no("Add it to %s?", config.path) : request->setup.save)) {
		dialogue_check();
		config_add(&config, &trial.entry, backup);
		printf("Added. The file as it was is %s.\n", backup);
	}
}

static void check_flags(const struct request *request)
{
	static struct parameters scratch;

	if (request->setup.pins && !set_pins(&scratch, request->setup.pins))
		usage_error("'%s' is not a list of pins such as rs=6,en=4", request->setup.pins);
	if (request->setup.size && !set_size(&scratch, request->setup.size))
		usage_error("'%s' is not a size such as 20x4", request->setup.size);
}

int command_setup(const struct request *request)
{
	struct parameters *parameters = &trial.entry.parameters;
	int number;

	check_flags(request);
	if (geteuid())
		fail("setup starts a driver and edits config.txt; run it with sudo");
	dialogue_begin(request->setup.yes);
	atexit(undo);
	trial.bus = UNSET;
	number = free_number();
	choose_board(request);
	if (!trial_is_backpack(&trial))
		name_bus();
	/* The first test page needs the second E, if there is one. */
	if (parameters_get(parameters, "pin_en2"))
		set_size(parameters, "40x4");

	if (!trial_is_possible(&trial)) {
		puts("This system has no working 'dtoverlay', so the display starts after a reboot.");
		survey_blind(parameters, request);
	} else if (survey_wiring(&trial, request)) {
		survey_size(&trial, request);
		survey_rom(&trial, request);
		printf("The display runs as %s.\n", trial.device);
	} else {
		putchar('\n');
		run_doctor(trial.device);
		return EXIT_FAILURE;
	}
	offer_line(request, number);
	finished = true;
	if (getenv("SUDO_USER"))
		printf("To write to it without sudo, run 'sudo adduser %s lcd' and log in again.\n",
		       getenv("SUDO_USER"));
	return EXIT_SUCCESS;
}
