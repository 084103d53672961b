// SPDX-License-Identifier: GPL-2.0-only
/* Whether setup is for a display that is there already, or for another. */

#include "board/i2c.h"
#include "choice.h"
#include "common/dialogue.h"
#include "survey.h"

/* How sure it is that the flags mean a display that is there already. */
enum match { NO_MATCH, BY_OMISSION, BY_DEFAULT_PINS, BY_NAME };

static enum match match_pins(const struct known_display *known, const struct request *request)
{
	static struct parameters pins;

	if (!names_gpios(request) || (!request->setup.pins && !request->setup.yes))
		return NO_MATCH;
	if (request->setup.pins)
		set_pins(&pins, request->setup.pins);
	for_each_word(word, &pins)
		if (known->pins >> parameters_peek(&pins, word, 0) & 1)
			return BY_NAME;
	if (known->pins & overlay_pins(GPIO, &pins))
		return BY_DEFAULT_PINS;
	/* Flags that name neither RS nor E change a display, rather than add one. */
	if (request->setup.yes && !known->mainline && !parameters_get(&pins, "pin_rs") &&
	    !parameters_get(&pins, "pin_en"))
		return BY_OMISSION;
	return NO_MATCH;
}

static bool has_named_chip(const struct known_display *known, const struct request *request)
{
	return known->address == request->setup.address &&
	       (known->bus == UNSET || known->bus == request->bus ||
		(request->bus == UNSET && (known->bus == header_bus() || header_bus() < 0)));
}

static const struct known_display *find_named(const struct inventory *inventory,
				      const struct request *request)
{
	const struct known_display *named = NULL;
	enum match best = NO_MATCH;

	for_each_known(known, inventory) {
		enum match match = known->board == GPIO ? match_pins(known, request) :
				   has_named_chip(known, request) ? BY_NAME : NO_MATCH;

		if (match > best) {
			best = match;
			named = known;
		}
	}
	return named;
}

/* With --yes, flags that name no chip, pin or board mean the only display. */
static const struct known_display *assume_display(const struct inventory *inventory,
					  const struct request *request)
{
	const struct known_display *first = inventory->displays;
	bool names_hardware = request->setup.address != UNSET || request->setup.pins ||
			      request->setup.board != UNSET ||
			      (request->bus != UNSET && request->bus != first->bus);

	if (!inventory->count)
		return NULL;
	if (!names_hardware && (inventory->count == 1 || first->mainline))
		return first;
	if (!names_hardware)
		fail("there are %d displays; name one with --address, or with one of its --pins",
		     inventory->count);

	/* Other hardware takes the place of /dev/lcd only if no display works. */
	for_each_known(known, inventory)
		if (*known->device &&
		    (known->bus == UNSET || chip_answers(known->bus, known->address)))
			return NULL;
	return first->number ? NULL : first;
}

const struct known_display *choose_display(const struct inventory *inventory,
				   const struct request *request)
{
	const struct known_display *named = find_named(inventory, request);

	if (named)
		return named;
	if (request->setup.yes)
		return assume_display(inventory, request);

	for_each_known(known, inventory)
		printf("There is a display: %s.\n", describe_known_display(known));
	for_each_known(known, inventory) {
		const char *otherwise = known + 1 == inventory->displays + inventory->count ?
					" If not, another is added." : "";

		if (known->mainline ?
		    ask_yes_no("Mainline's driver runs /dev/lcd. Move it to gpiolcd, which "
			       "runs the same programs?%s", otherwise) :
		    ask_yes_no("Set /dev/lcd%.0d up again?%s", known->number, otherwise))
			return known;
	}
	return NULL;
}

static bool is_taken(const struct inventory *inventory, int number)
{
	for_each_known(known, inventory)
		if (known->number == number)
			return true;
	return exists("/sys/class/misc/lcd%.0d", number);
}

int free_number(const struct inventory *inventory)
{
	for (int number = 0; number <= MAX_NUMBER; number++)
		if (!is_taken(inventory, number))
			return number;
	fail("there are eight displays already");
}
