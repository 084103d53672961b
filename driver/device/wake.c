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

static struct lcd_listener *to_listener(struct input_handler *handler)
{
	return container_of(handler, struct lcd_listener, handler);
}

static struct gpiolcd *owner_of(struct lcd_listener *listener)
{
	return container_of(listener, struct gpiolcd, listener);
}

static void wake(struct work_struct *work)
{
	lcd_request(container_of(work, struct gpiolcd, listener.work), LCD_REQUEST_WAKE);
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

	return is_named_after(owner_of(listener), input) ||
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
		dev_warn(&listener->handle->dev->dev, "wake-keys: cannot open the device\n");
}

/* An open device may be polled, so it is open only while a screen saver needs it. */
static void open_if_needed(struct lcd_listener *listener)
{
	const struct lcd_settings *settings = &owner_of(listener)->screen.settings;
	bool needed = READ_ONCE(settings->idle_timeout_sec) ||
		      READ_ONCE(settings->light_timeout_sec);

	set_open(listener, needed);
}

void lcd_wake_update(struct gpiolcd *lcd)
{
	if (!IS_ENABLED(CONFIG_INPUT))
		return;
	mutex_lock(&lcd->listener.lock);
	open_if_needed(&lcd->listener);
	mutex_unlock(&lcd->listener.lock);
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
	/* A reader's queue would hold only 15 taps. This sizes it for over 200. */
	input_set_events_per_packet(input, max(input->hint_events_per_packet, 128U));
	/* These have interrupts, so it costs nothing to keep them open. */
	if (is_named_after(owner_of(listener), input)) {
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

void lcd_wake_init(struct gpiolcd *lcd)
{
	mutex_init(&lcd->listener.lock);
	INIT_WORK(&lcd->listener.work, wake);
}

int lcd_wake_listen(struct gpiolcd *lcd, struct device *dev)
{
	struct lcd_listener *listener = &lcd->listener;
	int err;

	if (!IS_ENABLED(CONFIG_INPUT))
		return 0;
	listener->keys = of_parse_phandle(dev_of_node(dev), "wake-keys", 0);
	if (!listener->keys && device_property_present(dev, "wake-keys"))
		return dev_err_probe(dev, -EINVAL, "wake-keys: needs a phandle\n");

	listener->handler = (struct input_handler) {
		.name = KBUILD_MODNAME,
		.id_table = with_keys,
		.match = is_ours,
		.connect = connect,
		.disconnect = disconnect,
		.event = on_event,
	};
	err = input_register_handler(&listener->handler);
	if (err) {
		of_node_put(listener->keys);
		return err;
	}
	return devm_add_action_or_reset(dev, stop_listening, listener);
}
