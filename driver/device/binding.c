// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display gets its hardware, and loses it. One that is lent outlives its device: it keeps
 * its name, its picture and its open files, and the next probe that is for it adopts it.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "device.h"

/* systemd takes an announced move for a removal, and stops the services that need the display. */
static int move_quietly(struct device *dev, struct device *parent)
{
	int err;

	if (dev->parent == parent)
		return 0;
	dev_set_uevent_suppress(dev, true);
	err = device_move(dev, parent, parent ? DPM_ORDER_DEV_LAST : DPM_ORDER_NONE);
	dev_set_uevent_suppress(dev, false);
	return err;
}

/* Makes the display's class devices the children of @parent, or of no device. */
static int move_devices(struct gpiolcd *lcd, struct device *parent)
{
	if (lcd->backlight && move_quietly(&lcd->backlight->dev, parent))
		lcd_backlight_unregister(lcd);
	return move_quietly(lcd->misc.this_device, parent);
}

static void take_geometry(struct gpiolcd *lcd, const struct lcd_geometry *geometry)
{
	if (!memcmp(&lcd->geometry, geometry, sizeof(*geometry)))
		return;
	if (geometry->rows != lcd->geometry.rows || geometry->columns != lcd->geometry.columns)
		WRITE_ONCE(lcd->resizes, lcd->resizes + 1);
	lcd->geometry = *geometry;
	lcd_screen_refit(&lcd->screen);
}

static void start_panel(struct gpiolcd *lcd, const struct lcd_binding *binding)
{
	struct lcd_panel *panel = &lcd->panel;

	memset(panel, 0, sizeof(*panel));
	panel->controller.bus = binding->bus;
	panel->controller.wiring = binding->wiring;
	panel->controller.type = binding->controller;
	panel->planner.geometry = &lcd->geometry;
	panel->read_back = binding->read_back;
	panel->health.dev = binding->dev;
	lcd_panel_configure(panel, lcd->screen.settings.character_rom,
			    lcd->screen.settings.execution_time_us);
	lcd_panel_power_up(panel);
}

int lcd_bind(struct gpiolcd *lcd, struct lcd_binding *binding)
{
	const char *name = kstrdup(dev_name(binding->dev), GFP_KERNEL);
	const char *wiring = lcd_describe_wiring(binding->dev);
	int err = name && wiring ? 0 : -ENOMEM;

	if (!err && lcd->returning)
		err = move_devices(lcd, binding->dev);
	if (err)
		goto free;

	mutex_lock(&lcd->bus_lock);
	mutex_lock(&lcd->lock);
	swap(lcd->device_name, name);
	swap(lcd->wiring_text, wiring);
	take_geometry(lcd, &binding->geometry);
	start_panel(lcd, binding);
	lcd_check_rom(lcd, lcd->screen.settings.character_rom);
	lcd_light_connect(&lcd->light, binding->lamp);
	/* A new display takes its lamp as it finds it. */
	if (lcd->returning)
		lcd->light.pending = true;
	else if (lcd_light_is_lit(&lcd->light))
		lcd->light.state = LCD_LIGHT_ON;
	WRITE_ONCE(lcd->blanked, false);
	WRITE_ONCE(lcd->binding, binding);
	lcd_commit(lcd);
	mutex_unlock(&lcd->bus_lock);

	lcd_set_phase(lcd, LCD_RUNNING);
	lcd_notify_state(lcd);
	/* This tells udev and systemd the display's path in sysfs, which may be new. */
	if (lcd->returning)
		kobject_uevent(&lcd->misc.this_device->kobj, KOBJ_CHANGE);
free:
	kfree(name);
	kfree(wiring);
	return err;
}

/* The lamp's own driver may stay, so the lamp is left dark. */
static void drop_hardware(struct gpiolcd *lcd)
{
	struct lcd_lamp *lamp = lcd->light.lamp;

	lockdep_assert_held(&lcd->bus_lock);
	mutex_lock(&lcd->lock);
	lcd_light_follow(&lcd->light);
	lcd->light.lamp = NULL;
	lcd->panel.controller.bus = NULL;
	lcd->panel.state = LCD_STATE_UNVERIFIED;
	WRITE_ONCE(lcd->binding, NULL);
	lcd_commit(lcd);
	if (lamp && lcd->phase != LCD_REMOVED)
		lamp->ops->set(lamp, LCD_LIGHT_IDLE, lcd->light.levels);
}

void lcd_unbind(void *data)
{
	struct gpiolcd *lcd = data;
	bool stays = READ_ONCE(lcd->lent) || lcd->returning;

	/* The text stays on the glass. The light goes out, as with mainline's driver. */
	if (!stays)
		lcd_set_phase(lcd, LCD_REMOVED);
	mutex_lock(&lcd->bus_lock);
	drop_hardware(lcd);
	mutex_unlock(&lcd->bus_lock);

	if (stays && lcd->misc.this_device && !move_devices(lcd, NULL))
		lcd_away_add(lcd);
	else
		lcd_remove(lcd);
}
