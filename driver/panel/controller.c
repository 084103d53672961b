// SPDX-License-Identifier: GPL-2.0-only
/* The HD44780 protocol, and where its relatives differ. */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "controller.h"

/* The waits of the initialisation by instruction. */
#define RESYNC_FIRST_NS		(4100 * NSEC_PER_USEC)
/* 100 us by the chart. The busy flag cannot vouch for a slow clone yet. */
#define RESYNC_NEXT_NS		(150 * NSEC_PER_USEC)
/* The address counter changes this long after the busy flag. */
#define ADDRESS_SETTLE_NS	(8 * NSEC_PER_USEC)

#define WS0010_SYNC_NIBBLES	5
#define WS0010_TEXT_AND_POWER	0x17

struct profile {
	u32 execution_us;
	u32 clear_us;		/* and Return Home */
};

/*
 * The datasheets' times for an oscillator that runs at 190/270 of its nominal
 * rate. Clear is rarely sent, so it allows for old modules that need 3 ms.
 */
static const struct profile profiles[] = {
	[GPIOLCD_CONTROLLER_HD44780] = { 53, 3200 },
	[GPIOLCD_CONTROLLER_RW1063] = { 27, 1600 },
	[GPIOLCD_CONTROLLER_WS0010] = { 53, 6500 },
};

/* Function Set's low bits on a WS0010. It has no table like A02. */
static const u8 ws0010_fonts[] = {
	[GPIOLCD_ROM_A00] = 0,
	[GPIOLCD_ROM_A02] = 1,
	[GPIOLCD_ROM_CYRILLIC] = 2,
	[GPIOLCD_ROM_WESTERN] = 3,
};

unsigned int lcd_default_execution_us(enum gpiolcd_controller type)
{
	return profiles[type].execution_us;
}

/* Grows with the execution time, but never falls below the profile's. */
u32 lcd_clear_ns(const struct lcd_controller *controller)
{
	const struct profile *profile = &profiles[controller->type];

	return max_t(u64, profile->clear_us * NSEC_PER_USEC,
		     div_u64((u64)profile->clear_us * controller->execution_ns,
			     profile->execution_us));
}

static void set_busy(struct lcd_controller *controller, unsigned int chips,
		     u32 ns)
{
	controller->busy_chips = chips;
	controller->busy_ns = ns;
	controller->busy_with_write = false;
}

void lcd_controller_write(struct lcd_controller *controller, unsigned int chips,
			  enum lcd_register reg, u8 value)
{
	bool slow = reg == LCD_INSTRUCTION && value < HD44780_ENTRY;

	lcd_pace_wait(controller, reg, false);
	lcd_bus_write(&controller->bus, chips, value);
	set_busy(controller, chips,
		 slow ? lcd_clear_ns(controller) : controller->execution_ns);
	controller->busy_with_write = reg == LCD_DATA;
}

u8 lcd_controller_read(struct lcd_controller *controller, unsigned int chip)
{
	lcd_pace_wait(controller, LCD_DATA, true);
	set_busy(controller, BIT(chip), controller->execution_ns);
	return lcd_bus_read(&controller->bus, chip);
}

/* The busy flag and the address counter, once the last instruction is done. */
u8 lcd_controller_status(struct lcd_controller *controller, unsigned int chip)
{
	struct lcd_bus *bus = &controller->bus;

	lcd_pace_wait(controller, LCD_INSTRUCTION, true);
	bus->latched = ktime_get();
	lcd_bus_wait(bus, ADDRESS_SETTLE_NS);
	set_busy(controller, 0, 0);
	return lcd_bus_read(bus, chip);
}

void lcd_controller_set_function(struct lcd_controller *controller, u8 function)
{
	if (controller->bus.width == 8)
		function |= HD44780_FUNCTION_8_BITS;
	if (controller->type == GPIOLCD_CONTROLLER_WS0010)
		function |= ws0010_fonts[controller->rom];
	lcd_controller_command(controller, HD44780_FUNCTION | function);
}

static void strobe(struct lcd_controller *controller, u8 value, u32 then_ns)
{
	unsigned int chips = lcd_controller_chips(controller);

	lcd_pace_wait(controller, LCD_INSTRUCTION, false);
	lcd_bus_strobe(&controller->bus, chips, value);
	set_busy(controller, chips, max(then_ns, controller->execution_ns));
}

/*
 * Three strobes reach 8-bit mode from any state. The first may complete a
 * half-sent Return Home. On a 4-bit bus the second then selects one line until
 * the Function Set, half a millisecond later: a twentieth of a frame.
 */
static void align_hd44780(struct lcd_controller *controller, u8 function)
{
	u8 eight_bits = HD44780_FUNCTION | HD44780_FUNCTION_8_BITS | function;

	strobe(controller, eight_bits,
	       max_t(u32, RESYNC_FIRST_NS, lcd_clear_ns(controller)));
	strobe(controller, eight_bits, RESYNC_NEXT_NS);
	strobe(controller, eight_bits, RESYNC_NEXT_NS);
	if (controller->bus.width == 4)
		strobe(controller, HD44780_FUNCTION, RESYNC_NEXT_NS);
}

/* After five zeros, a 2 either selects 4 bits or completes a Return Home. */
static void align_ws0010(struct lcd_controller *controller)
{
	unsigned int i;

	if (controller->bus.width == 8)
		return;
	for (i = 0; i < WS0010_SYNC_NIBBLES; i++)
		strobe(controller, 0, RESYNC_NEXT_NS);
	strobe(controller, HD44780_FUNCTION, lcd_clear_ns(controller));
}

/*
 * Gets back in step with the controllers, whatever state they are in, and
 * sets all modes that the planner does not. RAM and shift are left alone.
 */
void lcd_controller_resync(struct lcd_controller *controller, u8 function)
{
	bool ws0010 = controller->type == GPIOLCD_CONTROLLER_WS0010;

	controller->polling = false;
	/* A failure may have left E high, and its fall can start anything. */
	if (controller->bus.error)
		controller->busy_ns = lcd_clear_ns(controller);
	lcd_bus_restart(&controller->bus);
	if (ws0010)
		align_ws0010(controller);
	else
		align_hd44780(controller, function);

	lcd_controller_set_function(controller, function);
	controller->busy_ns = max_t(u32, controller->busy_ns, RESYNC_NEXT_NS);
	lcd_controller_command(controller, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
	if (ws0010)
		lcd_controller_command(controller, WS0010_TEXT_AND_POWER);
}

/* Starts to pace by the busy flag if each controller reads back an address. */
bool lcd_controller_answers(struct lcd_controller *controller)
{
	/* Between them these toggle every line, and all exist in any mode. */
	static const u8 addresses[] = { 0x15, 0x4a, 0x25 };
	unsigned int i, chip;

	lcd_pace_start(controller);
	for (i = 0; i < ARRAY_SIZE(addresses); i++) {
		lcd_controller_command(controller,
				       HD44780_DDRAM_ADDRESS | addresses[i]);
		for (chip = 0; chip < controller->bus.chips; chip++) {
			if (lcd_controller_status(controller, chip) != addresses[i]) {
				controller->polling = false;
				return false;
			}
		}
	}
	return true;
}
