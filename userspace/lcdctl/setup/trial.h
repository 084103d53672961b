/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_TRIAL_H
#define LCDCTL_TRIAL_H

#include "board/inventory.h"
#include "setup.h"

/* A display that runs, without a reboot, as its line in config.txt would have it. */
struct trial {
	struct entry entry;
	int number;
	int bus;			/* the I2C bus, unless it is on GPIOs */
	const struct known_display *old;	/* the one that it replaces, or NULL */
	const struct config *config;
	bool has_new_rom;
	bool has_new_time;		/* a flag or a test has set the execution time */
	u64 approved_pins;		/* GPIOs that check_pins() has passed */

	bool switched_bus_on;
	bool has_bus;			/* the old display has been taken off the bus */
	int first_change;		/* the number of the trial's first change in the journal */
	bool running;
	char device[DEVICE_SIZE];
	struct display display;
};

bool has_dtoverlay(void);
/* Whether it has the old display's expander and pins, which the kernel's driver keeps. */
bool trial_has_fixed_pins(const struct trial *trial);
/* Whether it is attached to a PCF8574, with any pins. */
bool trial_is_backpack(const struct trial *trial);
/* Whether this system can start the display before a reboot. */
bool trial_is_possible(const struct trial *trial);
/* Stops the trial, and takes the bus from the old display. */
void trial_stop(struct trial *trial);
/* Starts the display anew with the entry as it is now, and opens it. */
void trial_start(struct trial *trial);
/* Starts the display in that way, and shows @text. */
void trial_show(struct trial *trial, const char *text);
void trial_close(struct trial *trial);
/* Gives the trial's hardware to the display itself. Returns false if that fails. */
bool trial_keep(struct trial *trial);
/* Leaves the system as it was before setup. */
void trial_undo(struct trial *trial);

/* pin_check.c: ends the program unless the display may drive the GPIOs of the entry. */
void check_pins(struct trial *trial, const struct request *request);
/* The highest GPIO that this board brings out. */
int last_gpio(const struct config *config);

#endif
