/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_OPTIONS_H
#define LCDCTL_OPTIONS_H

#include "common/request.h"

/* Fills @request, and returns the command's name or NULL. Exits for --help and --version. */
const char *parse_options(struct request *request, int argc, char **argv);
/* The long name of a letter in request.given. */
const char *option_name(char letter);

#endif
