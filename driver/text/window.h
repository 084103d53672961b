/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_WINDOW_H
#define GPIOLCD_WINDOW_H

#include "pane.h"

#define LCD_NEVER	(~0ULL)

struct lcd_window {
	/* As last selected, with its size filled in. In a free one it has 0 rows. */
	struct gpiolcd_alert spec;
	const void *owner;	/* the writer that it ends with, or NULL */
	bool takes_turns;	/* it is an alert, and its last selection was no refresh */
	u64 ends_ms;	/* 0 until the clock has started the lifetime */
	struct lcd_pane pane;
	/* Four full rows in each window would take a display's memory beyond 64 KiB. */
	u32 cells[3 * LCD_ROW_CAPACITY];
};

/* All zero is the start state. */
struct lcd_windows {
	unsigned int count;
	u64 turn_ms;	/* when the alerts take their next turn, or 0 */
	struct lcd_window *stack[GPIOLCD_MAX_WINDOWS];	/* from the bottom up */
	struct lcd_window store[GPIOLCD_MAX_WINDOWS];
};

/* Fills in a size of 0. Returns whether @place is on the glass, and valid. */
bool lcd_window_fit(struct gpiolcd_window *place, const struct lcd_geometry *geometry);
/* Returns whether @name is empty, or one that an alert may have. */
bool lcd_name_is_valid(const char name[GPIOLCD_NAME_SIZE]);

/* For the next two, @spec must have passed both checks above. */
struct lcd_window *lcd_window_find(struct lcd_windows *windows, const struct gpiolcd_alert *spec);
/*
 * Finds the window or makes it, applies the overflow mode and starts the lifetime
 * anew. Returns NULL if it is new and there is no room.
 */
struct lcd_window *lcd_window_open(struct lcd_windows *windows, const struct gpiolcd_alert *spec);
void lcd_window_close(struct lcd_windows *windows, struct lcd_window *window);
/* Closes the windows that are called @name: for "" those without a name, for NULL the others. */
void lcd_windows_close_named(struct lcd_windows *windows, const char *name);

/* Moves and cuts the windows so that they lie on a glass of another size. */
void lcd_windows_refit(struct lcd_windows *windows, const struct lcd_geometry *geometry);

/* The place of @window, with what is left of its lifetime. */
struct gpiolcd_window lcd_window_place(const struct lcd_window *window, u64 now_ms);
/* Lists the windows from the bottom up, each with that place. */
void lcd_windows_list(const struct lcd_windows *windows, u64 now_ms, struct gpiolcd_alerts *list);

/* Closes the windows whose time is up. Returns when the next one ends, or LCD_NEVER. */
u64 lcd_windows_expire(struct lcd_windows *windows, u64 now_ms);
/* Lets alerts that cover one another take turns. Returns when the next is due, or LCD_NEVER. */
u64 lcd_windows_turn(struct lcd_windows *windows, u64 now_ms);

#endif
