// SPDX-License-Identifier: GPL-2.0-only
/* How system calls edit the screen, wait for the updater and borrow the bus. */

#include "device.h"

/* Takes lcd->lock, unless the display is gone. */
int lcd_lock(struct gpiolcd *lcd)
{
	mutex_lock(&lcd->lock);
	if (lcd->phase != LCD_REMOVED)
		return 0;
	mutex_unlock(&lcd->lock);
	return -ENODEV;
}

/* Drops lcd->lock after an edit, which the panel will then show. */
void lcd_commit(struct gpiolcd *lcd)
{
	WRITE_ONCE(lcd->edited, lcd->edited + 1);
	lcd_updater_kick(lcd);
	mutex_unlock(&lcd->lock);
}

static bool has_shown(struct gpiolcd *lcd, unsigned long edited)
{
	/* Pairs with report() in updater.c. */
	return (long)(smp_load_acquire(&lcd->shown) - edited) >= 0;
}

/*
 * Waits until the updater has handled every edit so far. That takes a bounded
 * time, so only a fatal signal ends it.
 */
int lcd_wait(struct gpiolcd *lcd)
{
	unsigned long edited = READ_ONCE(lcd->edited);

	return wait_event_killable(lcd->progress,
				   has_shown(lcd, edited) ||
				   READ_ONCE(lcd->phase) != LCD_RUNNING);
}

/* As lcd_wait(), but reports a failure, unless a fresh attempt succeeds. */
int lcd_sync(struct gpiolcd *lcd)
{
	int err = lcd_lock(lcd);

	if (err)
		return err;
	if (lcd->error)
		lcd_commit(lcd);
	else
		mutex_unlock(&lcd->lock);

	err = lcd_wait(lcd);
	if (err)
		return err;
	return READ_ONCE(lcd->phase) == LCD_REMOVED ? -ENODEV : READ_ONCE(lcd->error);
}

/* Borrows the bus from the updater, once the panel is up to date. */
int lcd_bus_claim(struct gpiolcd *lcd)
{
	int err = lcd_sync(lcd);

	if (!err)
		err = mutex_lock_killable(&lcd->bus_lock);
	if (err)
		return err;
	if (READ_ONCE(lcd->phase) == LCD_RUNNING)
		return 0;
	mutex_unlock(&lcd->bus_lock);
	return -ENODEV;
}

/* The updater puts back whatever the borrower has disturbed. */
void lcd_bus_release(struct gpiolcd *lcd)
{
	mutex_unlock(&lcd->bus_lock);
	if (!lcd_lock(lcd))
		lcd_commit(lcd);
}
