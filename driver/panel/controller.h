/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_CONTROLLER_H
#define GPIOLCD_CONTROLLER_H

#include "bus.h"
#include "gpiolcd.h"

/* What the busy flag has taught about the time of a short instruction. */
struct lcd_pace {
	u32 ns;			/* when to look at the flag first */
	unsigned int streak;	/* writes in a row that were done by then */
	unsigned int unpolled;
};

struct lcd_controller {
	struct lcd_bus bus;
	enum gpiolcd_controller type;
	enum gpiolcd_rom rom;	/* a WS0010 holds several */
	u32 execution_ns;

	/* The instruction in progress. */
	unsigned int busy_chips;
	u32 busy_ns;
	bool busy_with_write;

	bool polling;		/* off again once the busy flag times out */
	struct lcd_pace pace;
};

unsigned int lcd_default_execution_us(enum gpiolcd_controller type);
u32 lcd_clear_ns(const struct lcd_controller *controller);

void lcd_controller_write(struct lcd_controller *controller, unsigned int chips,
			  enum lcd_register reg, u8 value);
u8 lcd_controller_read(struct lcd_controller *controller, unsigned int chip);
u8 lcd_controller_status(struct lcd_controller *controller, unsigned int chip);
void lcd_controller_set_function(struct lcd_controller *controller,
				 u8 function);
void lcd_controller_resync(struct lcd_controller *controller, u8 function);
bool lcd_controller_answers(struct lcd_controller *controller);

/* pace.c */
void lcd_pace_start(struct lcd_controller *controller);
bool lcd_pace_is_timed(const struct lcd_controller *controller, u32 *ns);
void lcd_pace_wait(struct lcd_controller *controller, enum lcd_register reg,
		   bool reading);

/* selftest.c */
void lcd_self_test(struct lcd_controller *controller,
		   struct gpiolcd_self_test *result);

static inline unsigned int lcd_controller_chips(const struct lcd_controller *controller)
{
	return BIT(controller->bus.chips) - 1;
}

/* An instruction for every controller of the module. */
static inline void lcd_controller_command(struct lcd_controller *controller,
					  u8 instruction)
{
	lcd_controller_write(controller, lcd_controller_chips(controller),
			     LCD_INSTRUCTION, instruction);
}

#endif
