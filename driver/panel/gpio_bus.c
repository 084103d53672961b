// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus on GPIOs, which may be the SoC's own or any expander's.
 *
 * An expander can stop answering or lose its state, and gpiolib seldom says so:
 * writes return nothing in Linux 6.1, and pinctrl-mcp23s08 reads a dead chip as
 * all low. So two lines are read back whenever the bus is parked. DB7 is high
 * and DB6 low then, which neither a dead chip nor one after a reset shows.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/minmax.h>

#include "burst.h"
#include "sleep.h"
#include "supplier.h"

/* On an expander with slower accesses, a poll outlasts any instruction. */
#define MAX_POLLED_ACCESS_NS	(20 * NSEC_PER_USEC)

struct gpio_bus {
	struct lcd_bus bus;
	struct lcd_pins pins;
	struct lcd_burst burst;
	u8 echo;	/* how the parked DB6 and DB7 read back */
	bool has_followed;	/* some chips never read an output back */
	bool lit;
};

static struct gpio_bus *to_gpio_bus(struct lcd_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

/* Sends the queued writes, and then returns the pins for direct use. */
static struct lcd_pins *take_pins(struct lcd_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	lcd_burst_send(&gpio->burst);
	return &gpio->pins;
}

static void gpio_write(struct lcd_bus *bus, const struct lcd_transfer *transfer)
{
	lcd_burst_add(&to_gpio_bus(bus)->burst, transfer);
}

static u8 gpio_read(struct lcd_bus *bus, const struct lcd_transfer *transfer)
{
	struct lcd_pins *pins = take_pins(bus);

	lcd_pins_select(pins, transfer->reg, true);
	lcd_pins_delay(pins, transfer->after_ns);
	lcd_pins_sleep(pins);
	return lcd_pins_read(pins, transfer->chips);
}

static void gpio_hold(struct lcd_bus *bus, u8 levels)
{
	lcd_pins_hold(take_pins(bus), levels);
}

static void gpio_set_light(struct lcd_bus *bus, bool on)
{
	struct lcd_pins *pins = take_pins(bus);

	to_gpio_bus(bus)->lit = on;
	/* A light on an expander of its own must not make direct GPIOs fail. */
	if (pins->can_sleep)
		lcd_pins_drive(pins, LCD_LINE_LIGHT, on);
	else
		gpiod_direction_output(pins->lines[LCD_LINE_LIGHT], on);
}

static bool echoes(const struct lcd_pins *pins)
{
	return pins->can_sleep && pins->can_get;
}

static int gpio_park(struct lcd_bus *bus)
{
	struct lcd_pins *pins = take_pins(bus);

	lcd_pins_hold(pins, LCD_PARKED);
	if (echoes(pins) && lcd_pins_get(pins, LCD_LINE_DB6) != to_gpio_bus(bus)->echo &&
	    !pins->error)
		pins->error = -ESTALE;
	return pins->error;
}

/* Whether @line reads back both levels. Leaves it parked. */
static bool follows(struct lcd_pins *pins, enum lcd_line line)
{
	bool parked = LCD_PARKED & BIT(line);
	u8 before;

	lcd_pins_drive(pins, line, !parked);
	before = lcd_pins_get(pins, line);
	lcd_pins_drive(pins, line, parked);
	return (lcd_pins_get(pins, line) ^ before) & BIT(line);
}

/*
 * After a reset an MCP23008's pins are inputs, and a program that had the bus may have left
 * some so. Its driver has them cached as outputs, and writes the directions of all again only
 * when one changes.
 */
static bool regain_outputs(struct lcd_pins *pins)
{
	if (follows(pins, LCD_LINE_DB7) && lcd_pins_are_driven(pins))
		return true;
	lcd_pins_release(pins, LCD_LINE_DB7);
	/* One line alone may be shorted. */
	return follows(pins, LCD_LINE_DB7) || follows(pins, LCD_LINE_DB6);
}

static void gpio_restart(struct lcd_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	struct lcd_pins *pins = take_pins(bus);

	pins->error = 0;
	lcd_pins_reset(pins);
	if (echoes(pins)) {
		/* After a failed resume, gpio-pca953x writes only to its cache. */
		if (regain_outputs(pins))
			gpio->has_followed = true;
		else if (gpio->has_followed && !pins->error)
			pins->error = -ESTALE;
		/*
		 * Expect what the lines read now, so that a shorted one is not taken for a
		 * dead chip.
		 */
		gpio->echo = lcd_pins_get(pins, LCD_LINE_DB6);
	}
	gpio_set_light(bus, gpio->lit);
}

static bool gpio_clock(struct lcd_bus *bus, struct lcd_bus_clock *clock)
{
	const struct lcd_pins *pins = take_pins(bus);

	*clock = pins->clock;
	return !pins->can_sleep || clock->access_ns < MAX_POLLED_ACCESS_NS;
}

static const struct lcd_bus_ops gpio_ops = {
	.write = gpio_write,
	.read = gpio_read,
	.hold = gpio_hold,
	.set_light = gpio_set_light,
	.park = gpio_park,
	.restart = gpio_restart,
	.clock = gpio_clock,
};

static int request_lines(struct lcd_pins *pins, struct device *dev,
			 const char *name, enum lcd_line first, unsigned int count)
{
	static const char *const signals[LCD_NR_LINES] = {
		"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7",
		"E", "the second E", "RS", "R/W", "the light",
	};
	unsigned int i;

	for (i = 0; i < count; i++) {
		struct gpio_desc *line = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);
		const struct gpio_chip *chip;
		int err;

		if (IS_ERR(line))
			return dev_err_probe(dev, PTR_ERR(line),
					     "%s-gpios: cannot get the pin for %s\n",
					     name, signals[first + i]);
		chip = gpiod_to_chip(line);
		err = chip ? lcd_depend_on(dev, chip->parent) : -EPROBE_DEFER;
		if (err)
			return err;

		pins->lines[first + i] = line;
		if (first != LCD_LINE_LIGHT)
			pins->can_sleep |= gpiod_cansleep(line) > 0;
	}
	return 0;
}

