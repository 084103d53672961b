// SPDX-License-Identifier: GPL-2.0-only
/* The HD44780 protocol, and where its relatives differ. */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "controller.h"

/* The waits of the initialisation by instruction. */
#define RESYNC_FIRST_NS		(4100 * NSEC_PER_USEC)
/* The datasheets ask for 100 us, but a real module has needed 175. */
#define RESYNC_CHART_NS		(500 * NSEC_PER_USEC)
/* Allow for a slow clone, as the busy flag is not valid yet. */
#define RESYNC_NEXT_NS		(150 * NSEC_PER_USEC)
/* The address counter changes this long after the busy flag. */
#define ADDRESS_SETTLE_NS	(8 * NSEC_PER_USEC)

/* An RW1063 needs half a clock after its busy flag falls. */
#define RW1063_HALF_CLOCK_NS	1400

#define EIGHT_BITS		(HD44780_FUNCTION | HD44780_FUNCTION_8_BITS)

/* Each nibble of the instruction that sets it is a Set DDRAM Address in 8-bit mode too. */
#define TEST_ADDRESS		0x0a

#define WS0010_SYNC_NIBBLES	5
#define WS0010_TEXT_AND_POWER	0x17

struct profile {
	u32 execution_us;
	u32 clear_us;		/* and Return Home */
	u32 after_ready_ns;
};

/*
 * The datasheets' times for an oscillator that runs at 190/270 of its nominal
 * rate. The slowest of the HD44780's kind is the KS0066, with 43 us for a write.
 * Clear is rarely sent, so it allows for old modules that need over 3 ms.
 */
static const struct profile profiles[] = {
	[GPIOLCD_CONTROLLER_HD44780] = { 62, 3750 },
	[GPIOLCD_CONTROLLER_RW1063] = { 27, 1600, RW1063_HALF_CLOCK_NS },
	[GPIOLCD_CONTROLLER_WS0010] = { 53, 6500 },
};

/* The low bits of Function Set select a WS0010's character set. None of them equals A02. */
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

void lcd_controller_set_speed(struct lcd_controller *controller, u32 execution_ns)
{
	const struct profile *profile = &profiles[controller->type];
	struct lcd_pace *pace = &controller->pace;

	pace->execution_ns = execution_ns;
	/* Clear grows with the execution time, but never shrinks with it. */
	pace->clear_ns = max_t(u64, profile->clear_us * NSEC_PER_USEC,
			       div_u64((u64)profile->clear_us * execution_ns,
				       profile->execution_us));
	pace->after_ready_ns = profile->after_ready_ns;
}

/* A transfer that is timed to follow the instruction in progress. */
static struct lcd_transfer next_transfer(struct lcd_controller *controller,
					 unsigned int chips, enum lcd_register reg)
{
	return (struct lcd_transfer) {
		.after_ns = lcd_pace_wait(&controller->pace, controller->bus),
		.chips = chips,
		.reg = reg,
	};
}

void lcd_controller_write(struct lcd_controller *controller, unsigned int chips,
			  enum lcd_register reg, u8 value)
{
	struct lcd_transfer transfer = next_transfer(controller, chips, reg);
	bool slow = reg == LCD_INSTRUCTION && value < HD44780_ENTRY;
	struct lcd_pace *pace = &controller->pace;

	transfer.value = value;
	lcd_bus_write(controller->bus, &transfer);
	lcd_pace_set_busy(pace, chips, slow ? pace->clear_ns : pace->execution_ns,
			  reg == LCD_DATA);
}

u8 lcd_controller_read(struct lcd_controller *controller, unsigned int chip)
{
	struct lcd_transfer transfer = next_transfer(controller, BIT(chip), LCD_DATA);
	struct lcd_pace *pace = &controller->pace;

	lcd_pace_set_busy(pace, BIT(chip), pace->execution_ns, false);
	return lcd_bus_read(controller->bus, &transfer);
}

