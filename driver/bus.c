// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pins and their timing. The times are the worst of all supported
 * datasheets. One path serves direct and sleeping GPIO chips alike.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "bus.h"

/* ndelay() rounds down to the ticks of a timer that may run at 19.2 MHz. */
#define ROUNDING_NS	55
#define SETUP_NS	(140 + ROUNDING_NS)	/* RS and R/W before E rises */
#define ENABLE_HIGH_NS	(450 + ROUNDING_NS)	/* covers data set-up and delay */
#define ENABLE_LOW_NS	(550 + ROUNDING_NS)	/* the rest of the cycle; holds */

/* A shorter sleep would cost more CPU time than it saves. */
#define MIN_SLEEP_NS	8000
/* The most that is spent spinning to make up for a late wake-up. */
#define MAX_WAKE_NS	8000
#define WAKE_STEP_NS	100

static struct gpio_desc **enables(struct lcd_bus *bus)
{
	return &bus->lines[bus->width];
}

static void note_result(struct lcd_bus *bus, int result)
{
	if (result < 0 && !bus->error)
		bus->error = result;
}

/* The array call is the one that has a result in every kernel. */
static void set_lines(struct lcd_bus *bus, struct gpio_desc **first,
		      unsigned int count, unsigned long levels)
{
	if (!bus->error)
		note_result(bus, gpiod_set_array_value_cansleep(count, first,
								NULL, &levels));
}

/*
 * Writes to memory-mapped GPIOs may be posted, as over the PCIe link of a
 * Raspberry Pi 5, and arrive bunched. A read makes the delay count.
 */
static void hold(struct lcd_bus *bus, unsigned int ns)
{
	if (!bus->can_sleep && bus->can_get)
		gpiod_get_raw_value(bus->rs);
	ndelay(ns);
}

static void lower_enables(struct lcd_bus *bus)
{
	ktime_t before = bus->can_sleep ? ktime_get() : 0;

	set_lines(bus, enables(bus), bus->chips, 0);
	bus->latched = ktime_get();
	if (bus->can_sleep && !bus->error)
		bus->access_ns = min_t(s64, bus->access_ns,
				       ktime_sub(bus->latched, before));
	hold(bus, ENABLE_LOW_NS);
}

/* The side that stops driving always goes first. */
static void turn_around(struct lcd_bus *bus, bool reading)
{
	unsigned int i;

	if (!reading)
		set_lines(bus, &bus->rw, 1, 0);
	for (i = 0; i < bus->width && !bus->error; i++)
		note_result(bus, reading ?
			    gpiod_direction_input(bus->lines[i]) :
			    gpiod_direction_output(bus->lines[i], 0));
	if (reading)
		set_lines(bus, &bus->rw, 1, 1);
}

/* RS and R/W must not change together with E, as the data may. */
void lcd_bus_select(struct lcd_bus *bus, enum lcd_register reg, bool reading)
{
	if (reg == bus->selected && reading == bus->reading)
		return;
	if (reading != bus->reading)
		turn_around(bus, reading);
	if (reg != bus->selected)
		set_lines(bus, &bus->rs, 1, reg);
	bus->selected = reg;
	/* After a failed turn, lcd_bus_restart() has to turn back. */
	if (reading || !bus->error)
		bus->reading = reading;
	hold(bus, SETUP_NS);
}

/* Leaves @level on the data lines, where an open line keeps it. */
void lcd_bus_charge(struct lcd_bus *bus, bool level)
{
	lcd_bus_select(bus, bus->selected, false);
	set_lines(bus, bus->lines, bus->width, level ? ~0UL : 0);
}

static void sleep_until(ktime_t time)
{
	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&time, HRTIMER_MODE_ABS));
}

/**
 * lcd_bus_wait() - keep the next edge of E at least @ns from the last
 * @bus: the bus
 * @ns: the time that the controller needs
 *
 * On an expander the two edges are a whole access apart anyway. The sleep ends
 * early by the usual wake-up latency, and a short spin covers what is left.
 */
