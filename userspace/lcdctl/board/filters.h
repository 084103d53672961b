/* SPDX-License-Identifier: GPL-2.0-only */
/* The filters of config.txt, such as [pi4], which decide whether the next lines count. */
#ifndef LCDCTL_FILTERS_H
#define LCDCTL_FILTERS_H

#define FILTER_SIZE	16

enum applies { NEVER, MAYBE, ALWAYS };

/* With all members zero, this stands for the filter [all]. */
struct filters {
	char model[FILTER_SIZE];	/* the last filter of that kind */
	bool off;			/* [none], or [tryboot], which an ordinary boot skips */
	bool unknown;			/* only the firmware can judge it, as with [gpio4=1] */
};

/* @line starts with a bracket. */
void filters_step(struct filters *filters, const char *line);
/* @model is that of the device tree, such as "Raspberry Pi 4 Model B Rev 1.4". */
enum applies filters_apply(const struct filters *filters, const char *model);
/* Stores the narrowest filter for @model, or "" if that is no Raspberry Pi. */
void filter_for(const char *model, char filter[FILTER_SIZE]);

#endif
