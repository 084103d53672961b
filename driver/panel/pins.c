// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIOs and their timing. The times are the worst of all supported datasheets. A write
 * sleeps only if the GPIO chip does, so burst.c can write from a timer.
 */

#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "pins.h"
#include "sleep.h"

#define SETUP_NS	140	/* RS and R/W before E rises */
#define ENABLE_HIGH_NS	450	/* covers data set-up and delay */
#define ENABLE_LOW_NS	230	/* also covers all hold times */
#define ENABLE_CYCLE_NS	1200

#define TIMED_ACCESSES	64	/* after each reset */

#define RS	BIT(LCD_LINE_RS)
#define RW	BIT(LCD_LINE_RW)

static ktime_t begin_access(const struct lcd_pins *pins)
{
	return pins->can_sleep ? ktime_get() : 0;
}

/* Most expanders' drivers hide a failed write, but cannot hide its time-out. */
static void end_access(struct lcd_pins *pins, ktime_t began, int result)
{
	if (pins->can_sleep && ktime_ms_delta(ktime_get(), began) >= LCD_STALL_MS)
		pins->error = -ETIMEDOUT;
	else if (result < 0)
		pins->error = result;
}

/* Sets those lines in @mask that are not at @levels yet. */
static void set_lines(struct lcd_pins *pins, unsigned long mask, unsigned long levels)
{
	unsigned long left = (pins->levels ^ levels) & mask, values = 0;
	struct gpio_desc *changing[LCD_NR_LINES];
	unsigned int count;

	pins->levels ^= left;
	for (count = 0; left; left &= left - 1, count++) {
		changing[count] = pins->lines[__ffs(left)];
		values |= (levels >> __ffs(left) & 1) << count;
	}
	if (!count || pins->error)
		return;

	/*
	 * An expander's write can fail. gpiod_set_value_cansleep() returns
	 * nothing in Linux 6.12 and before, so the array call sets single lines too.
	 */
	if (pins->can_sleep) {
		ktime_t began = begin_access(pins);

		end_access(pins, began,
			   gpiod_set_array_value_cansleep(count, changing, NULL, &values));
	} else if (count == 1) {
		gpiod_set_value(changing[0], values);
	} else {
		gpiod_set_array_value(count, changing, NULL, &values);
	}
}

void lcd_pins_drive(struct lcd_pins *pins, enum lcd_line line, bool level)
{
	ktime_t began = begin_access(pins);

	__assign_bit(line, &pins->levels, level);
	if (!pins->error)
		end_access(pins, began, gpiod_direction_output(pins->lines[line], level));
}

void lcd_pins_release(struct lcd_pins *pins, enum lcd_line line)
{
	ktime_t began = begin_access(pins);

	if (!pins->error)
		end_access(pins, began, gpiod_direction_input(pins->lines[line]));
}

bool lcd_pins_are_driven(struct lcd_pins *pins)
{
	unsigned long mask = pins->data_lines | RS | RW, levels = 0, values = 0;
	struct gpio_desc *lines[LCD_NR_LINES];
	ktime_t began = begin_access(pins);
	unsigned int line, count = 0;

	for_each_set_bit(line, &mask, LCD_NR_LINES) {
		lines[count] = pins->lines[line];
		if (lines[count])
			levels |= (pins->levels >> line & 1) << count++;
	}
	if (!pins->error)
		end_access(pins, began,
			   gpiod_get_array_value_cansleep(count, lines, NULL, &values));
	return values == levels;
}

u8 lcd_pins_get(struct lcd_pins *pins, enum lcd_line first)
{
	ktime_t began = begin_access(pins);
	unsigned long values = 0;

	if (!pins->error)
		end_access(pins, began,
			   gpiod_get_array_value_cansleep(LCD_LINE_E - first,
							  &pins->lines[first], NULL, &values));
	return values << first;
}

/*
 * Writes to memory-mapped GPIOs may be posted, as over the PCIe link of a
 * Raspberry Pi 5, and arrive bunched. After a read they have all arrived.
 */
static void flush(struct lcd_pins *pins)
{
	if (!pins->can_sleep && pins->can_get)
		gpiod_get_raw_value(pins->lines[LCD_LINE_E]);
}

/*
 * A time that was read from the clock may be up to one tick old, so wait one tick
 * longer. ndelay() would not do: on Arm it rounds down to ticks of the same timer.
 */
static void spin_until(struct lcd_pins *pins, ktime_t time)
{
	while (!pins->error && ktime_before(ktime_get(), time + pins->tick_ns))
		cpu_relax();
}

static void wait_for_hold_time(struct lcd_pins *pins)
{
	spin_until(pins, pins->clock.latched + ENABLE_LOW_NS);
}

static void start_setup_time(struct lcd_pins *pins)
{
	flush(pins);
	pins->next_rise = max(pins->next_rise, ktime_add_ns(ktime_get(), SETUP_NS));
}

