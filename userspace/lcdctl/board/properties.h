/* SPDX-License-Identifier: GPL-2.0-only */
/* Which property of a display each of the overlays' parameters sets. */
#ifndef LCDCTL_PROPERTIES_H
#define LCDCTL_PROPERTIES_H

enum kind { FLAG, NUMBER, PIN, TEXT, MESSAGE };

struct translation {
	const char *parameter;
	const char *property;	/* NULL continues the one before */
	enum kind kind;
	int otherwise;		/* a number's default */
};

/* The pins are those of a backpack, in the order of a property's values. */
extern const struct translation translations[];

#define for_each_translation(each)	\
	for (const struct translation *(each) = translations; (each)->parameter; (each)++)

#endif
