// SPDX-License-Identifier: GPL-2.0-only
/* HD44780-compatible character LCDs on GPIOs: the life of a display. */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "device.h"
#include "settings.h"
#include "text/terminal.h"

static const struct lcd_defaults native_defaults = {
	.settings = &lcd_default_settings,
	.split_16x1 = true,
	.light_request = LCD_REQUEST_LIGHT_ON,
};

static const struct lcd_defaults mainline_defaults = {
	.settings = &(const struct lcd_settings) {
		.overflow = LCD_OVERFLOW_CLIP,
		.encoding = LCD_ENCODING_RAW,
		.capitals = true,
		.marquee_step_ms = LCD_MARQUEE_STEP_MS,
		.marquee_rest_ms = LCD_MARQUEE_REST_MS,
	},
	/* Mainline's light at the start is a choice in the kernel's configuration. */
	.light_request = IS_ENABLED(CONFIG_CHARLCD_BL_ON) ? LCD_REQUEST_LIGHT_ON :
			 IS_ENABLED(CONFIG_CHARLCD_BL_OFF) ? LCD_REQUEST_LIGHT_OFF :
			 LCD_REQUEST_FLASH,
};

static void show_message(struct gpiolcd *lcd, const char *message)
{
	struct lcd_terminal terminal;

	/* Whatever a program has left behind, the message must be readable. */
	lcd_screen_reset(&lcd->screen);
	lcd_windows_close_named(&lcd->screen.windows, NULL);
	lcd_screen_hold_light(&lcd->screen, 0);
	lcd_terminal_init(&terminal, &lcd->screen);
	while (*message)
		message += lcd_terminal_write(&terminal, message, strlen(message));
	lcd_terminal_finish(&terminal);
}

/* This also stops the updater, so that the power is never cut in the middle of a repair. */
static int show_shutdown_message(struct notifier_block *reboot,
				 unsigned long action, void *unused)
{
	struct lcd_binding *binding = container_of(reboot, struct lcd_binding, reboot);
	struct gpiolcd *lcd = binding->lcd;
	const char *message;

	if (!device_property_read_string(binding->dev, "shutdown-message", &message) &&
	    !lcd_lock(lcd)) {
		show_message(lcd, message);
		lcd->screen.requests |= LCD_REQUEST_WAKE | LCD_REQUEST_END_FLASH;
		lcd_commit(lcd);
	}
	lcd_set_phase(lcd, LCD_SUSPENDED);
	return NOTIFY_DONE;
}

/* The panel may lose its power during suspend, so resuming initialises it as a probe does. */
static void set_asleep(struct gpiolcd *lcd, bool asleep)
{
	/* While the display is suspended, nobody else uses the panel. */
	if (!asleep)
		lcd_panel_power_up(&lcd->panel);
	WRITE_ONCE(lcd->blanked, asleep);
	lcd_request(lcd, LCD_REQUEST_WAKE);
	lcd_set_phase(lcd, asleep ? LCD_SUSPENDED : LCD_RUNNING);
}

static int get_hardware(struct lcd_binding *binding, const struct lcd_defaults *defaults)
{
	struct device *dev = binding->dev;
	char *description;
	int err;

	if (IS_ENABLED(CONFIG_I2C))
		binding->bus = lcd_backpack_bus_of(dev, &binding->wiring);
	if (!binding->bus)
		binding->bus = lcd_gpio_bus_create(dev, &binding->wiring);
	if (IS_ERR(binding->bus))
		return PTR_ERR(binding->bus);
	binding->bus->name = dev_name(dev);

	description = lcd_away_description(dev);
	if (IS_ERR(description))
		return PTR_ERR(description);
	err = lcd_read_properties(binding, defaults, description);
	kfree(description);
	if (err)
		return err;

	binding->lamp = lcd_lamp_create(dev);
	return PTR_ERR_OR_ZERO(binding->lamp);
}

