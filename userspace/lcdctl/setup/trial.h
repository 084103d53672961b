/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_TRIAL_H
#define LCDCTL_TRIAL_H

#include "formats/config_txt.h"
#include "setup.h"

/* A display that runs, without a reboot, as its line in config.txt would have it. */
struct trial {
	struct entry entry;
	int bus;		/* unless it is on GPIOs */

	bool running;
	char device[DEVICE_SIZE];
	struct display display;
};

bool trial_is_backpack(const struct trial *trial);
/* Whether this system can start the display before a reboot. */
bool trial_is_possible(const struct trial *trial);
/* Starts the display anew with the entry as it is now, and opens it. */
void trial_start(struct trial *trial);
/* Does nothing if it is not running. */
void trial_stop(struct trial *trial);

#endif
