// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the controllers hold the frame: sends the planner's steps, starts over
 * when they did not arrive, and carries out the repair in pieces so short that
 * a new frame never waits long for one.
 *
 * Between two updates the bus is parked, and may have had stray pulses. So each
 * update opens with a resynchronisation or with unpark(), and ends with park().
 */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "panel.h"
#include "trace.h"

#define POWER_UP_NS	(40 * NSEC_PER_MSEC)
/* How many times an update is checked by reading, and sent again if it is wrong. */
#define VERIFIED_ATTEMPTS	2

void lcd_panel_power_up(struct lcd_panel *panel)
{
	lcd_pace_by_clock(&panel->controller.pace, POWER_UP_NS);
	lcd_panel_need(panel, LCD_NEED_INIT);
}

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

static void resync(struct lcd_panel *panel, bool hidden)
{
	lcd_controller_resync(&panel->controller, panel->frame.function, hidden);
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
	resync(panel, panel->need == LCD_NEED_REDRAW);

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

/* Returns whether the bus has worked. If not, the panel needs a redraw. */
static bool park(struct lcd_panel *panel)
{
	struct lcd_controller *controller = &panel->controller;
	int err = controller->bus->ops->park(controller->bus);

	lcd_health_note(&panel->health, err);
	if (!err)
		return true;

	/*
	 * The panel may have lost power with its expander. Or E was left high,
	 * and its fall can start a Clear.
	 */
	lcd_pace_by_clock(&controller->pace, max_t(u32, POWER_UP_NS, controller->pace.clear_ns));
	lcd_panel_need(panel, LCD_NEED_REDRAW);
	panel->repair = LCD_REPAIR_DONE;
	return false;
}

static bool end_update(struct lcd_panel *panel)
{
	struct lcd_pace *pace = &panel->controller.pace;

	/*
	 * Read the busy flag before the bus is parked. After a stray pulse it would be
	 * another bit.
	 */
	lcd_pace_set_busy(pace, 0, lcd_pace_wait(pace, panel->controller.bus), false);
	panel->parked_function = panel->planner.shadow.function;
	panel->parked_chip = panel->frame.cursor_chip;
	panel->parked_address = panel->planner.shadow.address[panel->parked_chip];
	return park(panel);
}

/* Tells by reading whether the controllers are as they were parked. */
static bool is_undisturbed(struct lcd_panel *panel)
{
	u8 address = panel->parked_address & ~HD44780_DDRAM_ADDRESS;

	if (panel->controller.wiring.width == 4)
		return lcd_controller_in_step(&panel->controller);
	/* On eight lines only the address shows a reset. A repair checks everything anyway. */
	if (panel->repair || panel->parked_address & LCD_UNKNOWN)
		return true;
	if (lcd_controller_status(&panel->controller, panel->parked_chip) != address)
		return false;
	/* A reset sets the address to 0, so that proves nothing. But it also selects one line. */
	return address || (panel->parked_function & HD44780_FUNCTION_TWO_LINES &&
			   lcd_controller_has_two_lines(&panel->controller));
}

/* Returns whether a plan may be sent. If not, the panel needs a redraw. */
static bool unpark(struct lcd_panel *panel)
{
	/* Parking checks that the expander answers, before a whole frame is sent to it. */
	if (!park(panel))
		return false;
	if (panel->state == LCD_STATE_OK) {
		if (!is_undisturbed(panel))
			lcd_panel_need(panel, LCD_NEED_REDRAW);
	} else if (panel->guarded) {
		lcd_controller_guard(&panel->controller, panel->parked_function);
	}
	return !panel->need;
}

static void send_light(struct lcd_panel *panel)
{
	struct lcd_bus *bus = panel->controller.bus;

	if (panel->lit != panel->sent_lit)
		bus->ops->set_light(bus, panel->lit);
	panel->sent_lit = panel->lit;
}

/* One attempt. If panel->need is set afterwards, it has failed. */
static void show_once(struct lcd_panel *panel, bool check, bool verify)
{
	bool fresh = panel->need;

	trace_gpiolcd_pass(panel->controller.bus, panel->need);
	if (fresh) {
		send_light(panel);
		start_over(panel);
	}
	/* unpark() will move the address counter. */
	if (panel->guarded || panel->state == LCD_STATE_OK)
		lcd_planner_doubt_address(&panel->planner);
	lcd_plan_changes(&panel->planner, &panel->frame);

	if (!panel->planner.plan.count) {
		if (panel->lit != panel->sent_lit && park(panel)) {
			send_light(panel);
			park(panel);
		} else if (check && !panel->need) {
			park(panel);
		}
		return;
	}
	if (!fresh && !unpark(panel))
		return;

	send_light(panel);
	send_plan(panel);
	if (verify && !in_step(panel))
		lcd_panel_need(panel, LCD_NEED_REDRAW);
	end_update(panel);
}

void lcd_panel_show(struct lcd_panel *panel, bool check)
{
	unsigned int attempts = 0;

	do {
		show_once(panel, check, attempts++ < VERIFIED_ATTEMPTS);
	} while (panel->need && lcd_bus_works(&panel->health));
}

void lcd_panel_repair(struct lcd_panel *panel)
{
	trace_gpiolcd_repair(panel->controller.bus, panel->repair);
	switch (panel->repair) {
	case LCD_REPAIR_DONE:
		return;
	case LCD_REPAIR_RESYNC:
		if (!park(panel))
			return;
		resync(panel, true);
		lcd_planner_suspect(&panel->planner);
		panel->repair = LCD_REPAIR_HOME;
		break;
	case LCD_REPAIR_HOME:
		if (!unpark(panel))
			return;
		return_home(panel);
		panel->repair = LCD_REPAIR_RAM;
		break;
	case LCD_REPAIR_RAM:
		if (!unpark(panel))
			return;
		if (!lcd_plan_repair(&panel->planner, &panel->frame,
				     panel->state == LCD_STATE_OK ?
				     LCD_STEP_CHECK : LCD_STEP_WRITE))
			panel->repair = LCD_REPAIR_DONE;
		send_plan(panel);
		break;
	}
	end_update(panel);
}

void lcd_panel_hand_over(struct lcd_panel *panel)
{
	struct lcd_controller *controller = &panel->controller;

	panel->lit = false;
	send_light(panel);
	lcd_controller_resync(controller, 0, false);
	lcd_controller_command(controller, HD44780_CONTROL);
	lcd_controller_command(controller, HD44780_CLEAR);
	lcd_controller_command(controller, HD44780_FUNCTION | HD44780_FUNCTION_8_BITS);
	park(panel);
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
	/* Only now, as this moves the address counter. */
	resync(panel, true);
	read_block(panel, ram->chip, HD44780_CGRAM_ADDRESS, ram->cgram,
		   sizeof(ram->cgram));
	read_block(panel, ram->chip, HD44780_DDRAM_ADDRESS, ram->ddram,
		   sizeof(ram->ddram));
	return end_update(panel) && panel->state == LCD_STATE_OK ? 0 : -EIO;
}

int lcd_panel_self_test(struct lcd_panel *panel,
			struct gpiolcd_self_test *result)
{
	resync(panel, false);
	lcd_self_test(&panel->controller, result);
	lcd_panel_need(panel, LCD_NEED_INIT);
	return end_update(panel) ? 0 : -EIO;
}
