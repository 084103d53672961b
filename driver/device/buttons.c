// SPDX-License-Identifier: GPL-2.0-only
/*
 * The buttons of a plate, as an input device. The plate leaves its expander's interrupt
 * pins open, and Raspberry Pi's kernel has no gpio-keys-polled, so we poll them.
 *
 * A button pulls its pin low. Two faults look the same: in Linux 6.1 the expander's
 * driver reads a failed transfer as a low pin, and a chip that has lost power has lost
 * its pull-ups. A release is therefore believed at once, but a press is checked.
 */

#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pinctrl/consumer.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/rculist.h>

#include "device.h"
#include "panel/supplier.h"

#define MAX_BUTTONS	8
#define POLL_MS		25	/* outlasts any bounce, and sees a tap of 60 ms */
#define RETRY_MS	1000
#define PULL_UP_MS	2000
#define CONFIRMATIONS	2
#define FAILURES_BEFORE_RELEASE	3
/* After a failure, the next poll waits for this fraction of the time that it has lasted. */
#define BACK_OFF_DIVISOR	8

struct buttons {
	struct gpio_desc *pins[MAX_BUTTONS];
	u16 codes[MAX_BUTTONS];
	unsigned int count;
	struct device *chip;
	struct pinctrl *pinctrl;	/* or NULL */

	unsigned long pressed;		/* as last read */
	unsigned long muted;		/* released for a failure, and not seen up since */
	unsigned int failures;		/* polls in a row */
	ktime_t first_failure;
	ktime_t next_pull_up;
};

/* The console opens every device with arrow keys, and never closes it. */
static bool has_listener(struct input_dev *input)
{
	struct input_handle *handle;
	bool found = false;

	rcu_read_lock();
	list_for_each_entry_rcu(handle, &input->h_list, d_node)
		found |= READ_ONCE(handle->open) && strcmp(handle->handler->name, "kbd");
	rcu_read_unlock();
	return found;
}

/* The expander's driver caches the pull-ups, and writes them only when one changes. */
static void restore_pull_ups(struct buttons *buttons)
{
	struct i2c_client *client = i2c_verify_client(buttons->chip);
	struct pinctrl_state *changed, *normal;

	buttons->next_pull_up = ktime_add_ms(ktime_get(), PULL_UP_MS);
	if (!buttons->pinctrl)
		return;
	changed = pinctrl_lookup_state(buttons->pinctrl, "refresh");
	normal = pinctrl_lookup_state(buttons->pinctrl, PINCTRL_STATE_DEFAULT);
	if (IS_ERR(changed) || IS_ERR(normal))
		return;
	/* The pinctrl core logs each failure, so leave a chip alone that does not answer. */
	if (IS_ENABLED(CONFIG_I2C) && client && i2c_smbus_read_byte(client) < 0)
		return;
	pinctrl_select_state(buttons->pinctrl, changed);
	pinctrl_select_state(buttons->pinctrl, normal);
}

/* Returns a mask of the buttons that read as down. All at once is taken for a fault. */
static long sample(struct buttons *buttons)
{
	unsigned long down = 0;

	if (gpiod_get_array_value_cansleep(buttons->count, buttons->pins, NULL, &down))
		return -EIO;
	return buttons->count > 1 && down == BIT(buttons->count) - 1 ? -EIO : down;
}

static long read_buttons(struct buttons *buttons)
{
	long again, down = sample(buttons);
	bool new_press = down > 0 && down & ~buttons->pressed;
	unsigned int i;

	if (new_press || ktime_after(ktime_get(), buttons->next_pull_up))
		restore_pull_ups(buttons);
	for (i = 0; new_press && i < CONFIRMATIONS; i++) {
		again = sample(buttons);
		if (again < 0)
			return again;
		down &= again;
	}
	return down;
}

