// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pins and their timing. The times are the worst of all supported
 * datasheets. On direct GPIOs, a write whose time has come does not sleep, so
 * burst.c can make it from a timer.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "bus.h"

/* Clocks and delays round to the ticks of a timer that may run at 19.2 MHz. */
#define ROUNDING_NS	55
#define SETUP_NS	(140 + ROUNDING_NS)	/* RS and R/W before E rises */
#define ENABLE_HIGH_NS	(450 + ROUNDING_NS)	/* covers data set-up and delay */
#define ENABLE_LOW_NS	230			/* covers all hold times */
#define ENABLE_CYCLE_NS	1000

/* The most that is spent spinning to make up for a late wake-up. */
#define MAX_LEAD_NS	8000
#define LEAD_STEP_NS	100

static struct gpio_desc **enables(struct lcd_bus *bus)
{
	return &bus->lines[bus->width];
}

static void note_result(struct lcd_bus *bus, int result)
{
	if (result < 0 && !bus->error)
		bus->error = result;
}

/* Only a chip that sleeps can fail, and only the array call always says so. */
static void set_lines(struct lcd_bus *bus, struct gpio_desc **first,
		      unsigned int count, unsigned long levels)
{
	if (bus->error)
		return;
	if (bus->can_sleep)
		note_result(bus, gpiod_set_array_value_cansleep(count, first,
								NULL, &levels));
	else if (count == 1)
		gpiod_set_value(*first, levels);
	else
		gpiod_set_array_value(count, first, NULL, &levels);
}

/*
 * Writes to memory-mapped GPIOs may be posted, as over the PCIe link of a
 * Raspberry Pi 5, and arrive bunched. After a read they have all arrived.
 */
static void flush(struct lcd_bus *bus)
{
	if (!bus->can_sleep && bus->can_get)
		gpiod_get_raw_value(bus->rs);
}

static void spin_until(ktime_t time)
{
	s64 left = ktime_sub(time, ktime_get());

	if (left > 0)
		ndelay((u32)left + ROUNDING_NS);
}

/* Sets @count lines from @first on, the last of which are the enables. */
static void raise_enables(struct lcd_bus *bus, struct gpio_desc **first,
			  unsigned int count, unsigned long levels)
{
	spin_until(bus->next_rise);
	set_lines(bus, first, count, levels);
	flush(bus);
	bus->next_rise = ktime_add_ns(ktime_get(), ENABLE_CYCLE_NS);
	ndelay(ENABLE_HIGH_NS);
}

static void lower_enables(struct lcd_bus *bus)
{
	ktime_t before = ktime_get();

	set_lines(bus, enables(bus), bus->chips, 0);
	flush(bus);
	bus->latched = ktime_get();
	bus->next_rise = max(bus->next_rise, bus->latched + ENABLE_LOW_NS);
	if (!bus->error)
		bus->access_ns = min_t(s64, bus->access_ns, bus->latched - before);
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
	spin_until(bus->latched + ENABLE_LOW_NS);
	if (reading != bus->reading)
		turn_around(bus, reading);
	if (reg != bus->selected)
		set_lines(bus, &bus->rs, 1, reg);
	bus->selected = reg;
	/* After a failed turn, lcd_bus_restart() has to turn back. */
	if (reading || !bus->error)
		bus->reading = reading;
	flush(bus);
	ndelay(SETUP_NS);
}

/* Leaves @level on the data lines, where an open line keeps it. */
void lcd_bus_charge(struct lcd_bus *bus, bool level)
{
	lcd_bus_select(bus, bus->selected, false);
	spin_until(bus->latched + ENABLE_LOW_NS);
	set_lines(bus, bus->lines, bus->width, level ? ~0UL : 0);
}

/*
 * When the next edge of E may start, if it is to be @ns after the last. Wherever
 * in an access the pin changes, the two edges are a whole access apart anyway.
 */
ktime_t lcd_bus_deadline(const struct lcd_bus *bus, u32 ns)
{
	return ktime_add_ns(bus->latched, ns - min(ns, bus->access_ns));
}

/* Call on waking: @lead settles where half of the wake-ups are in time. */
void lcd_lead_adjust(u32 *lead, ktime_t deadline)
{
	if (ktime_after(ktime_get(), deadline))
		*lead = min_t(u32, *lead + LEAD_STEP_NS, MAX_LEAD_NS);
	else if (*lead)
		*lead -= LEAD_STEP_NS;
}

/* Sleeps until shortly before the deadline. The next strobe spins for the rest. */
void lcd_bus_wait(struct lcd_bus *bus, u32 ns)
{
	ktime_t deadline = lcd_bus_deadline(bus, ns);
	ktime_t wake = ktime_sub_ns(deadline, bus->lead_ns);

	if (bus->error)
		return;

	/* A shorter sleep would cost more CPU time than it saves. */
	if (ktime_sub(wake, ktime_get()) > MAX_LEAD_NS) {
		do {
			set_current_state(TASK_UNINTERRUPTIBLE);
		} while (schedule_hrtimeout(&wake, HRTIMER_MODE_ABS));
		lcd_lead_adjust(&bus->lead_ns, deadline);
	}
	bus->next_rise = max(bus->next_rise, deadline);
}

/* Sends as many of the top bits of @value as there are data lines. */
void lcd_bus_strobe(struct lcd_bus *bus, unsigned int chips, u8 value)
{
	raise_enables(bus, bus->lines, bus->width + bus->chips,
		      value >> (8 - bus->width) | chips << bus->width);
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

	raise_enables(bus, enables(bus), bus->chips, BIT(chip));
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
	/* In older kernels only a read tells that an expander has failed. */
	if (bus->can_sleep && bus->can_get && !bus->error)
		note_result(bus, gpiod_get_value_cansleep(bus->rs));
	return bus->error;
}

/* Assumes nothing about the pins: the expander may have lost power. */
void lcd_bus_restart(struct lcd_bus *bus)
{
	bus->error = 0;
	lower_enables(bus);
	ndelay(ENABLE_LOW_NS);
	if (bus->rw)
		set_lines(bus, &bus->rw, 1, 0);
	set_lines(bus, &bus->rs, 1, bus->selected);
	flush(bus);
	ndelay(SETUP_NS);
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
	ndelay(ENABLE_CYCLE_NS);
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
	bus->access_ns = U32_MAX;
	return 0;
}