static struct gpiolcd *create_display(const struct lcd_binding *binding,
				      const struct lcd_defaults *defaults)
{
	const char *boot_message;
	struct gpiolcd *lcd;

	/* kmalloc() would round this up to 64 KiB. The driver core logs a failure. */
	lcd = __vmalloc(sizeof(*lcd), GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	if (!lcd)
		return NULL;
	kref_init(&lcd->ref);
	lcd_updater_init(lcd);
	lcd_wake_init(lcd);
	lcd->geometry = binding->geometry;
	lcd->wanted_number = binding->wanted_number;
	lcd_screen_init(&lcd->screen, &lcd->geometry, &binding->settings);
	lcd->screen.requests = defaults->light_request | LCD_REQUEST_WAKE;
	if (!device_property_read_string(binding->dev, "boot-message", &boot_message)) {
		show_message(lcd, boot_message);
		lcd->showing_boot_message = true;
	}
	return lcd;
}

static int lcd_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	/* A display that was attached at run time has no compatible, and so no match data. */
	const struct lcd_defaults *defaults = device_get_match_data(dev) ?: &native_defaults;
	struct lcd_binding *binding = devm_kzalloc(dev, sizeof(*binding), GFP_KERNEL);
	struct gpiolcd *lcd;
	int err;

	if (!binding)
		return -ENOMEM;
	binding->dev = dev;
	err = get_hardware(binding, defaults);
	if (err)
		return err;

	lcd = lcd_away_take(binding) ?: create_display(binding, defaults);
	if (!lcd)
		return -ENOMEM;
	binding->lcd = lcd;
	platform_set_drvdata(pdev, lcd);
	/* From here on, a failure removes a new display, and sends an older one away again. */
	lcd->returning = lcd->misc.this_device;
	err = devm_add_action_or_reset(dev, lcd_unbind, lcd);
	if (!err)
		err = lcd_bind(lcd, binding);
	if (!err)
		err = lcd_backlight_register(lcd);
	if (err)
		return err;

	/* Unlike .shutdown, a reboot notifier always runs before an expander's bus stops. */
	binding->reboot.notifier_call = show_shutdown_message;
	err = devm_register_reboot_notifier(dev, &binding->reboot);
	if (!err && !lcd->returning)
		err = lcd_node_register(lcd);
	if (!err)
		err = lcd_wake_listen(lcd, dev);
	if (!err)
		lcd->returning = false;
	return err;
}

static int lcd_suspend(struct device *dev)
{
	set_asleep(dev_get_drvdata(dev), true);
	return 0;
}

static int lcd_resume(struct device *dev)
{
	set_asleep(dev_get_drvdata(dev), false);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(lcd_pm_ops, lcd_suspend, lcd_resume);

static const struct of_device_id lcd_of_match[] = {
	{ .compatible = "gpio-lcd", .data = &native_defaults },
	{ .compatible = "hit,hd44780", .data = &mainline_defaults },
	{ }
};

/* No MODULE_DEVICE_TABLE: it would race mainline's driver for hit,hd44780. */
MODULE_ALIAS("of:N*T*Cgpio-lcd");
MODULE_ALIAS("of:N*T*Cgpio-lcdC*");

static struct platform_driver lcd_driver = {
	.probe = lcd_probe,
	.driver = {
		.name = "gpiolcd",
		.of_match_table = lcd_of_match,
		.pm = pm_sleep_ptr(&lcd_pm_ops),
		/* A write to a backpack's display attribute returns the result of the probe. */
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
};

static struct platform_driver *const drivers[] = {
	&lcd_driver,
#if IS_ENABLED(CONFIG_INPUT)
	&lcd_buttons_driver,
#endif
};

static int __init lcd_module_init(void)
{
	int err = lcd_workqueue_create();

	if (err)
		return err;
	lcd_settings_init();
	err = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (!err && IS_ENABLED(CONFIG_I2C)) {
		err = i2c_add_driver(&lcd_backpack_driver);
		if (err)
			platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	}
	if (err)
		lcd_workqueue_destroy();
	return err;
}
module_init(lcd_module_init);

static void __exit lcd_module_exit(void)
{
	if (IS_ENABLED(CONFIG_I2C))
		i2c_del_driver(&lcd_backpack_driver);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	lcd_away_remove_all();
	lcd_workqueue_destroy();
}
module_exit(lcd_module_exit);

MODULE_DESCRIPTION("HD44780-compatible character LCDs on GPIOs");
MODULE_VERSION("1.5.0");
MODULE_LICENSE("GPL");