static int count_lines(struct device *dev, struct lcd_wiring *wiring)
{
	int width = max(gpiod_count(dev, "data"), 0);
	int chips = max(gpiod_count(dev, "enable"), 0);

	*wiring = (struct lcd_wiring) {
		.width = width,
		.chips = chips,
		.has_rw = gpiod_count(dev, "rw") > 0,
		.has_light = gpiod_count(dev, "backlight") > 0,
	};
	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios: needs 4 or 8 pins, has %d\n", width);
	if (chips != 1 && chips != 2)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios: needs 1 or 2 pins, has %d\n", chips);
	return 0;
}

static int request_pins(struct lcd_pins *pins, struct device *dev,
			const struct lcd_wiring *wiring)
{
	enum lcd_line first_data = LCD_LINE_E - wiring->width;
	int err;

	/*
	 * An expander starts with all pins high, which the module takes for a read. End
	 * that first.
	 */
	err = request_lines(pins, dev, "enable", LCD_LINE_E, wiring->chips);
	if (err)
		return err;
	/* This read also makes a posted fall of E arrive before any other line changes. */
	pins->can_get = gpiod_get_value_cansleep(pins->lines[LCD_LINE_E]) >= 0;
	pins->tick_ns = lcd_clock_tick_ns();

	err = request_lines(pins, dev, "rw", LCD_LINE_RW, wiring->has_rw);
	if (!err)
		err = request_lines(pins, dev, "rs", LCD_LINE_RS, 1);
	if (!err)
		err = request_lines(pins, dev, "data", first_data, wiring->width);
	if (!err)
		err = request_lines(pins, dev, "backlight", LCD_LINE_LIGHT, wiring->has_light);
	if (err)
		return err;

	pins->data_lines = LCD_DATA_LINES & ~0UL << first_data;
	pins->clock.access_ns = U32_MAX;
	return 0;
}

struct lcd_bus *lcd_gpio_bus_create(struct device *dev, struct lcd_wiring *wiring)
{
	struct gpio_bus *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	int err;

	if (!gpio)
		return ERR_PTR(-ENOMEM);
	err = count_lines(dev, wiring);
	if (!err)
		err = request_pins(&gpio->pins, dev, wiring);
	if (err)
		return ERR_PTR(err);

	wiring->can_fail = gpio->pins.can_sleep;
	lcd_burst_init(&gpio->burst, &gpio->pins);
	gpio->bus.ops = &gpio_ops;
	return &gpio->bus;
}
