/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_CONTROLLER_H
#define GPIOLCD_CONTROLLER_H

#include "gpiolcd.h"
#include "pace.h"

/* The one or two controllers of a module. */
struct lcd_controller {
	struct lcd_bus *bus;
	struct lcd_wiring wiring;
	enum gpiolcd_controller type;
	enum gpiolcd_rom rom;	/* a WS0010 holds several */
	struct lcd_pace pace;
};

unsigned int lcd_default_execution_us(enum gpiolcd_controller type);
/* Sets the time of an instruction, and with it that of Clear. */
void lcd_controller_set_speed(struct lcd_controller *controller, u32 execution_ns);

/* Each transfer first waits for the one before. @chips is a mask. */
void lcd_controller_write(struct lcd_controller *controller, unsigned int chips,
			  enum lcd_register reg, u8 value);
u8 lcd_controller_read(struct lcd_controller *controller, unsigned int chip);
/* The busy flag and the address counter, once the last instruction is done. */
u8 lcd_controller_status(struct lcd_controller *controller, unsigned int chip);
/* Function Set. @function has the bits for lines and font; the rest is added. */
void lcd_controller_set_function(struct lcd_controller *controller, u8 function);

/* Undoes what stray pulses have done to a parked bus, except to the address. */
void lcd_controller_guard(struct lcd_controller *controller, u8 function);
/*
 * Restarts the bus and gets back in step with the controllers, whatever state they are in.
 * Sets all modes that the planner does not, and leaves RAM and shift alone. With @hidden,
 * no cell of a healthy panel changes meanwhile.
 */
void lcd_controller_resync(struct lcd_controller *controller, u8 function, bool hidden);
/*
 * Tells by reading whether the controllers on a 4-bit bus are still in step. They are
 * not after a stray pulse or a reset. Moves the address counter.
 */
bool lcd_controller_in_step(struct lcd_controller *controller);
/* Tells by reading whether they are in two-line mode. This moves the address counter. */
bool lcd_controller_has_two_lines(struct lcd_controller *controller);
/* Whether each controller reads back an address. If so, polling starts. */
bool lcd_controller_answers(struct lcd_controller *controller);

/* selftest.c: needs read-back. Leaves the RAM overwritten and the display off. */
void lcd_self_test(struct lcd_controller *controller, struct gpiolcd_self_test *result);

static inline unsigned int lcd_controller_chips(const struct lcd_controller *controller)
{
	return BIT(controller->wiring.chips) - 1;
}

/* An instruction for every controller of the module. */
static inline void lcd_controller_command(struct lcd_controller *controller,
					  u8 instruction)
{
	lcd_controller_write(controller, lcd_controller_chips(controller),
			     LCD_INSTRUCTION, instruction);
}

#endif
