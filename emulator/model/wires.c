// SPDX-License-Identifier: GPL-2.0-only
/* The wires between the module's lines and the pins of a header or expander. */

#include "model.h"

/* Where these lines go when nothing drives them. The colours are active low. */
#define PULLED_UP	((LINES_PULLED_UP & ~DATA_LINES) | LINES_RGB)

static u32 lines_at(const struct model *model, u32 pins)
{
	unsigned int pin;
	u32 lines = 0;

	for (pin = 0; pin < NR_PINS; pin++)
		if (pins & BIT(pin))
			lines |= model->wires[pin];
	return lines;
}

/* The pins in @inputs are not driven, whatever @high says. */
void wires_drive(struct model *model, u32 high, u32 inputs)
{
	u32 loose = lines_at(model, inputs);

	pins_set(model, lines_at(model, high & ~inputs) | (loose & PULLED_UP),
		 loose & DATA_LINES);
}

/* The levels at the pins. A button's pin is high only with its pull-up on. */
u32 wires_sense(struct model *model, u32 pull_ups)
{
	u32 lines = pins_get(model, DATA_LINES) & ~LINES_BUTTONS;

	lines |= lines_at(model, pull_ups) & LINES_BUTTONS & ~model->knobs.pressed;
	return wires_of(model, lines);
}

/* The pins that are wired to any of @lines. */
u32 wires_of(const struct model *model, u32 lines)
{
	unsigned int pin;
	u32 pins = 0;

	for (pin = 0; pin < NR_PINS; pin++)
		if (lines & model->wires[pin])
			pins |= BIT(pin);
	return pins;
}