u8 lcd_controller_status(struct lcd_controller *controller, unsigned int chip)
{
	struct lcd_transfer transfer = next_transfer(controller, BIT(chip), LCD_INSTRUCTION);

	transfer.after_ns += ADDRESS_SETTLE_NS;
	lcd_pace_set_busy(&controller->pace, 0, 0, false);
	return lcd_bus_read(controller->bus, &transfer);
}

static void send_function(struct lcd_controller *controller, u8 function)
{
	if (controller->wiring.width == 8)
		function |= HD44780_FUNCTION_8_BITS;
	if (controller->type == GPIOLCD_CONTROLLER_WS0010)
		function |= ws0010_fonts[controller->rom];
	lcd_controller_command(controller, HD44780_FUNCTION | function);
}

/* One pulse on E, which is half a transfer if the controller is in 4-bit mode. */
static void strobe(struct lcd_controller *controller, u8 value, u32 then_ns)
{
	struct lcd_transfer transfer =
		next_transfer(controller, lcd_controller_chips(controller), LCD_INSTRUCTION);
	struct lcd_pace *pace = &controller->pace;

	transfer.value = value;
	transfer.one_pulse = true;
	lcd_bus_write(controller->bus, &transfer);
	lcd_pace_set_busy(pace, 0, max(then_ns, pace->execution_ns), false);
}

/* After start-up, Hitachi's chips change lines and font only along with the bus width. */
void lcd_controller_set_function(struct lcd_controller *controller, u8 function)
{
	if (controller->type != GPIOLCD_CONTROLLER_WS0010) {
		if (controller->wiring.width == 8)
			strobe(controller, HD44780_FUNCTION | function, RESYNC_NEXT_NS);
		strobe(controller, EIGHT_BITS, 0);
		strobe(controller, function << 4, RESYNC_NEXT_NS);
		if (controller->wiring.width == 4)
			strobe(controller, HD44780_FUNCTION, RESYNC_NEXT_NS);
	}
	send_function(controller, function);
}

/*
 * The datasheets' initialisation by instruction. Three strobes reach 8-bit mode from any
 * state, and the first may complete a half-sent Return Home. On a 4-bit bus they pass
 * through one-line mode, even if the controller was in step.
 */
static void align_by_chart(struct lcd_controller *controller, u8 function)
{
	strobe(controller, EIGHT_BITS | function,
	       max_t(u32, RESYNC_FIRST_NS, controller->pace.clear_ns));
	strobe(controller, EIGHT_BITS | function, RESYNC_CHART_NS);
	strobe(controller, EIGHT_BITS | function, RESYNC_CHART_NS);
	if (controller->wiring.width == 4)
		strobe(controller, HD44780_FUNCTION, RESYNC_CHART_NS);
}

/*
 * Sends the nibble 8 and then that of @instruction. A controller in step takes
 * the two as Set DDRAM Address. So 8 3 8 2 is a way into step that a controller
 * which does not need it never notices:
 *
 *   in step          83, 82
 *   half a byte X    X8; 38, which selects 8 bits; 2x, which selects 4
 *   8-bit mode       8x, 3x, 8x, 2x
 *
 * X8 is never one of the slow instructions. On a parked bus X is 8.
 */
static void strobe_hidden(struct lcd_controller *controller, u8 instruction,
			  u32 between_ns, u32 then_ns)
{
	strobe(controller, HD44780_DDRAM_ADDRESS, between_ns);
	strobe(controller, instruction, then_ns);
}

/*
 * The same sequence for a controller that was reset, but invisible on one that is in step.
 * A Function Set that is slow only costs the filler after it, so it has twice the wait.
 */
static void align_hidden(struct lcd_controller *controller)
{
	strobe_hidden(controller, EIGHT_BITS, RESYNC_NEXT_NS, RESYNC_FIRST_NS);
	strobe_hidden(controller, EIGHT_BITS, RESYNC_NEXT_NS, RESYNC_NEXT_NS);
	strobe_hidden(controller, EIGHT_BITS, RESYNC_NEXT_NS, RESYNC_NEXT_NS);
	strobe_hidden(controller, HD44780_FUNCTION, RESYNC_NEXT_NS, RESYNC_NEXT_NS);
}

