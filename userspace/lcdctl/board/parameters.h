/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PARAMETERS_H
#define LCDCTL_PARAMETERS_H

#include "common/common.h"

#define MAX_PARAMETERS	64
#define PARAMETER_SIZE	256

/* An overlay's parameters, such as "addr=0x3f" or "linear", in order. */
struct parameters {
	int count;
	char words[MAX_PARAMETERS][PARAMETER_SIZE];
};

#define for_each_word(word, parameters)						\
	for (const char *(word) = (const char *)(parameters)->words;		\
	     (word) < (const char *)((parameters)->words + (parameters)->count);	\
	     (word) += PARAMETER_SIZE)

/* Whether @word sets the parameter @name. Either may have a value. */
bool parameter_is(const char *word, const char *name);

/* Adds each of a list with commas, or replaces the one of the same name. */
void parameters_add(struct parameters *parameters, const char *list);
PRINTF_LIKE(2) void parameters_printf(struct parameters *parameters, const char *format, ...);
void parameters_remove(struct parameters *parameters, const char *name);
/* Whether the two have the same parameters, in any order. */
bool parameters_equal(const struct parameters *one, const struct parameters *other);
/* Returns the value, which is "on" for a bare name, or NULL if the parameter is missing. */
const char *parameters_get(const struct parameters *parameters, const char *name);
/* Numbers are read as the firmware reads them. A wrong one is a usage error. */
int parameters_number(const struct parameters *parameters, const char *name, int otherwise);
/* This is for a file that may have any fault, so a wrong number counts as missing. */
int parameters_peek(const struct parameters *parameters, const char *name, int otherwise);

#endif
