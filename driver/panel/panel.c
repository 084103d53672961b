// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the controllers hold the frame: sends the planner's steps, starts over
 * when they did not arrive, and carries out the repair in pieces so short that
 * a new frame never waits long for one.
 */

#include <linux/delay.h>
#include <linux/errno.h>

#include "panel.h"
#include "selftest.h"

#define POWER_UP_MS	40
#define ATTEMPTS	3

void lcd_panel_configure(struct lcd_panel *panel, enum gpiolcd_rom rom,
			 unsigned int execution_us)
{
	struct lcd_controller *controller = &panel->controller;
	u32 execution_ns = execution_us * NSEC_PER_USEC;

	/* A time that had to be raised has probably garbled the panel. */
	if (rom != controller->rom || execution_ns > controller->pace.execution_ns)
		lcd_panel_need(panel, LCD_NEED_REDRAW);
	controller->rom = rom;
	lcd_controller_set_speed(controller, execution_ns);
}

void lcd_panel_set_light(struct lcd_panel *panel, bool lit)
{
	struct lcd_bus *bus = panel->controller.bus;

	if (lit != panel->lit)
		bus->ops->set_light(bus, lit);
	panel->lit = lit;
}

static bool holds(struct lcd_controller *controller, const struct lcd_step *step)
{
	/* Not every controller stores the unused bits of CGRAM. */
	u8 mask = step->index < LCD_RAM_CGRAM ? 0xff : HD44780_DOTS;
	unsigned int chip;
	u8 differing = 0;

	for (chip = 0; chip < controller->wiring.chips; chip++)
		if (step->chips & BIT(chip))
			differing |= lcd_controller_read(controller, chip) ^ step->value;
	return !(differing & mask);
}

static void send_plan(struct lcd_panel *panel)
{
	struct lcd_controller *controller = &panel->controller;
	const struct lcd_step *step = panel->planner.plan.steps;
	const struct lcd_step *end = step + panel->planner.plan.count;

	for (; step < end; step++) {
		if (step->kind == LCD_STEP_FUNCTION)
			lcd_controller_set_function(controller, step->value);
		else if (step->kind == LCD_STEP_INSTRUCTION)
			lcd_controller_write(controller, step->chips, LCD_INSTRUCTION, step->value);
		else if (step->kind == LCD_STEP_WRITE)
			lcd_controller_write(controller, step->chips, LCD_DATA, step->value);
		else if (!holds(controller, step))
			panel->planner.shadow.ram[step->index] = LCD_UNKNOWN;
	}
}

static void resync(struct lcd_panel *panel)
{
	struct lcd_bus *bus = panel->controller.bus;

	/* An expander that lost power has lost this pin too. */
	bus->ops->set_light(bus, panel->lit);
	lcd_controller_resync(&panel->controller, panel->frame.function);
	lcd_planner_forget_modes(&panel->planner);
	panel->planner.shadow.function = panel->frame.function;
	if (panel->read_back)
		panel->state = lcd_controller_answers(&panel->controller) ?
			       LCD_STATE_OK : LCD_STATE_ABSENT;
}

/* The only way to undo a stray display shift. */
static void return_home(struct lcd_panel *panel)
{
	lcd_controller_command(&panel->controller, HD44780_HOME);
	lcd_planner_forget_modes(&panel->planner);
}

static void start_over(struct lcd_panel *panel)
{
	if (panel->need == LCD_NEED_POWER_UP)
		msleep(POWER_UP_MS);
	resync(panel);

	if (panel->need == LCD_NEED_REDRAW) {
		return_home(panel);
		lcd_planner_forget(&panel->planner);
	} else {
		lcd_controller_command(&panel->controller, HD44780_CONTROL);
		lcd_controller_command(&panel->controller, HD44780_CLEAR);
		lcd_planner_cleared(&panel->planner);
	}
	panel->need = LCD_NEED_NOTHING;
	panel->repair = LCD_REPAIR_DONE;
}

