/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's core, wired straight to the panel model's controllers. */
#ifndef HOST_SIM_H
#define HOST_SIM_H

#include "chip.h"
#include "fuzz.h"
#include "plan/charset.h"
#include "plan/planner.h"
#include "text/terminal.h"

struct sim {
	struct lcd_geometry geometry;
	struct lcd_terminal terminal;
	struct lcd_screen screen;
	struct lcd_marquee marquee;
	struct lcd_view view;
	struct lcd_charset charset;
	struct lcd_frame frame;
	struct lcd_planner planner;
	struct chip chips[LCD_MAX_CHIPS];
};

void sim_init(struct sim *sim, const struct lcd_geometry *geometry,
	      const struct lcd_settings *settings);
void sim_update(struct sim *sim);
void sim_repair(struct sim *sim, enum lcd_step_kind kind);

#endif
