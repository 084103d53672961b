/* SPDX-License-Identifier: GPL-2.0-only */
/* What the overlays in dts/ take. */
#ifndef LCDCTL_OVERLAYS_H
#define LCDCTL_OVERLAYS_H

#include "parameters.h"

#define MAX_PIN			53
#define BACKPACK_ADDRESS	0x27

enum board { GPIO, PCF8574, MCP23008, MCP23017, NR_BOARDS };

/* As --board takes them. This ends with NULL. */
extern const char *const board_names[];
extern const char *const overlay_names[NR_BOARDS];
static inline bool is_pin(const char *word)
{
	return !strncmp(word, "pin_", strlen("pin_"));
}

/* The board of one of our overlays, or of the stock ones that they replace; or -1. */
int board_of_overlay(const char *overlay);
/* The name of @word ends at an equals sign or a comma. */
bool overlay_takes(enum board board, const char *word);
/* Whether it belongs to some boards only, as a pin or an address does. */
bool describes_the_wiring(const char *word);
/* Whether it sets the display's number or the name of a node. */
bool names_the_display(const char *word);
/* Whether its value is text for the screen. */
bool is_message(const char *word);
/* The nearest name that it does take. */
const char *nearest_parameter(enum board board, const char *word);
/* Whether the board's own tree takes it, as with spi=on. */
bool board_takes(const char *word);

/* Its address, or the overlay's default. */
int overlay_address(enum board board, const struct parameters *parameters);
/* The default of a parameter such as pin_rs, or -1. */
int overlay_default_pin(enum board board, const char *parameter);
/* The GPIOs or ports in use, as a mask. */
u64 overlay_pins(enum board board, const struct parameters *parameters);
/* Adds a parameter to @pins for each pin in use, also for those that have their default. */
void overlay_list_pins(enum board board, const struct parameters *parameters,
		       struct parameters *pins);
/* Returns why such a display cannot work, or NULL. The text lasts until the next call. */
const char *overlay_fault(enum board board, const struct parameters *parameters);

#endif
