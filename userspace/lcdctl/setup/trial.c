// SPDX-License-Identifier: GPL-2.0-only
/* Runs a display for setup: a PCF8574 by attaching it, all others by dtoverlay. */

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "attach.h"
#include "doctor.h"
#include "retire.h"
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

/* The number in the node's name: its own, unless an older node has that name. */
static int free_suffix(int number)
{
	for (int suffix = number, spare = MAX_NUMBER; spare >= 0; suffix = spare--)
		if (!exists(PLATFORM "/devices/auxdisplay%.0d", suffix))
			return suffix;
	fail("no name is left for another node; reboot first");
}

static void apply_overlay(struct trial *trial, struct parameters *parameters)
{
	const char *argv[MAX_PARAMETERS + 3] = { "dtoverlay", overlay_names[trial->entry.board] };
	int suffix = free_suffix(trial->number);
	char node[PATH_MAX];

	snprintf(node, sizeof(node), PLATFORM "/devices/auxdisplay%.0d", suffix);
	if (suffix)
		parameters_printf(parameters, "lcd%d", suffix);
	if (suffix != trial->number)
		parameters_printf(parameters, "number=%d", trial->number);
	for (int i = 0; i < parameters->count; i++)
		argv[2 + i] = parameters->words[i];
	if (trial_is_twin(trial)) {
		write_twin(trial, strrchr(node, '/') + 1, TWIN_FILE);
		argv[1] = TWIN_FILE;
		argv[2] = NULL;
	}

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

static void stop(struct trial *trial)
{
	if (!trial->running)
		return;
	trial->running = false;
	if (trial->display.path)
		close(trial->display.fd);
	trial->display.path = NULL;

	if (trial_is_backpack(trial))
		detach_backpack(trial->bus, overlay_address(PCF8574, &trial->entry.parameters));
	else
		run_program((const char *[]) { "dtoverlay", "-r", trial_is_twin(trial) ? TWIN :
					       overlay_names[trial->entry.board], NULL });
}

void trial_start(struct trial *trial)
{
	const char *fault = overlay_fault(trial->entry.board, &trial->entry.parameters);
	static struct parameters parameters;

	if (fault)
		fail("%s", fault);
	stop(trial);
	if (trial->old)
		retire(trial->old);

	parameters = trial->entry.parameters;
	if (trial_is_backpack(trial)) {
		if (trial->number || trial->old)
			parameters_printf(&parameters, "number=%d", trial->number);
		attach_backpack(trial->bus, &parameters, trial->device);
		trial->running = true;
	} else {
		apply_overlay(trial, &parameters);
	}
	display_open(&trial->display, trial->device, O_WRONLY | O_CLOEXEC);
}

void trial_undo(struct trial *trial)
{
	stop(trial);
	bring_back();
	if (trial->switched_bus_on)
		run_program((const char *[]) { "dtoverlay", "-r", "dtparam", NULL });
}
