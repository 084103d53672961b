// SPDX-License-Identifier: GPL-2.0-only
/* Runs a display for setup: a PCF8574 by attaching it, all others by dtoverlay. */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach.h"
#include "board/log.h"
#include "doctor/doctor.h"
#include "retire.h"
#include "show/show.h"
#include "snapshot.h"
#include "trial.h"

#define TWIN		"gpiolcd-twin"
#define TWIN_FILE	"/run/" TWIN ".dtbo"
/* udev may have to load the drivers of the display and of its expander first. */
#define PATIENCE_MS	10000
#define LOOK_MS		100

bool has_dtoverlay(void)
{
	return run_program((const char *[]) { "sh", "-c", "dtoverlay -l > /dev/null 2>&1", NULL });
}

static bool has_old_chip(const struct trial *trial)
{
	const struct known *old = trial->old;

	return old && trial->entry.board != GPIO && old->bus == trial->bus &&
	       old->address == overlay_address(trial->entry.board, &trial->entry.parameters);
}

bool trial_is_twin(const struct trial *trial)
{
	return has_old_chip(trial) && trial->old->by_gpio_driver;
}

bool trial_is_backpack(const struct trial *trial)
{
	return trial->entry.board == PCF8574 && !trial_is_twin(trial);
}

bool trial_is_possible(const struct trial *trial)
{
	/* The boot has put another kind of chip at that address. */
	if (has_old_chip(trial) && trial->old->board != trial->entry.board &&
	    !is_attached(trial->old->node))
		return false;
	return trial_is_backpack(trial) || has_dtoverlay();
}

/* A retired node keeps its name until a reboot, so its successors get an ending. */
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
	if (trial->old)
		parameters_printf(parameters, "number=%d", trial->number);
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

static void apply_overlay(struct trial *trial, struct parameters *parameters)
{
	const char *argv[MAX_PARAMETERS + 3] = { "dtoverlay", overlay_names[trial->entry.board] };
	char name[NODE_SIZE], node[PATH_MAX];

	name_node(trial, parameters, name);
	snprintf(node, sizeof(node), PLATFORM "/devices/%s", name);
	for (int i = 0; i < parameters->count; i++)
		argv[2 + i] = parameters->words[i];
	if (trial_is_twin(trial)) {
		write_twin(trial, parameters, name, TWIN_FILE);
		argv[1] = TWIN_FILE;
		argv[2] = NULL;
	}

	log_skip_to_now();
	trial->running = run_program(argv);
	unlink(TWIN_FILE);
	if (!trial->running)
		fail("dtoverlay cannot apply %s. If it is missing or old, run 'sudo " COPY_OVERLAYS
		     "'", argv[1]);
	for (int waited = 0; !find_device_file(node, trial->device); waited += LOOK_MS) {
		if (waited == PATIENCE_MS) {
			explain_unbound(node);
			exit(EXIT_FAILURE);
		}
		usleep(LOOK_MS * 1000);
	}
}

void trial_close(struct trial *trial)
{
	if (trial->display.path)
		close(trial->display.fd);
	trial->display.path = NULL;
}

static void stop(struct trial *trial)
{
	if (!trial->running)
		return;
	trial->running = false;
	trial_close(trial);

	if (trial_is_backpack(trial))
		detach_backpack(trial->bus, overlay_address(PCF8574, &trial->entry.parameters));
	else
		run_program((const char *[]) { "dtoverlay", "-r", trial_is_twin(trial) ? TWIN :
					       overlay_names[trial->entry.board], NULL });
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
	stop(trial);
	if (trial->old)
		retire(trial->old, trial_is_twin(trial));
}

void trial_start(struct trial *trial)
{
	const char *fault = overlay_fault(trial->entry.board, &trial->entry.parameters);
	static struct parameters parameters;

	if (fault)
		fail("%s", fault);
	trial_stop(trial);

	choose_parameters(trial, &parameters);
	if (trial_is_backpack(trial)) {
		if (trial->number || trial->old)
			parameters_printf(&parameters, "number=%d", trial->number);
		attach_backpack(trial->bus, &parameters, trial->device);
		trial->running = true;
	} else {
		apply_overlay(trial, &parameters);
	}
	display_open(&trial->display, trial->device, O_WRONLY | O_CLOEXEC);
	/* A slow module may have got its time through sysfs. */
	if (!trial->has_new_time)
		snapshot_restore_setting(trial->device, "execution_time_us");
}

void trial_show(struct trial *trial, const char *text)
{
	trial_start(trial);
	show_screen(&trial->display, text);
}

void trial_keep(struct trial *trial)
{
	if (!trial->running)
		return;
	ioctl(trial->display.fd, GPIOLCD_CLEAR);
	fsync(trial->display.fd);
	trial_close(trial);
	if (!trial->has_new_rom) {
		snapshot_restore_setting(trial->device, "character_rom");
		snapshot_restore_setting(trial->device, "character_chart");
	}
	snapshot_restore_settings(trial->device);
}

void trial_undo(struct trial *trial)
{
	stop(trial);
	if (bring_back())
		printf("%s runs as before.\n", retired_display()->device);
	if (trial->switched_bus_on)
		run_program((const char *[]) { "dtoverlay", "-r", "dtparam", NULL });
}
