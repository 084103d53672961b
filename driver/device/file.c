// SPDX-License-Identifier: GPL-2.0-only
/* The file operations of /dev/lcd. All memory for them is taken in open(). */

#include <linux/compat.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "file.h"

static void free_file(struct lcd_file *handle)
{
	mutex_destroy(&handle->lock);
	kfree(handle->chunk);
	kfree(handle);
}

/* This must not wait for a writer, because every other misc device's open() waits for it. */
static int admit_writer(struct gpiolcd *lcd)
{
	if (atomic_read(&lcd->writers) && READ_ONCE(lcd->screen.settings.exclusive))
		return -EBUSY;
	atomic_inc(&lcd->writers);

	/* The first writer clears the boot message. */
	if (lcd->showing_boot_message && !lcd_lock(lcd)) {
		lcd->showing_boot_message = false;
		lcd_pane_clear(&lcd->screen.base);
		lcd_commit(lcd);
	}
	return 0;
}

static void dismiss_writer(struct lcd_file *handle)
{
	if (lcd_parser_is_waiting(&handle->terminal.parser) && !lcd_file_lock(handle)) {
		lcd_terminal_finish(&handle->terminal);
		lcd_commit(handle->lcd);
	}
	/* A file that has gone stale by a new size still takes its windows along. */
	if (handle->terminal.writer.has_owned && !lcd_lock(handle->lcd)) {
		lcd_writer_finish(&handle->terminal.writer);
		lcd_commit(handle->lcd);
	}
	atomic_dec(&handle->lcd->writers);
}

/* The misc core holds off other opens and misc_deregister() for as long as this runs. */
static int lcd_open(struct inode *inode, struct file *file)
{
	struct gpiolcd *lcd = container_of(file->private_data, struct gpiolcd, misc);
	struct lcd_file *handle;
	int err;

	handle = kzalloc(sizeof(*handle), GFP_KERNEL_ACCOUNT);
	if (!handle)
		return -ENOMEM;
	mutex_init(&handle->lock);

	if (file->f_mode & FMODE_WRITE) {
		handle->chunk = kmalloc(LCD_EDIT_SIZE, GFP_KERNEL_ACCOUNT);
		err = handle->chunk ? admit_writer(lcd) : -ENOMEM;
		if (err) {
			free_file(handle);
			return err;
		}
	}

	kref_get(&lcd->ref);
	handle->lcd = lcd;
	handle->resizes = READ_ONCE(lcd->resizes);
	lcd_terminal_init(&handle->terminal, &lcd->screen);
	file->private_data = handle;
	return 0;
}

static int lcd_release(struct inode *inode, struct file *file)
{
	struct lcd_file *handle = file->private_data;
	struct gpiolcd *lcd = handle->lcd;

	if (file->f_mode & FMODE_WRITE)
		dismiss_writer(handle);
	lcd_unpause(lcd, file);
	free_file(handle);
	lcd_put(lcd);
	return 0;
}

/* Text for the log, since the error number alone tells the writer little. */
static const char *refusal(int err)
{
	if (err == -EILSEQ)
		return "UTF-16 text; convert it to UTF-8";
	if (err == -ENOSPC)
		return "a ninth window; 'lcdctl info' lists the eight";
	return "a window that is off the glass, or has a wrong mode, lifetime or name";
}

/*
 * Copies a chunk before it takes the lock, so that the chunk is one atomic edit. Only
 * repeat escapes can make it several.
 */
static int write_chunk(struct lcd_file *handle, struct iov_iter *from, size_t *done)
{
	size_t count = copy_from_iter(handle->chunk, LCD_EDIT_SIZE, from);
	struct lcd_terminal *terminal = &handle->terminal;
	struct gpiolcd *lcd = handle->lcd;
	int err = 0;

	*done = 0;
	if (!count && iov_iter_count(from))
		return -EFAULT;

	do {
		if (lcd_file_lock(handle))
			return -ENODEV;
		*done += lcd_terminal_write(terminal, handle->chunk + *done, count - *done);
		if (terminal->writer.error && !err) {
			err = terminal->writer.error;
			lcd_warn(lcd, "refusing %s\n", refusal(err));
		}
		lcd_commit(lcd);
		cond_resched();
	} while (*done < count);
	return err;
}

static ssize_t lcd_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct lcd_file *handle = iocb->ki_filp->private_data;
	size_t done, written = 0;
	int err;

	if (mutex_lock_killable(&handle->lock))
		return -EINTR;
	do {
		err = write_chunk(handle, from, &done);
		/*
		 * After a short count the caller resends the rest, so count every byte
		 * that was applied.
		 */
		if (!err || written)
			written += done;
	} while (!err && iov_iter_count(from) && !signal_pending(current));
	mutex_unlock(&handle->lock);

	if (!written)
		return err;
	err = iocb->ki_flags & IOCB_DSYNC ? lcd_sync(handle->lcd) : 0;
	return err ? err : written;
}

static ssize_t lcd_read(struct file *file, char __user *buf, size_t count,
			loff_t *offset)
{
	struct lcd_file *handle = file->private_data;
	struct gpiolcd *lcd = handle->lcd;
	ssize_t result;

	if (mutex_lock_killable(&handle->lock))
		return -EINTR;

	result = lcd_file_lock(handle);
	if (result)
		goto unlock;
	if (!*offset || !handle->text_size) {
		/* The updater may not have seen the last edit yet. */
		lcd_marquee_follow(&lcd->screen);
		lcd_view_take(&lcd->view, &lcd->screen);
		handle->text_size = lcd_view_print(&lcd->view, &lcd->screen, handle->text);
	}
	mutex_unlock(&lcd->lock);

	result = simple_read_from_buffer(buf, count, offset, handle->text,
					 handle->text_size);
unlock:
	mutex_unlock(&handle->lock);
	return result;
}

static int lcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcd_file *handle = file->private_data;

	return lcd_file_is_stale(handle) ? -ENODEV : lcd_sync(handle->lcd);
}

/* Neither read() nor write() ever waits, so this is only for learning of a removal. */
static __poll_t lcd_poll(struct file *file, poll_table *table)
{
	struct lcd_file *handle = file->private_data;

	poll_wait(file, &handle->lcd->progress, table);
	return DEFAULT_POLLMASK | (lcd_file_is_stale(handle) ? EPOLLHUP : 0);
}

const struct file_operations lcd_fops = {
	.owner = THIS_MODULE,
	.open = lcd_open,
	.release = lcd_release,
	.write_iter = lcd_write_iter,
	.read = lcd_read,
	.llseek = default_llseek,
	.fsync = lcd_fsync,
	.poll = lcd_poll,
	.unlocked_ioctl = lcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
