/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_CHART_FILE_H
#define LCDCTL_CHART_FILE_H

#include "text/chart.h"

struct chart_file {
	u32 characters[LCD_NR_CODES];	/* as lcd_chart_build() takes them */
	unsigned int hash_line;		/* a line whose # may be meant as a comment, or 0 */
	unsigned int line;		/* of the error */
};

/* Returns NULL, or what is wrong. */
const char *chart_file_parse(struct chart_file *chart, const char *text, size_t size);

#endif
