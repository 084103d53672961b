// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs a display for setup's questions. That trial has a number of its own, and the user's
 * display is lent meanwhile. At the end the same hardware starts once more with the user's
 * number, so that the display adopts it.
 */

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "attach.h"
#include "board/i2c.h"
#include "board/log.h"
#include "doctor/doctor.h"
#include "loan.h"
#include "show/show.h"
#include "trial.h"

/* This is added to the display's number. No program looks for a display there. */
#define TRIAL_NUMBERS	100
/* udev may have to load the drivers of the display and of its expander first. */
#define PATIENCE_MS	10000
#define LOOK_MS		100
#define SETTING_SIZE	16

bool has_dtoverlay(void)
{
	return run_program((const char *[]) { "sh", "-c", "dtoverlay -l > /dev/null 2>&1", NULL });
}

static bool has_old_chip(const struct trial *trial)
{
	const struct known_display *old = trial->old;

	return old && trial->entry.board != GPIO && old->bus == trial->bus &&
	       old->address == overlay_address(trial->entry.board, &trial->entry.parameters);
}

bool trial_has_fixed_pins(const struct trial *trial)
{
	return has_old_chip(trial) && trial->old->by_gpio_driver;
}

bool trial_is_backpack(const struct trial *trial)
{
	return trial->entry.board == PCF8574 && !trial_has_fixed_pins(trial);
}

bool trial_is_possible(const struct trial *trial)
{
	/* The boot has put another kind of chip at that address. */
	if (has_old_chip(trial) && trial->old->board != trial->entry.board &&
	    !is_attached(trial->old->node))
		return false;
	if (trial_has_fixed_pins(trial))
		return *trial->old->device;
	return trial_is_backpack(trial) || has_dtoverlay();
}

/* Whether the old display's node can serve, with other properties but the same pins. */
static bool keeps_node(const struct trial *trial)
{
	const struct entry *entry = &trial->entry;
	const struct known_display *old = trial->old;
	static struct parameters wired, wanted;
	char path[PATH_MAX];

	if (!old || !*old->device || trial_has_fixed_pins(trial))
		return trial_has_fixed_pins(trial);
	snprintf(path, sizeof(path), PLATFORM "/devices/%s", old->node);
	if (!is_compatible(path, "gpio-lcd") || old->board != entry->board ||
	    (entry->board != GPIO && !has_old_chip(trial)))
		return false;

	wiring_pins(&old->wiring, &wired);
	wanted.count = 0;
	overlay_list_pins(entry->board, &entry->parameters, &wanted);
	if (parameters_peek(&entry->parameters, "bl_active_low", 0))
		parameters_add(&wanted, "bl_active_low");
	return parameters_equal(&wired, &wanted);
}

/*
 * A node that has been replaced keeps its name until a reboot, so the name of each later node gets
 * a suffix.
 */
static void name_node(const struct trial *trial, struct parameters *parameters,
		      char node[NODE_SIZE])
{
	char name[NODE_SIZE], parameter[32];
	int successor = 0;

	snprintf(node, NODE_SIZE, "auxdisplay%.0d", trial->number);
	while (exists(PLATFORM "/devices/%s", node))
		snprintf(node, NODE_SIZE, "auxdisplay%.0d_%d", trial->number, ++successor);
	if (trial->number)
		parameters_printf(parameters, "lcd%d", trial->number);
	if (!successor)
		return;

	parameters_printf(parameters, "node=%s", node);
	for (size_t i = 0; i < NR_HELPERS; i++) {
		snprintf(parameter, sizeof(parameter), "%s_node", helper_names[i]);
		name_helper(node, helper_names[i], name);
		if (overlay_takes(trial->entry.board, parameter))
			parameters_printf(parameters, "%s=%s", parameter, name);
	}
}

/* Waits for the display of a platform device, and stores its path in @trial. */
static bool find_display_of(struct trial *trial, const char *name, int patience_ms)
{
	char node[PATH_MAX];

	snprintf(node, sizeof(node), PLATFORM "/devices/%s", name);
	for (int waited = 0; !find_device_file(node, trial->device); waited += LOOK_MS) {
		if (waited >= patience_ms) {
			explain_unbound(node);
			return false;
		}
		usleep(LOOK_MS * 1000);
	}
	return true;
}

static bool start_by_overlay(struct trial *trial, struct parameters *parameters)
{
	const char *argv[MAX_PARAMETERS + 3] = { "dtoverlay", overlay_names[trial->entry.board] };
	char name[NODE_SIZE];

	name_node(trial, parameters, name);
	for (int i = 0; i < parameters->count; i++)
		argv[2 + i] = parameters->words[i];
	journal_add(OVERLAY_APPLIED, name, argv[1]);
	if (run_program(argv))
		return find_display_of(trial, name, PATIENCE_MS);
	complain("dtoverlay cannot apply %s. If it is missing or old, run 'sudo " COPY_OVERLAYS "'",
		 argv[1]);
	return false;
}

static bool start_by_attaching(struct trial *trial, const struct parameters *parameters)
{
	int address = overlay_address(PCF8574, parameters);
	char chip[CHIP_NAME_SIZE], *description = describe_display(parameters, true);
	bool started;

	snprintf(chip, sizeof(chip), CHIP_NAME, trial->bus, address);
	journal_add(ATTACHED, chip, "");
	started = start_backpack(trial->bus, address, description);
	if (!started)
		explain_not_attached(trial->bus, address);
	free(description);
	return started && find_attached(trial->bus, address, trial->device);
}

