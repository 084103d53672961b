/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_COMMANDS_H
#define LCDCTL_COMMANDS_H

#include "common/command.h"

#define MAX_FLAGS	64

/* commands.c. The list ends with NULL. */
extern const struct command *const commands[];
/* A wrong @name is a usage error. */
const struct command *find_command(const char *name);
/* Stores the options of @command, or with NULL those of all commands, and then a NULL. */
void list_flags(const struct command *command, const struct flag *flags[MAX_FLAGS]);

/* options.c: returns the command's name, or NULL. A wrong option ends the program. */
const char *parse_options(struct request *request, int argc, char **argv);

/* help.c: for one command, or for all if @command is NULL. */
void print_help(const struct command *command);

#endif
