// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup: leads from a wired module to its line in config.txt. If the program ends before the
 * last question has been answered, it undoes all that it has changed.
 */

#include <stdlib.h>
#include <unistd.h>

#include "attach.h"
#include "board/i2c.h"
#include "board/tree.h"
#include "choice.h"
#include "common/dialogue.h"
#include "doctor/doctor.h"
#include "inherit.h"
#include "loan.h"
#include "setup.h"
#include "survey.h"

static struct inventory inventory;
static struct trial trial;
static bool finished, saved;

static void leave(void)
{
	bool was_running = trial.running;

	if (!finished) {
		trial_undo(&trial);
		return;
	}
	if (!trial_keep(&trial)) {
		trial_undo(&trial);
		fflush(stdout);
		_exit(EXIT_FAILURE);
	}
	if (was_running && !saved)
		remember_unsaved(&trial.entry, trial.number);
	else if (saved)
		forget_unsaved(trial.number);
}

/* Returns false if the bus has no place in a device tree. */
static bool name_bus(void)
{
	char node[PATH_MAX];

	if (trial.entry.board == GPIO || trial.bus == header_bus()) {
		parameters_remove(&trial.entry.parameters, "i2c-path");
		return true;
	}
	if (!bus_node(trial.bus, node))
		return false;
	parameters_printf(&trial.entry.parameters, "i2c-path=%s", node);
	return true;
}

static void start_from_old_display(void)
{
	const struct parameters *parameters = &trial.entry.parameters;

	inherit_parameters(trial.old, &trial.entry);
	if (*trial.old->device && trial.entry.board == GPIO)
		trial.approved_pins = overlay_pins(GPIO, parameters);

	for_each_word(word, parameters) {
		if (!overlay_takes(trial.entry.board, word) &&
		    !config_overlay_has(trial.config, &trial.entry, word))
			printf("The overlay does not know %s, which is kept. Is %s meant?\n", word,
			       nearest_parameter(trial.entry.board, word));
	}
}

static void choose_controller(const struct request *request)
{
	trial.has_new_time = request->setup.controller != UNSET;
	if (trial.has_new_time)
		parameters_printf(&trial.entry.parameters, "controller=%s",
				  controller_names[request->setup.controller]);
}

static void check_pins_are_free(void)
{
	u64 pins = trial.entry.board == GPIO ? overlay_pins(GPIO, &trial.entry.parameters) : 0;

	/* The display drives these pins now, so another display must be on another GPIO chip. */
	pins &= ~trial.approved_pins;
	for_each_known(known, &inventory)
		if (known != trial.old && known->pins & pins)
			fail("GPIO %d belongs to %s. Give other pins, or set that one up again",
			     __builtin_ctzll(known->pins & pins), describe_known_display(known));
}

static void print_for_shell(const char *word)
{
	bool is_plain = true;

	for (const char *at = word; *at; at++)
		is_plain &= isalnum((u8)*at) || strchr("_=-./", *at);
	fputs(is_plain ? " " : " '", stdout);
	for (; *word; word++)
		printf(*word == '\'' ? "'\\%c'" : "%c", *word);
	fputs(is_plain ? "" : "'", stdout);
}

static void print_attach_command(void)
{
	printf("\nTo start it again after a reboot, run:\n\nlcdctl attach --bus %d", trial.bus);
	for_each_word(word, &trial.entry.parameters) {
		if (!names_the_display(word))
			print_for_shell(word);
	}
	if (trial.number)
		printf(" number=%d", trial.number);
	putchar('\n');
}

/* Ends the program if the firmware could not follow the line. */
static void check_line_can_work(void)
{
	const struct parameters *parameters = &trial.entry.parameters;
	char overlay[PATH_MAX];

	config_overlay_file(&inventory.config, overlay_names[trial.entry.board], overlay);
	if (!exists("%s", overlay))
		fail("the line is not saved, as the firmware has no %s. Run 'sudo " COPY_OVERLAYS
		     "', and then setup again", overlay);
	for_each_word(word, parameters)
		if (strlen("dtparam=") + strlen(word) > MAX_READ)
			fail("the line is not saved, as the firmware would cut %s", word);
}

static void offer_line(const struct request *request)
{
	bool takes_overlays = !inventory.has_config || tree_takes_overlay(trial.entry.board);
	static struct config fresh;
	const struct config *config = &fresh;

	if (!takes_overlays)
		puts("\n" NO_SYMBOLS);
	if (trial_is_backpack(&trial) &&
	    (!inventory.has_config || !takes_overlays || !name_bus())) {
		print_attach_command();
		return;
	}
	if (!takes_overlays)
		fail("no line is saved. " NO_SYMBOLS_REMEDY);
	if (entry_number(&trial.entry) != trial.number)
		parameters_printf(&trial.entry.parameters, "lcd%d", trial.number);
	puts("\nThe line for config.txt is:\n");
	entry_print(&trial.entry, "\n", stdout);
	putchar('\n');
	if (!inventory.has_config || !request->setup.save)
		return;

	/* If saving fails, the display runs on. */
	finished = true;
	check_line_can_work();
	/* Somebody may have edited the file while a question was waiting. */
	config_read(&fresh);
	if (config_has(config, &trial.entry)) {
		printf("%s has it already.\n", config_lasting_path(config));
		saved = true;
		return;
	}
	config_preview(config, &trial.entry);
	finished = false;
	if (request->setup.save == UNSET &&
	    !ask_yes_no("Add it to %s?", config_lasting_path(config)))
		return;
	dialogue_check();
	finished = true;
	config_read(&fresh);
	config_add(config, &trial.entry);
	saved = true;
}

