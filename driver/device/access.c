// SPDX-License-Identifier: GPL-2.0-only
/* How system calls wait for the updater and borrow the bus. */

#include <linux/pid.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/sysfs.h>
#include <linux/vmalloc.h>

#include "device.h"

static void free_lcd(struct kref *ref)
{
	struct gpiolcd *lcd = container_of(ref, struct gpiolcd, ref);

	sysfs_put(lcd->state_node);
	kfree(lcd->device_name);
	kfree(lcd->wiring_text);
	kfree(lcd->description);
	mutex_destroy(&lcd->bus_lock);
	mutex_destroy(&lcd->lock);
	vfree(lcd);
}

void lcd_put(struct gpiolcd *lcd)
{
	kref_put(&lcd->ref, free_lcd);
}

static bool has_shown(struct gpiolcd *lcd, unsigned long edited)
{
	/* Pairs with report() in updater.c. */
	return (long)(smp_load_acquire(&lcd->shown) - edited) >= 0;
}

int lcd_wait(struct gpiolcd *lcd)
{
	unsigned long edited = READ_ONCE(lcd->edited);

	return wait_event_killable(lcd->progress,
				   has_shown(lcd, edited) ||
				   READ_ONCE(lcd->phase) != LCD_RUNNING);
}

void lcd_request(struct gpiolcd *lcd, unsigned int requests)
{
	if (lcd_lock(lcd))
		return;
	lcd->screen.requests |= requests;
	lcd_commit(lcd);
}

int lcd_sync(struct gpiolcd *lcd)
{
	int err;

	if (READ_ONCE(lcd->panel.controller.wiring.can_fail))
		lcd_request(lcd, LCD_REQUEST_CHECK);
	err = lcd_wait(lcd);
	if (err)
		return err;
	if (READ_ONCE(lcd->phase) == LCD_REMOVED)
		return -ENODEV;
	return lcd_is_away(lcd) || lcd_bus_works(&lcd->panel.health) ? 0 : -EIO;
}

bool lcd_is_lit(struct gpiolcd *lcd)
{
	bool lit;

	mutex_lock(&lcd->lock);
	lit = lcd_light_is_lit(&lcd->light);
	mutex_unlock(&lcd->lock);
	return lit;
}

int lcd_request_light(struct gpiolcd *lcd, bool on)
{
	int err = lcd_lock(lcd);

	if (err)
		return err;
	lcd_screen_set_light(&lcd->screen, on);
	lcd->screen.requests &= ~LCD_REQUEST_FLASH;
	lcd->screen.requests |= LCD_REQUEST_END_FLASH;
	lcd_commit(lcd);
	return lcd_wait(lcd);
}

static int lock_bus(struct gpiolcd *lcd)
{
	int err = mutex_lock_killable(&lcd->bus_lock);

	if (err)
		return err;
	if (READ_ONCE(lcd->phase) != LCD_RUNNING)
		err = -ENODEV;
	else if (lcd->paused_by)
		err = -EBUSY;
	if (err)
		mutex_unlock(&lcd->bus_lock);
	return err;
}

int lcd_bus_claim(struct gpiolcd *lcd)
{
	int err;

	for (;;) {
		err = lcd_sync(lcd) ?: lock_bus(lcd);
		if (err)
			return err;
		if (!lcd->binding) {
			mutex_unlock(&lcd->bus_lock);
			return -EBUSY;
		}
		/* A loan may have ended since the sync, and the updater not have run yet. */
		if (lcd->panel.need != LCD_NEED_INIT)
			return 0;
		lcd_bus_release(lcd);
	}
}

void lcd_bus_release(struct gpiolcd *lcd)
{
	lockdep_assert_held(&lcd->bus_lock);
	mutex_unlock(&lcd->bus_lock);
	lcd_request(lcd, 0);
}

/* Releases bus_lock. Whoever learns of the change can wait for its result with fsync(). */
static void set_pauser(struct gpiolcd *lcd, const struct file *file)
{
	lockdep_assert_held(&lcd->bus_lock);
	mutex_lock(&lcd->lock);
	put_pid(lcd->pauser);
	lcd->pauser = file ? get_pid(task_tgid(current)) : NULL;
	WRITE_ONCE(lcd->paused_by, file);
	lcd_commit(lcd);
	mutex_unlock(&lcd->bus_lock);
	lcd_notify_state(lcd);
}

int lcd_pause(struct gpiolcd *lcd, const struct file *file, bool lend)
{
	int err = lock_bus(lcd);

	if (err)
		return err;
	WRITE_ONCE(lcd->lent, lend);
	if (lend && lcd->binding && lcd_bus_works(&lcd->panel.health))
		lcd_panel_hand_over(&lcd->panel);
	/* The program may leave the module in any state, and busy. */
	lcd_panel_power_up(&lcd->panel);
	set_pauser(lcd, file);
	return 0;
}

void lcd_unpause(struct gpiolcd *lcd, const struct file *file)
{
	/* Look without the lock, so that closing any other file never waits for the bus. */
	if (READ_ONCE(lcd->paused_by) != file)
		return;
	mutex_lock(&lcd->bus_lock);
	WRITE_ONCE(lcd->lent, false);
	set_pauser(lcd, NULL);
}