/* Each attempt on a stuck bus keeps its other users out, so polls get rarer while it fails. */
static unsigned int note_failure(struct buttons *buttons)
{
	u32 failed_ms;

	if (!buttons->failures++)
		buttons->first_failure = ktime_get();
	/* If the key is still down afterwards, that must not count as a second press. */
	if (buttons->failures >= FAILURES_BEFORE_RELEASE)
		buttons->muted = buttons->pressed;
	failed_ms = ktime_ms_delta(ktime_get(), buttons->first_failure);
	return clamp_t(u32, failed_ms / BACK_OFF_DIVISOR, POLL_MS, RETRY_MS);
}

static void poll(struct input_dev *input)
{
	struct buttons *buttons = input_get_drvdata(input);
	long down = has_listener(input) ? read_buttons(buttons) : 0;
	unsigned int i;

	input_set_poll_interval(input, down < 0 ? note_failure(buttons) : POLL_MS);
	if (down >= 0) {
		buttons->failures = 0;
		buttons->pressed = down;
		buttons->muted &= down;
	}

	down = buttons->pressed & ~buttons->muted;
	for (i = 0; i < buttons->count; i++)
		input_report_key(input, buttons->codes[i], down & BIT(i));
	input_sync(input);
}

static int add_button(struct buttons *buttons, struct device *dev, struct fwnode_handle *node)
{
	const struct gpio_chip *chip;
	struct gpio_desc *pin;
	u32 code;

	if (buttons->count == MAX_BUTTONS || fwnode_property_read_u32(node, "linux,code", &code) ||
	    code > KEY_MAX)
		return dev_err_probe(dev, -EINVAL, "needs up to %d keys, each with a linux,code\n",
				     MAX_BUTTONS);
	pin = devm_fwnode_gpiod_get(dev, node, NULL, GPIOD_IN, fwnode_get_name(node));
	if (IS_ERR(pin))
		return dev_err_probe(dev, PTR_ERR(pin), "%s: cannot get the pin\n",
				     fwnode_get_name(node));
	chip = gpiod_to_chip(pin);
	if (!chip)
		return -EPROBE_DEFER;

	buttons->chip = chip->parent;
	buttons->pins[buttons->count] = pin;
	buttons->codes[buttons->count++] = code;
	return lcd_depend_on(dev, chip->parent);
}

static int buttons_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct fwnode_handle *node;
	struct buttons *buttons;
	struct input_dev *input;
	int err;

	buttons = devm_kzalloc(dev, sizeof(*buttons), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!buttons || !input)
		return -ENOMEM;
	device_for_each_child_node(dev, node) {
		err = add_button(buttons, dev, node);
		if (err) {
			fwnode_handle_put(node);
			return err;
		}
		input_set_capability(input, EV_KEY, buttons->codes[buttons->count - 1]);
	}
	if (!buttons->count)
		return dev_err_probe(dev, -EINVAL, "needs a child node for each key\n");
	buttons->pinctrl = devm_pinctrl_get(dev);
	if (IS_ERR(buttons->pinctrl))
		buttons->pinctrl = NULL;

	/* Programs find the device by these, which are those of gpio-keys-polled. */
	input->name = pdev->name;
	input->phys = "gpio-keys-polled/input0";
	input->id = (struct input_id) { BUS_HOST, 0x0001, 0x0001, 0x0100 };
	input_set_drvdata(input, buttons);
	/* This sizes the queue of a reader, which then holds over a hundred taps. */
	input_set_events_per_packet(input, 64);
	err = input_setup_polling(input, poll);
	if (err)
		return err;
	input_set_poll_interval(input, POLL_MS);
	return input_register_device(input);
}

static const struct of_device_id buttons_of_match[] = {
	{ .compatible = "gpio-lcd-keys" },
	{ }
};
MODULE_ALIAS("of:N*T*Cgpio-lcd-keys");

struct platform_driver lcd_buttons_driver = {
	.probe = buttons_probe,
	.driver = {
		.name = "gpiolcd-keys",
		.of_match_table = buttons_of_match,
	},
};