/* After five zeros, a 2 either selects 4 bits or completes a Return Home. */
static void align_ws0010(struct lcd_controller *controller)
{
	unsigned int i;

	if (controller->wiring.width == 8)
		return;
	for (i = 0; i < WS0010_SYNC_NIBBLES; i++)
		strobe(controller, 0, RESYNC_NEXT_NS);
	strobe(controller, HD44780_FUNCTION, controller->pace.clear_ns);
}

void lcd_controller_guard(struct lcd_controller *controller, u8 function)
{
	if (controller->wiring.width == 8)
		return;

	if (controller->type == GPIOLCD_CONTROLLER_WS0010) {
		align_ws0010(controller);
	} else {
		strobe_hidden(controller, EIGHT_BITS, 0, 0);
		strobe_hidden(controller, HD44780_FUNCTION, 0, 0);
	}
	send_function(controller, function);
}

/* The busy flag is not read yet, so give a slow clone its time for the last instruction. */
static void command_before_polling(struct lcd_controller *controller, u8 instruction)
{
	lcd_pace_by_clock(&controller->pace, RESYNC_NEXT_NS);
	lcd_controller_command(controller, instruction);
}

void lcd_controller_resync(struct lcd_controller *controller, u8 function, bool hidden)
{
	bool ws0010 = controller->type == GPIOLCD_CONTROLLER_WS0010;

	controller->pace.polling = false;
	controller->bus->ops->restart(controller->bus);
	if (ws0010)
		align_ws0010(controller);
	else if (hidden && controller->wiring.width == 4)
		align_hidden(controller);
	else
		align_by_chart(controller, function);

	lcd_controller_set_function(controller, function);
	command_before_polling(controller, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
	if (ws0010)
		command_before_polling(controller, WS0010_TEXT_AND_POWER);
}

static bool has_address(struct lcd_controller *controller, u8 address)
{
	unsigned int chip;

	for (chip = 0; chip < controller->wiring.chips; chip++)
		if (lcd_controller_status(controller, chip) != address)
			return false;
	return true;
}

bool lcd_controller_in_step(struct lcd_controller *controller)
{
	/*
	 * With read-back, the user need not have said that the module is slow. A controller
	 * that is out of step executes the first nibble, so allow twice its measured time.
	 */
	u32 slowest_ns = controller->pace.polling ? 2 * controller->pace.learnt_ns : 0;

	strobe_hidden(controller, TEST_ADDRESS << 4, slowest_ns, slowest_ns);
	if (has_address(controller, TEST_ADDRESS))
		return true;
	/* The controller may only be slower than it was, and still busy. */
	lcd_pace_by_clock(&controller->pace, RESYNC_NEXT_NS);
	return false;
}

bool lcd_controller_has_two_lines(struct lcd_controller *controller)
{
	/* The cursor then steps from the end of the first line to the start of the second. */
	lcd_controller_command(controller, HD44780_DDRAM_ADDRESS | (HD44780_LINE_SIZE - 1));
	lcd_controller_command(controller, HD44780_CURSOR_RIGHT);
	return has_address(controller, HD44780_SECOND_LINE);
}

bool lcd_controller_answers(struct lcd_controller *controller)
{
	/* Between them these toggle every line, and all exist in any mode. */
	static const u8 addresses[] = { 0x15, 0x4a, 0x25 };
	unsigned int i;

	lcd_pace_start_polling(&controller->pace, controller->bus);
	for (i = 0; i < ARRAY_SIZE(addresses); i++) {
		lcd_controller_command(controller,
				       HD44780_DDRAM_ADDRESS | addresses[i]);
		if (!has_address(controller, addresses[i])) {
			controller->pace.polling = false;
			return false;
		}
	}
	return true;
}
