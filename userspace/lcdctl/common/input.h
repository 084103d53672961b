/* SPDX-License-Identifier: GPL-2.0-only */
/* Text from files and operands. A result lasts until the next call. */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include "request.h"

#define INPUT_LIMIT	65536

/*
 * Returns all of a file, or of standard input for "-". UTF-16 becomes UTF-8. A file that is too
 * long ends the program, with @advice in the message.
 */
char *read_input(const char *path, size_t *size, const char *advice);
/* Returns the operands, with one space between them and with -e applied. */
char *join_operands(const struct request *request, size_t *size);
/* Prints a code point as UTF-8. */
void print_character(u32 character, FILE *out);

#endif
