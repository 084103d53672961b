// SPDX-License-Identifier: GPL-2.0-only
/*
 * Wakes the screen saver when one of the display's keys moves. Those are the device that
 * wake-keys names, and the two that are called after the display, such as lcd-buttons and
 * lcd-knob. These go by name because a display that user space has attached has no node.
 */

#include <linux/input.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "device.h"

struct lcd_listener {
	struct input_handler handler;
	struct device_node *keys;	/* of wake-keys, or NULL */
	struct work_struct work;	/* on_event() must not sleep, so this takes the lock */
	struct gpiolcd *lcd;

	struct mutex lock;		/* for the next two */
	struct input_handle *handle;	/* while the device of wake-keys exists */
	bool is_open;			/* the core zeroes handle->open before it disconnects */
};

static struct lcd_listener *to_listener(struct input_handler *handler)
{
	return container_of(handler, struct lcd_listener, handler);
}

static void wake(struct work_struct *work)
{
	lcd_request(container_of(work, struct lcd_listener, work)->lcd, LCD_REQUEST_WAKE);
}

static void on_event(struct input_handle *handle, unsigned int type, unsigned int code,
		     int value)
{
	if ((type == EV_KEY && value) || type == EV_ABS)
		schedule_work(&to_listener(handle->handler)->work);
}

static bool is_named_after(const struct gpiolcd *lcd, const struct input_dev *input)
{
	const char *name = input->dev.parent ? dev_name(input->dev.parent) : "";
	size_t length = str_has_prefix(name, lcd->name);

	return length && (!strcmp(name + length, "-buttons") || !strcmp(name + length, "-knob"));
}

static bool is_ours(struct input_handler *handler, struct input_dev *input)
{
	struct lcd_listener *listener = to_listener(handler);

	return is_named_after(listener->lcd, input) ||
	       (listener->keys && dev_of_node(input->dev.parent) == listener->keys &&
		!listener->handle);
}

static void set_open(struct lcd_listener *listener, bool open)
{
	lockdep_assert_held(&listener->lock);
	if (!listener->handle || open == listener->is_open)
		return;
	if (!open)
		input_close_device(listener->handle);
	listener->is_open = open && !input_open_device(listener->handle);
	if (open && !listener->is_open)
		dev_warn(listener->lcd->dev, "wake-keys: cannot open the device\n");
}

/* An open device may be polled, so it is open only while a screen saver needs it. */
static void open_if_needed(struct lcd_listener *listener)
{
	const struct lcd_settings *settings = &listener->lcd->screen.settings;
	bool needed = READ_ONCE(settings->idle_timeout_sec) ||
		      READ_ONCE(settings->light_timeout_sec);

	set_open(listener, needed);
}

void lcd_wake_update(struct gpiolcd *lcd)
{
	if (!IS_ENABLED(CONFIG_INPUT) || !lcd->listener)
		return;
	mutex_lock(&lcd->listener->lock);
	open_if_needed(lcd->listener);
	mutex_unlock(&lcd->listener->lock);
}

static int connect(struct input_handler *handler, struct input_dev *input,
		   const struct input_device_id *id)
{
	struct input_handle *handle = kzalloc(sizeof(*handle), GFP_KERNEL);
	struct lcd_listener *listener = to_listener(handler);
	int err;

	if (!handle)
		return -ENOMEM;
	handle->dev = input;
	handle->handler = handler;
	handle->name = handler->name;

	err = input_register_handle(handle);
	if (err) {
		kfree(handle);
		return err;
	}
	/* These have interrupts, so it costs nothing to keep them open. */
	if (is_named_after(listener->lcd, input)) {
		err = input_open_device(handle);
		if (err) {
			input_unregister_handle(handle);
			kfree(handle);
		}
		return err;
	}
	mutex_lock(&listener->lock);
	listener->handle = handle;
	open_if_needed(listener);
	mutex_unlock(&listener->lock);
	return 0;
}

static void disconnect(struct input_handle *handle)
{
	struct lcd_listener *listener = to_listener(handle->handler);

	mutex_lock(&listener->lock);
	if (handle == listener->handle) {
		set_open(listener, false);
		listener->handle = NULL;
	} else {
		input_close_device(handle);
	}
	mutex_unlock(&listener->lock);
	input_unregister_handle(handle);
	kfree(handle);
}

static const struct input_device_id with_keys[] = {
	{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_KEY) } },
	{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_ABS) } },
	{ }
};

static void stop_listening(void *data)
{
	struct lcd_listener *listener = data;

	input_unregister_handler(&listener->handler);
	cancel_work_sync(&listener->work);
	of_node_put(listener->keys);
}

int lcd_wake_listen(struct gpiolcd *lcd)
{
	struct device *dev = lcd->dev;
	struct lcd_listener *listener;
	int err;

	if (!IS_ENABLED(CONFIG_INPUT))
		return 0;
	listener = devm_kzalloc(dev, sizeof(*listener), GFP_KERNEL);
	if (!listener)
		return -ENOMEM;
	listener->keys = of_parse_phandle(dev_of_node(dev), "wake-keys", 0);
	if (!listener->keys && device_property_present(dev, "wake-keys"))
		return dev_err_probe(dev, -EINVAL, "wake-keys: needs a phandle\n");

	listener->lcd = lcd;
	lcd->listener = listener;
	mutex_init(&listener->lock);
	INIT_WORK(&listener->work, wake);
	listener->handler.name = KBUILD_MODNAME;
	listener->handler.id_table = with_keys;
	listener->handler.match = is_ours;
	listener->handler.connect = connect;
	listener->handler.disconnect = disconnect;
	listener->handler.event = on_event;
	err = input_register_handler(&listener->handler);
	if (err) {
		of_node_put(listener->keys);
		return err;
	}
	return devm_add_action_or_reset(dev, stop_listening, listener);
}
