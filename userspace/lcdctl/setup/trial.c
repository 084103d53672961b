// SPDX-License-Identifier: GPL-2.0-only
/* Runs a display for setup: a PCF8574 by attaching it, all others by dtoverlay. */

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "attach.h"
#include "doctor.h"
#include "trial.h"

#define NODE		"/sys/bus/platform/devices/auxdisplay"
/* udev may have to load the drivers of the display and of its expander first. */
#define PATIENCE_MS	10000
#define LOOK_MS		100

bool trial_is_backpack(const struct trial *trial)
{
	return !strcmp(trial->entry.overlay, "gpiolcd-i2c");
}

bool trial_is_possible(const struct trial *trial)
{
	return trial_is_backpack(trial) ||
	       run_program((const char *[]) { "sh", "-c", "dtoverlay -l > /dev/null 2>&1", NULL });
}

/* Returns the path of the node that the overlay will make. */
static const char *choose_node(struct parameters *parameters)
{
	static char node[PATH_MAX] = NODE;

	/* A wrong line in config.txt may have left a node that never started. */
	for (int number = 1; exists(NODE) && number <= MAX_NUMBER; number++) {
		snprintf(node, sizeof(node), NODE "%d", number);
		if (!exists("%s", node)) {
			parameters_printf(parameters, "lcd%d", number);
			break;
		}
	}
	return node;
}

static void apply_overlay(struct trial *trial)
{
	const char *argv[MAX_PARAMETERS + 3] = { "dtoverlay", trial->entry.overlay };
	static struct parameters parameters;
	const char *node;

	parameters = trial->entry.parameters;
	node = choose_node(&parameters);
	for (int i = 0; i < parameters.count; i++)
		argv[2 + i] = parameters.words[i];
	if (!run_program(argv))
		fail("dtoverlay cannot apply %s; has 'sudo make install' run?", argv[1]);
	trial->running = true;

	for (int waited = 0; !find_device_file(node, trial->device); waited += LOOK_MS) {
		if (waited == PATIENCE_MS) {
			explain_unbound(node);
			exit(EXIT_FAILURE);
		}
		usleep(LOOK_MS * 1000);
	}
}

void trial_start(struct trial *trial)
{
	trial_stop(trial);
	if (trial_is_backpack(trial)) {
		attach_backpack(trial->bus, &trial->entry.parameters, trial->device);
		trial->running = true;
	} else {
		apply_overlay(trial);
	}
	display_open(&trial->display, trial->device, O_WRONLY | O_CLOEXEC);
}

void trial_stop(struct trial *trial)
{
	if (!trial->running)
		return;
	trial->running = false;
	if (trial->display.path)
		close(trial->display.fd);
	trial->display.path = NULL;

	if (trial_is_backpack(trial))
		detach_backpack(trial->bus, backpack_address(&trial->entry.parameters));
	else
		run_program((const char *[]) { "dtoverlay", "-r", trial->entry.overlay, NULL });
}
