/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_FILE_H
#define GPIOLCD_FILE_H

#include "device.h"
#include "text/terminal.h"

/* The private data of an open /dev/lcd. */
struct lcd_file {
	struct gpiolcd *lcd;
	struct mutex lock;		/* see device.h */
	struct lcd_terminal terminal;	/* used under gpiolcd.lock */
	u8 *chunk;			/* only if open for writing */
	/* Taken by a read at offset 0, so that short reads see one screen. */
	u8 text[LCD_VIEW_TEXT_SIZE];
	size_t text_size;
};

long lcd_ioctl(struct file *file, unsigned int cmd, unsigned long arg);

#endif