/*
 * The pins of a display that is lent seem to be free, so no setup can run then. What a
 * killed setup has left is undone, as no other program can be on its bus.
 */
static void end_other_loans(void)
{
	char device[DEVICE_SIZE];

	for (int number = 0; number <= MAX_NUMBER; number++) {
		snprintf(device, sizeof(device), "/dev/lcd%.0d", number);
		if (!journal_exists(device))
			continue;
		if (!journal_open(device))
			fail("another lcdctl has the bus of %s; wait for it to end", device);
		if (!journal_is_setup()) {
			journal_close();
			fail("%s is lent. " LOAN_REMEDY, device, device);
		}
		if (is_our_display(device))
			loan_begin(device);
		loan_undo();
	}
}

static void open_journal(void)
{
	char device[DEVICE_SIZE];

	snprintf(device, sizeof(device), "/dev/lcd%.0d", trial.number);
	if (!journal_open(device))
		fail("another lcdctl has the bus of %s; wait for it to end", device);
	atexit(leave);
}

static void check_flags(const struct request *request)
{
	static struct parameters scratch;

	if (request->setup.pins && !set_pins(&scratch, request->setup.pins))
		usage_error("'%s' is not a list of pins such as rs=6,en=4", request->setup.pins);
	if (request->setup.size && !set_size(&scratch, request->setup.size))
		usage_error("'%s' is not a size such as 20x4", request->setup.size);
}

/* Returns false if nothing shows. */
static bool survey(const struct request *request)
{
	struct parameters *parameters = &trial.entry.parameters;

	/* The first test page needs the second E, if there is one. */
	if (parameters_get(parameters, "pin_en2") &&
	    parameters_peek(parameters, "display_height", 2) <= 2)
		set_size(parameters, "40x4");
	if (!trial_is_possible(&trial)) {
		printf("%s, so the display starts after a reboot.\n",
		       trial.entry.board != GPIO && trial.old && trial.old->by_gpio_driver ?
		       "The kernel has the chip as the old line describes it" : has_dtoverlay() ?
		       "Another kind of chip has that address now" :
		       "This system has no working 'dtoverlay'");
		survey_blind(&trial, request);
		return true;
	}
	if (!survey_wiring(&trial, request))
		return false;
	survey_size(&trial, request);
	survey_rom(&trial, request);
	printf("The display runs as /dev/lcd%.0d.\n", trial.number);
	return true;
}

static int command_setup(const struct request *request)
{
	check_flags(request);
	if (geteuid())
		fail("setup starts a driver and edits config.txt; run it with sudo");
	dialogue_begin(request->setup.yes);

	require_own_module();
	end_other_loans();
	take_inventory(&inventory);
	trial.config = &inventory.config;
	trial.old = choose_display(&inventory, request);
	if (trial.old && trial.old->mainline) {
		take_over(trial.old, request);
		return EXIT_SUCCESS;
	}
	trial.number = trial.old ? trial.old->number : free_number(&inventory);
	trial.bus = UNSET;
	open_journal();
	if (inventory.count)
		printf(trial.old ? "Setting /dev/lcd%.0d up again.\n" : "Adding /dev/lcd%.0d.\n",
		       trial.number);
	if (trial.old)
		start_from_old_display();

	choose_board(&trial, request);
	choose_controller(request);
	if (trial_has_fixed_pins(&trial) && (request->setup.pins || request->setup.light != UNSET))
		fail("the kernel's driver has this chip, so its pins cannot be changed now; take "
		     "its line out of config.txt, reboot, and run setup again");
	if (!trial_is_backpack(&trial))
		name_bus();
	check_pins_are_free();
	check_pins(&trial, request);
	if (!survey(request)) {
		trial_close(&trial);
		putchar('\n');
		run_doctor(trial.device, FOR_SETUP);
		return EXIT_FAILURE;
	}

	offer_line(request);
	finished = true;
	if (getenv("SUDO_USER"))
		printf("To write to it without sudo, run 'sudo adduser %s lcd' and log in again.\n",
		       getenv("SUDO_USER"));
	return EXIT_SUCCESS;
}

const struct command setup_command = {
	"setup", "", "find a module, start it and add it to config.txt",
	"sudo lcdctl setup --address 0x27 --size 20x4",
	.flags = setup_flags,
	.run_alone = command_setup,
};
