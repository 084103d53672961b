/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_OPTIONS_H
#define LCDCTL_OPTIONS_H

#include "common/request.h"

#define SHORT_OPTIONS	"d:r:c:w:a:enhV"
#define COMMON_OPTIONS	"dhV"

struct flag {
	const char *name;
	char letter;		/* stands for it, also if it has no short form */
	const char *value;	/* as the help shows it; NULL if it takes none */
	const char *help;
};

/* Ends with one that has no name. */
extern const struct flag flags[];

/* Returns the command's name, or NULL. A wrong option ends the program. */
const char *parse_options(struct request *request, int argc, char **argv);
const char *option_name(char letter);

#endif
