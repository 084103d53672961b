// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds a faulty data line. Such a line garbles instructions too, so the test
 * cannot count on an address or a mode. It fills all of the RAM with patterns,
 * and looks for the lines that never change while that is read back.
 */

#include <linux/kernel.h>

#include "controller.h"

#define UPPER_LINES	0xf0

/* The same in both nibbles, so that it survives a slip of one nibble. */
static const u8 patterns[] = {
	0x00, 0xff, 0x11, 0x22, 0x44, 0x88, 0xee, 0xdd, 0xbb, 0x77,
	0x00, 0x00, 0xff, 0xff, 0x55, 0xaa,
};

struct levels {
	u8 high;	/* the lines that were seen high */
	u8 low;
};

/*
 * A faulty line can turn any instruction into a Clear, or leave an 8-bit bus
 * in 4-bit mode, where a transfer takes two strobes.
 */
static void command(struct lcd_controller *controller, u8 instruction)
{
	unsigned int i;

	for (i = 0; i < 2; i++) {
		lcd_controller_command(controller, instruction);
		controller->pace.busy_ns = controller->pace.clear_ns;
	}
}

/* Returns whether every pattern came back. */
static bool read_patterns(struct lcd_controller *controller, u8 address,
			  bool charge, struct levels *seen)
{
	unsigned int i, chip;
	bool intact = true;

	command(controller, address);
	for (chip = 0; chip < controller->wiring.chips; chip++) {
		for (i = 0; i < ARRAY_SIZE(patterns); i++) {
			u8 value;

			/* An open line keeps this level. */
			controller->bus->ops->hold(controller->bus, charge ? 0xff : 0);
			value = lcd_controller_read(controller, chip);
			intact &= value == patterns[i];
			seen->high |= value;
			seen->low |= ~value;
		}
	}

	/* On a 4-bit bus, DB4 to DB7 carry both nibbles. */
	if (controller->wiring.width == 4) {
		seen->high = (seen->high | seen->high << 4) & UPPER_LINES;
		seen->low = (seen->low | seen->low << 4) & UPPER_LINES;
	}
	return intact;
}

/* @seen[0] is for reads after the lines were left low, and @seen[1] for high. */
static bool test_ram(struct lcd_controller *controller, u8 address,
		     struct levels seen[2])
{
	unsigned int i;
	bool intact;

	command(controller, address);
	for (i = 0; i < 2 * HD44780_DDRAM_SIZE; i++)
		lcd_controller_write(controller, lcd_controller_chips(controller),
				     LCD_DATA, patterns[i % ARRAY_SIZE(patterns)]);
	intact = read_patterns(controller, address, false, &seen[0]);
	return read_patterns(controller, address, true, &seen[1]) && intact;
}

void lcd_self_test(struct lcd_controller *controller,
		   struct gpiolcd_self_test *result)
{
	struct levels seen[2] = {};
	u8 frozen;

	command(controller, HD44780_CONTROL);
	result->passed = test_ram(controller, HD44780_DDRAM_ADDRESS, seen);
	if (result->passed)
		return;
	/* The garbled address may not exist. In CGRAM, every address does. */
	test_ram(controller, HD44780_CGRAM_ADDRESS, seen);

	frozen = (seen[0].high ^ seen[0].low) & (seen[1].high ^ seen[1].low);
	/*
	 * A bad upper line may have put an 8-bit bus into 4-bit mode, which stops the
	 * lower ones.
	 */
	if (frozen & UPPER_LINES && ~frozen & UPPER_LINES)
		frozen &= UPPER_LINES;
	result->stuck_low = frozen & seen[0].low & seen[1].low;
	result->stuck_high = frozen & seen[0].high & seen[1].high;
	result->open = frozen & seen[0].low & seen[1].high;
}
