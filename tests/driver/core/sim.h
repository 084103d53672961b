/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's core, wired straight to the panel model's controllers. */
#ifndef HOST_SIM_H
#define HOST_SIM_H

#include "chip.h"
#include "fuzz.h"
#include "plan/charset.h"
#include "plan/planner.h"
#include "text/terminal.h"

#define SIM_WRITERS	3

struct sim {
	struct lcd_geometry geometry;
	struct lcd_terminal terminals[SIM_WRITERS];
	struct lcd_terminal *terminal;	/* the one that writes now */
	struct lcd_screen screen;
	u64 now_ms;
	u64 next_ms;	/* when something is due */
	struct lcd_view view;
	struct lcd_charset charset;
	struct lcd_frame frame;
	struct lcd_planner planner;
	struct chip chips[LCD_MAX_CHIPS];
};

void sim_init(struct sim *sim, const struct lcd_geometry *geometry,
	      const struct lcd_settings *settings);
/* In as many edits as it takes. Returns the last error. */
int sim_write(struct sim *sim, const u8 *bytes, size_t count);
void sim_update(struct sim *sim);
/* Lets time pass, with an update whenever one is due. */
void sim_wait(struct sim *sim, u64 milliseconds);
void sim_repair(struct sim *sim, enum lcd_step_kind kind);

#endif
