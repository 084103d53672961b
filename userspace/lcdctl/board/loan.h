/* SPDX-License-Identifier: GPL-2.0-only */
/* While a display is lent, a file has all that is needed to bring it back. */
#ifndef LCDCTL_LOAN_H
#define LCDCTL_LOAN_H

#include "common/common.h"

/* The name of the display in /dev goes in here. */
#define LOAN_FILE	"/run/gpiolcd-%.32s.lent"

#define LOAN_REMEDY	"When the program that has it has ended, run 'sudo lcdctl -d %s lend true'."

static inline const char *loan_name(const char *device)
{
	const char *slash = strrchr(device, '/');

	return slash ? slash + 1 : device;
}

static inline bool is_lent(const char *device)
{
	return exists(LOAN_FILE, loan_name(device));
}

#endif
