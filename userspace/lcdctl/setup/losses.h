/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_LOSSES_H
#define LCDCTL_LOSSES_H

#include "common/common.h"

/*
 * Prints what the display at @device cannot get back after a restart, in a sentence that
 * begins with @when. It then names the programs that have the display open, and returns
 * whether there is any.
 */
bool name_losses(const char *device, const char *when, FILE *out);

#endif
