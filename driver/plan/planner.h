/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PLANNER_H
#define GPIOLCD_PLANNER_H

#include "frame.h"

/* Flags beside the byte in a shadow value. */
#define LCD_UNKNOWN	0x100	/* equals no byte, so the next plan sends it */
#define LCD_SUSPECT	0x200	/* probably right; the repair will get to it */

/* The bytes that one repair plan covers, and so can delay a write by. */
#define LCD_REPAIR_BYTES	16

/* What the controllers hold once every plan so far has been sent. */
struct lcd_shadow {
	u16 ram[LCD_RAM_SIZE];
	u16 function;
	u16 control[LCD_MAX_CHIPS];
	u16 address[LCD_MAX_CHIPS];	/* as the instruction that sets it */
	u8 user_blocks;
};

enum lcd_step_kind {
	LCD_STEP_FUNCTION,	/* the controller adds its bus width and font */
	LCD_STEP_INSTRUCTION,
	LCD_STEP_WRITE,
	LCD_STEP_CHECK,		/* read, and expect the value */
};

struct lcd_step {
	u8 kind;
	u8 chips;		/* a mask: one strobe can reach both */
	u8 value;
	u8 index;		/* into the RAM, for a write or a check */
};

/*
 * An address is sent only after a byte was skipped or at the start of a run,
 * so a sweep takes about one step a byte. The cells are swept twice.
 */
#define LCD_PLAN_STEPS	(LCD_RAM_SIZE + LCD_MAX_CELLS + 32)

struct lcd_plan {
	unsigned int count;
	struct lcd_step steps[LCD_PLAN_STEPS];
};

struct lcd_planner {
	const struct lcd_geometry *geometry;
	struct lcd_shadow shadow;
	struct lcd_plan plan;
};

/* The next plan sends everything. */
void lcd_planner_forget(struct lcd_planner *planner);
/* The next plan sends the display's mode and the address. */
void lcd_planner_forget_modes(struct lcd_planner *planner);
/* The next plan that has anything to send sets the address first. */
void lcd_planner_doubt_address(struct lcd_planner *planner);
/* The controllers have had a Clear: the cells are blank, all else is unknown. */
void lcd_planner_cleared(struct lcd_planner *planner);
/* Marks all of the RAM for lcd_plan_repair(). */
void lcd_planner_suspect(struct lcd_planner *planner);

/* Fills @planner->plan with what makes the controllers hold @frame. */
void lcd_plan_changes(struct lcd_planner *planner,
		      const struct lcd_frame *frame);
/*
 * Plans to write or to check the next few suspects, and returns whether any may
 * be left. @frame is the one that lcd_plan_changes() was last given.
 */
bool lcd_plan_repair(struct lcd_planner *planner, const struct lcd_frame *frame,
		     enum lcd_step_kind kind);

#endif
