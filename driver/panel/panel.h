/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PANEL_H
#define GPIOLCD_PANEL_H

#include "controller.h"
#include "health.h"
#include "plan/planner.h"

enum lcd_state {
	LCD_STATE_UNVERIFIED,
	LCD_STATE_OK,
	LCD_STATE_ABSENT,
};

/* What has to happen before the next frame. Each value includes the earlier ones. */
enum lcd_need {
	LCD_NEED_NOTHING,
	LCD_NEED_REDRAW,
	LCD_NEED_INIT,
};

enum lcd_repair {
	LCD_REPAIR_DONE,
	LCD_REPAIR_RESYNC,
	LCD_REPAIR_HOME,
	LCD_REPAIR_RAM,
};

struct lcd_panel {
	struct lcd_controller controller;
	struct lcd_planner planner;
	bool read_back;

	/* What the owner wants. */
	struct lcd_frame frame;
	bool lit;
	bool guarded;	/* against stray pulses between two frames */
	enum lcd_need need;
	enum lcd_repair repair;

	enum lcd_state state;
	struct lcd_health health;

	/* The state in which the last update left the module. */
	bool sent_lit;
	u8 parked_function;
	u8 parked_chip;		/* the controller that has the cursor */
	u16 parked_address;	/* of that controller, as in the shadow */
};

static inline void lcd_panel_need(struct lcd_panel *panel, enum lcd_need need)
{
	if (panel->need < need)
		panel->need = need;
}

/* The module may just have got power: waits for it to settle, and then initialises it. */
void lcd_panel_power_up(struct lcd_panel *panel);
/* Asks for a redraw if the change calls for one. */
void lcd_panel_configure(struct lcd_panel *panel, enum gpiolcd_rom rom,
			 unsigned int execution_us);
/*
 * Sends what differs from @panel->frame and @panel->lit. With @check, the bus is
 * asked even if nothing differs. @panel->health tells how that has gone.
 */
void lcd_panel_show(struct lcd_panel *panel, bool check);
/* Takes @panel->repair one stage further. The next lcd_panel_show() acts on its findings. */
void lcd_panel_repair(struct lcd_panel *panel);

/* Leaves the module as it is after power-up, for a program that expects that. */
void lcd_panel_hand_over(struct lcd_panel *panel);

/* These two need read-back, and a lcd_panel_show() afterwards. */
int lcd_panel_read_ram(struct lcd_panel *panel, struct gpiolcd_ram *ram);
int lcd_panel_self_test(struct lcd_panel *panel,
			struct gpiolcd_self_test *result);

#endif
