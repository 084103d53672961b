/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include "common/command.h"

extern const struct command doctor_command, check_command;

#define COPY_OVERLAYS	"/usr/share/gpiolcd/setup.sh overlays"

enum audience {
	FOR_OWNER,
	FOR_SETUP,	/* the display is about to be removed */
	FOR_REPORT,	/* only the findings, without general advice */
};

/* Prints its findings about the display at @path, and returns the exit status. */
int run_doctor(const char *path, enum audience audience);
/* report.c: prints the findings, and all else that somebody needs to help from afar. */
int print_report(const char *path);

/* doctor_device.c. Each check prints its findings, and returns whether all is well. */
/* Whether @path is our driver's, and may be written. */
bool check_device_file(const char *path);
/* Says why the platform device at the sysfs path @device has no driver. */
void explain_unbound(const char *device);

/* doctor_node.c. @name is that of a platform device. */

/* Names the properties of its node that the binding lacks. */
bool check_properties(const char *name);
/* Names the devices that it needs, and that have no driver. Returns whether there is none. */
bool check_suppliers(const char *name);

/* doctor_boot.c */
bool check_word_size(void);
/* Stores how many of our overlays config.txt names, 0 if there is no such file. */
bool check_config(int *nr_lines);
/* Names another overlay that has taken SDA or SCL of @bus. */
bool check_bus_pins(int bus);
/* Notes the addresses at which expanders without a driver answer. @bus may be -1. */
void name_backpacks(int bus);

/* doctor_keys.c */
struct config;
bool check_keys(const struct config *config);

#endif