/* The properties in @text stand in for those of the old display's node. */
static void set_description(const struct trial *trial, const char *text)
{
	char path[PATH_MAX], before[4096];

	snprintf(path, sizeof(path), DISPLAYS "/lcd%.0d/description", trial->number);
	if (read_small_file(before, sizeof(before), "%s", path) < 0)
		return;
	journal_add(FILE_WRITTEN, path, before);
	write_small_file(text, "%s", path);
}

static bool start_on_old_node(struct trial *trial, const struct parameters *parameters)
{
	char *description = describe_display(parameters, false);

	set_description(trial, description);
	free(description);
	journal_add(DEVICE_BOUND, trial->old->node, "");
	block_device(trial->old->node, false);
	return find_display_of(trial, trial->old->node, 0);
}

void trial_close(struct trial *trial)
{
	if (trial->display.path)
		device_close(&trial->display);
	trial->display.path = NULL;
}

/* The trial names the display itself, and dtoverlay fails on a parameter that it lacks. */
static void choose_parameters(const struct trial *trial, struct parameters *parameters)
{
	const struct entry *entry = &trial->entry;

	parameters->count = 0;
	for_each_word(word, &entry->parameters) {
		if (names_the_display(word))
			continue;
		if (overlay_takes(entry->board, word) ||
		    (!trial_is_backpack(trial) && config_overlay_has(trial->config, entry, word)))
			parameters_add(parameters, word);
	}
	if (trial_is_backpack(trial))
		parameters_remove(parameters, "i2c-path");
}

void trial_stop(struct trial *trial)
{
	const struct known_display *old = trial->old;

	trial_close(trial);
	trial->running = false;
	if (trial->has_bus) {
		journal_undo(trial->first_change);
		journal_cut(trial->first_change);
		return;
	}
	journal_add(BY_SETUP, "", "");
	if (old && *old->device)
		loan_begin(old->device);
	if (old && *old->node)
		loan_take_display(old);
	trial->first_change = journal_length();
	trial->has_bus = true;
}

/* Starts the hardware as display @number. If that fails, it says why. */
static bool start_as(struct trial *trial, int number)
{
	static struct parameters parameters;

	choose_parameters(trial, &parameters);
	parameters_printf(&parameters, "number=%d", number);
	log_skip_to_now();
	if (keeps_node(trial))
		return start_on_old_node(trial, &parameters);
	set_description(trial, "\n");
	if (trial->old && *trial->old->node)
		loan_take_helpers(trial->old, false);
	return trial_is_backpack(trial) ? start_by_attaching(trial, &parameters) :
					  start_by_overlay(trial, &parameters);
}

static void read_setting(char value[SETTING_SIZE], int number, const char *attribute)
{
	read_small_file(value, SETTING_SIZE, DISPLAYS "/lcd%.0d/%s", number, attribute);
}

static void write_setting(const char *value, int number, const char *attribute)
{
	if (*value)
		write_small_file(value, DISPLAYS "/lcd%.0d/%s", number, attribute);
}

void trial_start(struct trial *trial)
{
	const char *fault = overlay_fault(trial->entry.board, &trial->entry.parameters);
	int number = TRIAL_NUMBERS + trial->number;
	char time_us[SETTING_SIZE];

	if (fault)
		fail("%s", fault);
	trial_stop(trial);
	if (trial_is_backpack(trial))
		check_attachable(trial->bus, overlay_address(PCF8574, &trial->entry.parameters));
	if (!start_as(trial, number))
		exit(EXIT_FAILURE);
	trial->running = true;
	display_open(&trial->display, trial->device, O_WRONLY | O_CLOEXEC);
	/* A slow module may have got its time through sysfs. */
	read_setting(time_us, trial->number, "execution_time_us");
	if (!trial->has_new_time)
		write_setting(time_us, number, "execution_time_us");
}

void trial_show(struct trial *trial, const char *text)
{
	trial_start(trial);
	show_screen(&trial->display, text);
}

bool trial_keep(struct trial *trial)
{
	char time_us[SETTING_SIZE], rom[SETTING_SIZE];

	if (!trial->running) {
		loan_keep();
		return true;
	}
	read_setting(time_us, TRIAL_NUMBERS + trial->number, "execution_time_us");
	read_setting(rom, TRIAL_NUMBERS + trial->number, "character_rom");
	trial_stop(trial);
	if (!start_as(trial, trial->number))
		return false;

	/* A display that returns keeps its own settings, but for those that setup has found. */
	if (trial->has_new_time)
		write_setting(time_us, trial->number, "execution_time_us");
	if (trial->has_new_rom)
		write_setting(rom, trial->number, "character_rom");
	mend_device_file(trial->device);
	loan_keep();
	return true;
}

void trial_undo(struct trial *trial)
{
	bool was_lent = trial->has_bus && trial->old && *trial->old->device;
	const char *device = was_lent ? trial->old->device : NULL;

	trial_close(trial);
	if (!loan_undo() && was_lent)
		warn("the bus of %s is not back, and its text is kept. " LOAN_REMEDY, device,
		     device);
	else if (was_lent)
		printf("%s runs as before.\n", device);
	if (trial->switched_bus_on)
		run_program((const char *[]) { "dtoverlay", "-r", "dtparam", NULL });
}
