// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds a faulty data line. Such a line garbles instructions too, so the test
 * cannot count on an address or a mode. It fills all of the RAM with patterns,
 * and looks for the lines that never change while that is read back.
 */

#include "controller.h"

/* The same in both nibbles, so that it survives a slip of one nibble. */
static const u8 patterns[] = {
	0x00, 0xff, 0x11, 0x22, 0x44, 0x88, 0xee, 0xdd, 0xbb, 0x77,
	0x00, 0x00, 0xff, 0xff, 0x55, 0xaa,
};

struct levels {
	u8 high;	/* the lines that were seen high */
	u8 low;
};

/* A faulty line can turn any instruction into a Clear. */
static void command(struct lcd_controller *controller, u8 instruction)
{
	lcd_controller_command(controller, instruction);
	controller->busy_ns = lcd_clear_ns(controller);
}

static void fill(struct lcd_controller *controller)
{
	unsigned int i;

	command(controller, HD44780_CONTROL);
	command(controller, HD44780_DDRAM_ADDRESS);
	for (i = 0; i < HD44780_DDRAM_SIZE; i++)
		lcd_controller_write(controller, lcd_controller_chips(controller),
				     LCD_DATA, patterns[i % ARRAY_SIZE(patterns)]);
}

/* Returns whether every pattern came back. */
static bool read_patterns(struct lcd_controller *controller, bool charge,
			  struct levels *seen)
{
	unsigned int i, chip;
	bool intact = true;

	command(controller, HD44780_DDRAM_ADDRESS);
	for (chip = 0; chip < controller->bus.chips; chip++) {
		for (i = 0; i < ARRAY_SIZE(patterns); i++) {
			u8 value;

			lcd_bus_charge(&controller->bus, charge);
			value = lcd_controller_read(controller, chip);
			intact &= value == patterns[i];
			seen->high |= value;
			seen->low |= ~value;
		}
	}

	/* On a 4-bit bus, DB4 to DB7 carry both nibbles. */
	if (controller->bus.width == 4) {
		seen->high = (seen->high | seen->high << 4) & 0xf0;
		seen->low = (seen->low | seen->low << 4) & 0xf0;
	}
	return intact;
}

/* Leaves the RAM overwritten and the display off. */
void lcd_self_test(struct lcd_controller *controller,
		   struct gpiolcd_self_test *result)
{
	struct levels after_low = {}, after_high = {};
	u8 frozen;

	fill(controller);
	result->passed = read_patterns(controller, false, &after_low);
	result->passed &= read_patterns(controller, true, &after_high);

	frozen = (after_low.high ^ after_low.low) &
		 (after_high.high ^ after_high.low);
	result->stuck_low = frozen & after_low.low & after_high.low;
	result->stuck_high = frozen & after_low.high & after_high.high;
	result->open = frozen & after_low.low & after_high.high;
}
