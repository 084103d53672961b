/* SPDX-License-Identifier: GPL-2.0-only */
/* What all of lcdctl shares. None of it knows about displays. */
#ifndef LCDCTL_COMMON_H
#define LCDCTL_COMMON_H

#include <stdio.h>

#include "lib/files.h"

#define EXIT_USAGE	2
/* As timeout(1) has it. */
#define EXIT_TIMED_OUT	124
#define DEVICE_TREE	"/sys/firmware/devicetree/base"

PRINTF_LIKE(1) void warn(const char *format, ...);
/* Prints an error without ending the program. */
PRINTF_LIKE(1) void complain(const char *format, ...);
/* These print to standard error too, and exit with 1 and with EXIT_USAGE. */
PRINTF_LIKE(1) _Noreturn void fail(const char *format, ...);
PRINTF_LIKE(1) _Noreturn void usage_error(const char *format, ...);
/* Exits with @status, or fails if the output could not be written. */
_Noreturn void finish(int status);

/* A wrong @text is a usage error, whose message calls it @what. */
int parse_number(const char *text, const char *what, int max);
/* Returns the index in @choices, which ends with NULL. */
int parse_choice(const char *text, const char *what, const char *const *choices);

/* Text that grows in memory. After close_text(), the caller frees *@text. */
FILE *open_text(char **text, size_t *size);
void close_text(FILE *out);

/* @argv ends with NULL. Returns whether the program was found and has succeeded. */
bool run_program(const char *const *argv);

#endif
