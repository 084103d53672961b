/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_FILE_H
#define GPIOLCD_FILE_H

#include "device.h"
#include "text/terminal.h"

/* The private data of an open /dev/lcd. */
struct lcd_file {
	struct gpiolcd *lcd;
	unsigned int resizes;		/* of the display, when this was opened */
	struct mutex lock;		/* see device.h */
	struct lcd_terminal terminal;	/* used under gpiolcd.lock */
	u8 *chunk;			/* only if open for writing */
	/* Taken by a read at offset 0, so that short reads see one screen. */
	u8 text[LCD_VIEW_TEXT_SIZE];
	size_t text_size;
};

/* What a program has learnt about a display is wrong once that has another size. */
static inline bool lcd_file_is_stale(const struct lcd_file *handle)
{
	return READ_ONCE(handle->lcd->phase) == LCD_REMOVED ||
	       READ_ONCE(handle->lcd->resizes) != handle->resizes;
}

/* As lcd_lock(), but it also fails for a file that is stale. */
static inline int lcd_file_lock(struct lcd_file *handle)
{
	mutex_lock(&handle->lcd->lock);
	if (!lcd_file_is_stale(handle))
		return 0;
	mutex_unlock(&handle->lcd->lock);
	return -ENODEV;
}

long lcd_ioctl(struct file *file, unsigned int cmd, unsigned long arg);

#endif