/* A lost or an extra strobe leaves the address counter somewhere else. */
static bool in_step(struct lcd_panel *panel)
{
	const struct lcd_frame *frame = &panel->frame;

	if (panel->state != LCD_STATE_OK)
		return true;
	return lcd_controller_status(&panel->controller, frame->cursor_chip) ==
	       frame->cursor_address && !panel->controller.pace.timed_out;
}

static int finish(struct lcd_panel *panel)
{
	struct lcd_controller *controller = &panel->controller;
	struct lcd_bus *bus = controller->bus;

	bus->ops->hold(bus, 0);
	panel->error = bus->ops->finish(bus);
	if (!panel->error)
		return 0;
	/* A failure may have left E high, and its fall can start anything. */
	lcd_pace_by_clock(&controller->pace, controller->pace.clear_ns);
	lcd_panel_need(panel, LCD_NEED_REDRAW);
	panel->repair = LCD_REPAIR_DONE;
	return -EIO;
}

/* Sends what differs from panel->frame. Returns -EIO if the bus fails. */
int lcd_panel_show(struct lcd_panel *panel)
{
	unsigned int attempt;
	int err = 0;

	for (attempt = 1; attempt <= ATTEMPTS; attempt++) {
		if (panel->need)
			start_over(panel);
		lcd_plan_changes(&panel->planner, &panel->frame);
		if (!panel->planner.plan.count)
			return 0;

		send_plan(panel);
		if (attempt < ATTEMPTS && !in_step(panel))
			lcd_panel_need(panel, LCD_NEED_REDRAW);
		err = finish(panel);
		if (!panel->need)
			break;
	}
	return err;
}

/*
 * Takes panel->repair one stage further. What a stage finds out, a failing bus
 * included, the next lcd_panel_show() acts on.
 */
void lcd_panel_repair(struct lcd_panel *panel)
{
	switch (panel->repair) {
	case LCD_REPAIR_DONE:
		return;
	case LCD_REPAIR_RESYNC:
		resync(panel);
		lcd_planner_suspect(&panel->planner);
		panel->repair = LCD_REPAIR_HOME;
		break;
	case LCD_REPAIR_HOME:
		return_home(panel);
		panel->repair = LCD_REPAIR_RAM;
		break;
	case LCD_REPAIR_RAM:
		if (!lcd_plan_repair(&panel->planner, &panel->frame,
				     panel->state == LCD_STATE_OK ?
				     LCD_STEP_CHECK : LCD_STEP_WRITE))
			panel->repair = LCD_REPAIR_DONE;
		send_plan(panel);
		break;
	}
	finish(panel);
}

static void read_block(struct lcd_panel *panel, unsigned int chip,
		       u8 instruction, u8 *bytes, unsigned int count)
{
	lcd_controller_write(&panel->controller, BIT(chip), LCD_INSTRUCTION,
			     instruction);
	while (count--)
		*bytes++ = lcd_controller_read(&panel->controller, chip);
}

int lcd_panel_read_ram(struct lcd_panel *panel, struct gpiolcd_ram *ram)
{
	if (panel->state != LCD_STATE_OK)
		return -EIO;

	ram->address = lcd_controller_status(&panel->controller, ram->chip) &
		       ~HD44780_STATUS_BUSY;
	read_block(panel, ram->chip, HD44780_CGRAM_ADDRESS, ram->cgram,
		   sizeof(ram->cgram));
	read_block(panel, ram->chip, HD44780_DDRAM_ADDRESS, ram->ddram,
		   sizeof(ram->ddram));
	lcd_planner_forget_modes(&panel->planner);
	return finish(panel);
}

int lcd_panel_self_test(struct lcd_panel *panel,
			struct gpiolcd_self_test *result)
{
	resync(panel);
	lcd_self_test(&panel->controller, result);
	lcd_panel_need(panel, LCD_NEED_INIT);
	return finish(panel);
}