void lcd_bus_wait(struct lcd_bus *bus, u32 ns)
{
	ktime_t deadline = ktime_add_ns(bus->latched, ns - min(ns, bus->access_ns));
	ktime_t now = ktime_get();

	if (bus->error)
		return;

	if (ktime_sub(deadline, now) > bus->wake_ns + MIN_SLEEP_NS) {
		sleep_until(ktime_sub_ns(deadline, bus->wake_ns));
		now = ktime_get();
		if (ktime_after(now, deadline))
			bus->wake_ns = min(bus->wake_ns + WAKE_STEP_NS, (u32)MAX_WAKE_NS);
		else if (bus->wake_ns)
			bus->wake_ns -= WAKE_STEP_NS;
	}
	if (ktime_before(now, deadline))
		ndelay((u32)ktime_sub(deadline, now) + ROUNDING_NS);
}

/* Sends as many of the top bits of @value as there are data lines. */
void lcd_bus_strobe(struct lcd_bus *bus, unsigned int chips, u8 value)
{
	set_lines(bus, bus->lines, bus->width + bus->chips,
		  value >> (8 - bus->width) | chips << bus->width);
	hold(bus, ENABLE_HIGH_NS);
	lower_enables(bus);
}

/* Writes to each controller in the mask @chips. */
void lcd_bus_write(struct lcd_bus *bus, unsigned int chips, u8 value)
{
	lcd_bus_strobe(bus, chips, value);
	if (bus->width == 4)
		lcd_bus_strobe(bus, chips, value << 4);
}

static unsigned int read_strobe(struct lcd_bus *bus, unsigned int chip)
{
	unsigned long levels = 0;

	set_lines(bus, enables(bus), bus->chips, BIT(chip));
	hold(bus, ENABLE_HIGH_NS);
	if (!bus->error)
		note_result(bus, gpiod_get_array_value_cansleep(bus->width, bus->lines,
								NULL, &levels));
	lower_enables(bus);
	return levels;
}

/* Reads from controller number @chip. */
u8 lcd_bus_read(struct lcd_bus *bus, unsigned int chip)
{
	unsigned int value = read_strobe(bus, chip);

	return bus->width == 4 ? value << 4 | read_strobe(bus, chip) : value;
}

/* Ends a burst of traffic, and returns its first error. */
int lcd_bus_finish(struct lcd_bus *bus)
{
	lcd_bus_select(bus, bus->selected, false);
	/* Before Linux 6.15 only a read tells that an expander has failed. */
	if (bus->can_sleep && bus->can_get && !bus->error)
		note_result(bus, gpiod_get_value_cansleep(bus->rs));
	return bus->error;
}

/* Assumes nothing about the pins: the expander may have lost power. */
void lcd_bus_restart(struct lcd_bus *bus)
{
	bus->error = 0;
	lower_enables(bus);
	if (bus->rw)
		set_lines(bus, &bus->rw, 1, 0);
	set_lines(bus, &bus->rs, 1, bus->selected);
	hold(bus, SETUP_NS);
	lcd_bus_select(bus, LCD_INSTRUCTION, false);
}

static int request_lines(struct lcd_bus *bus, struct device *dev,
			 const char *name, struct gpio_desc **lines,
			 unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		lines[i] = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);
		if (IS_ERR(lines[i]))
			return dev_err_probe(dev, PTR_ERR(lines[i]),
					     "%s-gpios: cannot get pin %u\n",
					     name, i);
		bus->can_sleep |= gpiod_cansleep(lines[i]) > 0;
	}
	return 0;
}

int lcd_bus_init(struct lcd_bus *bus, struct device *dev)
{
	int width = gpiod_count(dev, "data");
	int chips = gpiod_count(dev, "enable");
	int err;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios: needs 4 or 8 pins, has %d\n",
				     max(width, 0));
	if (chips != 1 && chips != 2)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios: needs 1 or 2 pins, has %d\n",
				     max(chips, 0));
	bus->width = width;
	bus->chips = chips;

	/* An expander starts with all pins high, and so in a read. End that. */
	err = request_lines(bus, dev, "enable", enables(bus), chips);
	if (err)
		return err;
	ndelay(ENABLE_LOW_NS);
	err = request_lines(bus, dev, "rw", &bus->rw, gpiod_count(dev, "rw") > 0);
	if (err)
		return err;
	err = request_lines(bus, dev, "rs", &bus->rs, 1);
	if (err)
		return err;
	err = request_lines(bus, dev, "data", bus->lines, width);
	if (err)
		return err;

	bus->can_get = gpiod_get_value_cansleep(bus->rs) >= 0;
	bus->access_ns = bus->can_sleep ? U32_MAX : 0;
	return 0;
}
