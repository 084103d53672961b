// SPDX-License-Identifier: GPL-2.0-only
/* A PCF8574 at 0x27 on two GPIOs, SDA and SCL, for the kernel's i2c-gpio. */

#include <linux/gpio/driver.h>

#include "model.h"

#define ADDRESS		0x27
#define BYTE_CLOCKS	9

enum { SDA, SCL };

static bool sda_is_high(const struct two_wire *bus)
{
	return !bus->sda_pulled && !bus->answering;
}

static void take_byte(struct model *model)
{
	struct two_wire *bus = &model->two_wire;

	if (bus->clocks < BYTE_CLOCKS) {
		bus->selected = bus->byte >> 1 == ADDRESS;
		bus->reading = bus->byte & 1;
		bus->answering = bus->selected;
	} else if (bus->selected && !bus->reading) {
		expander_write(model, bus->byte, bus->clocks / BYTE_CLOCKS == 1);
		bus->answering = true;
	}
}

static void clock_rises(struct two_wire *bus)
{
	if (bus->clocks++ % BYTE_CLOCKS < 8)
		bus->byte = bus->byte << 1 | sda_is_high(bus);
	else if (sda_is_high(bus))
		bus->selected = false;
}

static void clock_falls(struct model *model)
{
	struct two_wire *bus = &model->two_wire;
	unsigned int bit = bus->clocks % BYTE_CLOCKS;

	bus->answering = false;
	if (bit == 8) {
		take_byte(model);
	} else if (bus->selected && bus->reading) {
		if (!bit)
			bus->byte = expander_read(model);
		bus->answering = !(bus->byte & 0x80);
	}
}

/* gpiolib makes an open drain of a line by turning it around. */
static int pull(struct gpio_chip *gc, unsigned int line, bool low)
{
	struct model *model = gpiochip_get_data(gc);
	struct two_wire *bus = &model->two_wire;
	unsigned long flags;

	raw_spin_lock_irqsave(&model->lock, flags);
	if (line == SDA && low != bus->sda_pulled) {
		bus->sda_pulled = low;
		/* A start or a stop. */
		if (!bus->scl_pulled)
			*bus = (struct two_wire) { .sda_pulled = low };
	} else if (line == SCL && low != bus->scl_pulled) {
		bus->scl_pulled = low;
		if (low)
			clock_falls(model);
		else
			clock_rises(bus);
	}
	raw_spin_unlock_irqrestore(&model->lock, flags);
	return 0;
}

static int direction_output(struct gpio_chip *gc, unsigned int line, int value)
{
	return pull(gc, line, !value);
}

static int direction_input(struct gpio_chip *gc, unsigned int line)
{
	return pull(gc, line, false);
}

static bool is_pulled(struct gpio_chip *gc, unsigned int line)
{
	struct model *model = gpiochip_get_data(gc);

	return line == SDA ? model->two_wire.sda_pulled : model->two_wire.scl_pulled;
}

static int get_direction(struct gpio_chip *gc, unsigned int line)
{
	return is_pulled(gc, line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int get(struct gpio_chip *gc, unsigned int line)
{
	struct model *model = gpiochip_get_data(gc);

	if (line == SCL)
		return !is_pulled(gc, line);
	return sda_is_high(&model->two_wire) && !model->knobs.sda_low;
}

#ifdef GPIO_SET_RETURNS
#define set direction_output
#else
static void set(struct gpio_chip *gc, unsigned int line, int value)
{
	direction_output(gc, line, value);
}
#endif

int two_wire_register(struct device *dev, struct model *model)
{
	struct gpio_chip *gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);

	if (!gc)
		return -ENOMEM;
	*gc = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = 2,
		.get_direction = get_direction,
		.direction_input = direction_input,
		.direction_output = direction_output,
		.get = get,
		.set = set,
	};
	return devm_gpiochip_add_data(dev, gc, model);
}
