/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_CONFIG_TXT_H
#define LCDCTL_CONFIG_TXT_H

#include "filters.h"
#include "neighbours.h"
#include "overlays.h"

#define MAX_ENTRIES	32
#define MAX_FILES	32
#define MAX_OWN_LINES	256
#define OVERLAY_SIZE	32
#define MAX_NUMBER	7	/* the overlays have the parameters lcd1 to lcd7 */
/* What the firmware reads of a line. */
#define MAX_READ	98

struct config_file {
	char path[PATH_MAX];
	char *text;
	size_t size;
};

/* A dtoverlay line for a display, with what dtparam lines add to it. */
struct entry {
	enum board board;
	char overlay[OVERLAY_SIZE];
	struct parameters parameters;

	const struct config_file *file;
	unsigned int line;		/* from 1 */
	enum applies applies;
	char model[FILTER_SIZE];	/* the filter that it is under */
	char comment[PARAMETER_SIZE];	/* the last one at the end of its lines, or "" */
	/* an earlier overlay would get its dtparam lines if it were removed */
	bool follows_overlay;
};

/* The dtoverlay line of an entry, or a dtparam line that continues it. */
struct own_line {
	const struct entry *entry;
	const struct config_file *file;
	unsigned int number;
	const char *start, *stop;
	const char *comment;		/* at the end of the line; without one, this is @stop */
	const char *list;		/* of its parameters; it ends at @comment */
	bool opens;			/* whether this is the dtoverlay line */
	bool shared;			/* it also continues the line for another model */
};

/* A Raspberry Pi's config.txt, which is the first file, and those that it includes. */
struct config {
	const char *directory;		/* the firmware's */
	char model[PARAMETER_SIZE];
	char os_prefix[PARAMETER_SIZE];
	char overlay_prefix[PARAMETER_SIZE];
	unsigned int interfaces;	/* see header.h */

	/* Where a new line goes, and the filters that hold at the end of that file. */
	const struct config_file *target;
	struct filters at_end;
	/* On Debian, the lines from which each kernel update writes config.txt anew. */
	const struct config *source;

	int nr_files, nr_entries, nr_lines, nr_neighbours;
	struct neighbour neighbours[MAX_ENTRIES];
	struct config_file files[MAX_FILES];
	struct entry entries[MAX_ENTRIES];
	struct own_line lines[MAX_OWN_LINES];
};

#define for_each_entry(each, config)				\
	for (const struct entry *(each) = (config)->entries;	\
	     (each) < (config)->entries + (config)->nr_entries; (each)++)

#define for_each_own_line(line, config)				\
	for (const struct own_line *(line) = (config)->lines;	\
	     (line) < (config)->lines + (config)->nr_lines; (line)++)

/* Returns false if this system has no config.txt. */
bool config_read(struct config *config);
/* The file from which the firmware takes @overlay. */
void config_overlay_file(const struct config *config, const char *overlay, char path[PATH_MAX]);
/* Whether the installed file of @entry's overlay has the parameter @word. */
bool config_overlay_has(const struct config *config, const struct entry *entry, const char *word);
/* Another overlay that takes @gpio, or NULL. */
const struct neighbour *config_neighbour_at(const struct config *config, int gpio);
/* The file in which a new line outlasts updates. */
const char *config_lasting_path(const struct config *config);
/* Whether @word is for the display's overlay, rather than for the board. */
bool is_for_display(const struct own_line *line, const char *word);
/* Copies the word of @line at *@list, and steps over it. Returns false at the end. */
bool take_word(const struct own_line *line, const char **list, char word[PARAMETER_SIZE]);
/* Returns the number of the display, which is N in /dev/lcdN. */
int entry_number(const struct entry *entry);

/* config_edit.c */
/* Prints @entry in lines that are short enough for old firmware. */
void entry_print(const struct entry *entry, const char *newline, FILE *out);
/* Whether @entry applies to this Pi already, and no other with its number does. */
bool config_has(const struct config *config, const struct entry *entry);
/* Prints the lines that config_add() would change. */
void config_preview(const struct config *config, const struct entry *entry);
/*
 * Adds @entry, and makes comments of the others with its number that apply to this Pi.
 * Each file gets a backup, which is named. A failure ends the program.
 */
void config_add(const struct config *config, const struct entry *entry);

#endif