/* The data lines in @mask change along with E: they count only at its fall. */
static void raise_enables(struct lcd_pins *pins, unsigned int chips,
			  unsigned long mask, u8 data)
{
	ktime_t risen;

	spin_until(pins, pins->next_rise);
	set_lines(pins, mask | LCD_ENABLE_LINES, data | chips << LCD_LINE_E);
	flush(pins);
	risen = ktime_get();
	pins->next_rise = ktime_add_ns(risen, ENABLE_CYCLE_NS);
	spin_until(pins, ktime_add_ns(risen, ENABLE_HIGH_NS));
}

static void lower_enables(struct lcd_pins *pins)
{
	struct lcd_bus_clock *clock = &pins->clock;
	ktime_t before = pins->to_time ? ktime_get() : 0;

	set_lines(pins, LCD_ENABLE_LINES, 0);
	flush(pins);
	clock->latched = ktime_get();
	pins->next_rise = max(pins->next_rise, clock->latched + ENABLE_LOW_NS);
	if (pins->to_time && !pins->error) {
		clock->access_ns = min_t(s64, clock->access_ns, clock->latched - before);
		pins->to_time--;
	}
}

/* To avoid a short circuit, one side stops driving the data lines before the other starts. */
static void turn_around(struct lcd_pins *pins, bool reading)
{
	unsigned int line;

	if (!reading)
		set_lines(pins, RW, 0);
	for_each_set_bit(line, &pins->data_lines, LCD_LINE_E) {
		if (reading)
			lcd_pins_release(pins, line);
		else
			lcd_pins_drive(pins, line, false);
	}
	if (reading)
		set_lines(pins, RW, RW);
}

void lcd_pins_select(struct lcd_pins *pins, enum lcd_register reg, bool reading)
{
	unsigned long wanted = (reg == LCD_DATA ? RS : 0) | (reading ? RW : 0);
	unsigned long changing = (pins->levels ^ wanted) & (RS | RW);

	if (!changing)
		return;
	wait_for_hold_time(pins);
	if (changing & RW)
		turn_around(pins, reading);
	set_lines(pins, RS, wanted);
	start_setup_time(pins);
}

void lcd_pins_hold(struct lcd_pins *pins, u8 levels)
{
	lcd_pins_select(pins, LCD_INSTRUCTION, false);
	wait_for_hold_time(pins);
	set_lines(pins, pins->data_lines, levels);
}

/*
 * E fell during an access that ended at clock.latched, and will rise at the
 * same point of one that starts later. So the time of one access counts
 * towards @ns.
 */
ktime_t lcd_pins_delay(struct lcd_pins *pins, u32 ns)
{
	const struct lcd_bus_clock *clock = &pins->clock;

	/* Until an access has been timed, none is counted. */
	if (clock->access_ns != U32_MAX)
		ns -= min(ns, clock->access_ns);
	pins->next_rise = max(pins->next_rise, ktime_add_ns(clock->latched, ns));
	return pins->next_rise;
}

void lcd_pins_sleep(struct lcd_pins *pins)
{
	ktime_t wake = ktime_sub_ns(pins->next_rise, LCD_MAX_SPIN_NS);

	/* A shorter sleep would cost more CPU time than it saves. */
	if (!pins->error && ktime_sub(wake, ktime_get()) > LCD_MAX_SPIN_NS)
		lcd_sleep_until(wake);
}

static bool has_four_lines(const struct lcd_pins *pins)
{
	return pins->data_lines != LCD_DATA_LINES;
}

void lcd_pins_write(struct lcd_pins *pins, const struct lcd_transfer *transfer)
{
	raise_enables(pins, transfer->chips, pins->data_lines, transfer->value);
	lower_enables(pins);
	if (has_four_lines(pins) && !transfer->one_pulse) {
		raise_enables(pins, transfer->chips, pins->data_lines, transfer->value << 4);
		lower_enables(pins);
	}
}

static u8 read_pulse(struct lcd_pins *pins, unsigned int chips)
{
	u8 levels;

	raise_enables(pins, chips, 0, 0);
	levels = lcd_pins_get(pins, __ffs(pins->data_lines));
	lower_enables(pins);
	return levels;
}

u8 lcd_pins_read(struct lcd_pins *pins, unsigned int chips)
{
	u8 value;

	pins->clock.began = max(ktime_get(), pins->next_rise);
	value = read_pulse(pins, chips);
	return has_four_lines(pins) ? value | read_pulse(pins, chips) >> 4 : value;
}

/* Another program may have left E high. */
static void end_pulse(struct lcd_pins *pins)
{
	unsigned int line;

	for (line = LCD_LINE_E; line < LCD_LINE_RS; line++)
		lcd_pins_drive(pins, line, false);
	flush(pins);
	pins->clock.latched = ktime_get();
	pins->next_rise = ktime_add_ns(pins->clock.latched, ENABLE_CYCLE_NS);
	wait_for_hold_time(pins);
}

void lcd_pins_reset(struct lcd_pins *pins)
{
	unsigned int line;

	end_pulse(pins);
	pins->to_time = TIMED_ACCESSES;
	lcd_pins_drive(pins, LCD_LINE_RW, false);
	lcd_pins_drive(pins, LCD_LINE_RS, false);
	for_each_set_bit(line, &pins->data_lines, LCD_LINE_E)
		lcd_pins_drive(pins, line, LCD_PARKED & BIT(line));
	start_setup_time(pins);
}
