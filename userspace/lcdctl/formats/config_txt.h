/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_CONFIG_TXT_H
#define LCDCTL_CONFIG_TXT_H

#include "common/common.h"
#include "parameters.h"

#define MAX_ENTRIES	32
#define OVERLAY_SIZE	32
#define MAX_NUMBER	7	/* the overlays have the parameters lcd1 to lcd7 */

/* A dtoverlay line for one of our overlays, with the dtparam lines that continue it. */
struct entry {
	char overlay[OVERLAY_SIZE];
	struct parameters parameters;
	bool for_all;		/* no filter such as [pi4] applies to it */
	unsigned int line;	/* from 1 */
};

/* A Raspberry Pi's config.txt. */
struct config {
	const char *directory;	/* the firmware's */
	char path[PATH_MAX];
	char *text;
	size_t size;

	char os_prefix[PARAMETER_SIZE];
	bool ends_in_all;
	int nr_entries;
	struct entry entries[MAX_ENTRIES];
};

/* Returns false if this system has none. */
bool config_read(struct config *config);
/* The directory from which the firmware takes overlays. */
void config_overlays(const struct config *config, char directory[PATH_MAX]);

/* N for /dev/lcdN. */
int entry_number(const struct entry *entry);
/* In lines that old firmware does not cut. */
void entry_print(const struct entry *entry, const char *newline, FILE *out);

/* Whether @entry is there under [all], and no other has its number. */
bool config_has(const struct config *config, const struct entry *entry);
/*
 * Adds @entry under [all], and makes comments of the others with its number. The
 * file changes in one step, after a backup whose path goes to @backup.
 */
void config_add(const struct config *config, const struct entry *entry, char backup[PATH_MAX]);

#endif
