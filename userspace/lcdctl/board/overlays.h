/* SPDX-License-Identifier: GPL-2.0-only */
/* What the overlays in dts/ take. */
#ifndef LCDCTL_OVERLAYS_H
#define LCDCTL_OVERLAYS_H

#include "parameters.h"

#define MAX_PIN			53
#define BACKPACK_ADDRESS	0x27

enum board { GPIO, PCF8574, MCP23008, MCP23017, NR_BOARDS };

/* A CHOICE is one of a few words, a TEXT is a name, and a MESSAGE is for the screen. */
enum parameter_kind { UNKNOWN_KIND, FLAG, NUMBER, PIN, CHOICE, TEXT, MESSAGE };

/* The pins of LOW_DATA and of COLOURS are in use together, as soon as one of them is named. */
enum parameter_set { NO_SET, OPTIONAL, LOW_DATA, COLOURS, NAMING };

struct parameter_fact {
	const char *name;
	unsigned long boards;		/* whose overlay takes it, as a mask */
	enum parameter_kind kind;
	const char *property;		/* that it sets on a backpack, or NULL */
	const char *attribute;		/* in sysfs, or NULL */
	enum parameter_set set;
	int usual;			/* the default of a number that every display needs */

	int gpio, port;			/* the defaults of a pin, or -1 */
	const char *signal;		/* the module's name for that line */
	int module_pin, plate_pin;
};

/* This ends with an entry that is all zero. */
extern const struct parameter_fact parameter_facts[];

#define for_each_fact(fact)	\
	for (const struct parameter_fact *(fact) = parameter_facts; (fact)->name; (fact)++)

/* The name of @word ends at an equals sign or a comma. An unknown one gets the last entry. */
const struct parameter_fact *fact_of(const char *word);

/* The names that --board takes. The list ends with NULL. */
extern const char *const board_names[];
extern const char *const overlay_names[NR_BOARDS];

static inline bool is_pin(const char *word)
{
	return fact_of(word)->kind == PIN;
}

/* Whether its value is text for the screen. */
static inline bool is_message(const char *word)
{
	return fact_of(word)->kind == MESSAGE;
}

/* Whether it sets the display's number or the name of a node. */
static inline bool names_the_display(const char *word)
{
	return fact_of(word)->set == NAMING;
}

/* The board of one of our overlays, or of the stock ones that they replace; or -1. */
int board_of_overlay(const char *overlay);
bool overlay_takes(enum board board, const char *word);
/* Whether it belongs to some boards only, as a pin or an address does. */
bool describes_the_wiring(const char *word);
/* Returns the parameter of the board's overlay that is most like @word. */
const char *nearest_parameter(enum board board, const char *word);
/* Whether the board's own tree takes it, as with spi=on. */
bool board_takes(const char *word);

/* Returns the I2C address in the parameters, or the overlay's default. */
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
