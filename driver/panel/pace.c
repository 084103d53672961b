// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting for the controller: by the clock, or with read-back by the busy flag.
 *
 * Turning the bus around to read the flag takes a sixth as long as a write. So
 * the flag also teaches how long a write takes, and once that time has held for
 * a number of writes, most of them wait for it plus a margin instead.
 */

#include <linux/minmax.h>

#include "controller.h"

/* On an expander with slower accesses, a poll outlasts any instruction. */
#define MAX_POLLED_ACCESS_NS	(20 * NSEC_PER_USEC)
/* An RW1063 needs half a clock after its busy flag falls. */
#define RW1063_HALF_CLOCK_NS	1400

#define LEARN_STEP_NS		200
/* A poll that starts later, or takes longer, says nothing about its aim. */
#define PUNCTUAL_NS		1000
#define POLL_ACCESSES		12
#define TRUSTED_STREAK		8
#define POLL_EVERY		32
#define MARGIN_DIVISOR		16

void lcd_pace_start(struct lcd_controller *controller)
{
	controller->polling = true;
	controller->pace = (struct lcd_pace) { .ns = controller->execution_ns / 4 };
}

static u32 after_ready_ns(const struct lcd_controller *controller)
{
	return controller->type == GPIOLCD_CONTROLLER_RW1063 ?
	       RW1063_HALF_CLOCK_NS : 0;
}

static bool any_busy(struct lcd_controller *controller)
{
	unsigned int chip;

	for (chip = 0; chip < controller->bus.chips; chip++)
		if (controller->busy_chips & BIT(chip) &&
		    lcd_bus_read(&controller->bus, chip) & HD44780_STATUS_BUSY)
			return true;
	return false;
}

/* The times count from @start. The poll that found it ready has just ended. */
static void learn(struct lcd_controller *controller, ktime_t start,
		  u32 last_busy_ns, u32 ready_ns)
{
	const struct lcd_bus *bus = &controller->bus;
	struct lcd_pace *pace = &controller->pace;
	bool punctual = ready_ns < pace->ns + PUNCTUAL_NS &&
			bus->latched - start - ready_ns <
			POLL_ACCESSES * bus->access_ns + 2 * PUNCTUAL_NS;

	if (controller->busy_ns > controller->execution_ns)
		return;
	if (last_busy_ns) {
		pace->ns = last_busy_ns + LEARN_STEP_NS;
		pace->streak = 0;
	} else if (controller->busy_with_write && punctual) {
		pace->streak = min(pace->streak + 1, (unsigned int)TRUSTED_STREAK);
	}
}

static void poll(struct lcd_controller *controller)
{
	struct lcd_bus *bus = &controller->bus;
	u32 timeout_ns = 2 * lcd_clear_ns(controller);
	u32 elapsed_ns, last_busy_ns = 0;
	/* From edge to edge, as lcd_bus_wait() counts. */
	ktime_t start = ktime_sub_ns(bus->latched, bus->access_ns);

	lcd_bus_select(bus, LCD_INSTRUCTION, true);
	lcd_bus_wait(bus, controller->pace.ns);
	for (;;) {
		elapsed_ns = min_t(s64, max(ktime_get(), bus->next_rise) - start, timeout_ns);
		if (!any_busy(controller))
			break;
		if (elapsed_ns == timeout_ns) {
			controller->polling = false;
			return;
		}
		last_busy_ns = elapsed_ns;
		/* Sleep through a clear, or a flag that is stuck. */
		if (elapsed_ns > 2 * controller->execution_ns)
			lcd_bus_wait(bus, elapsed_ns / 4);
	}
	learn(controller, start, last_busy_ns, elapsed_ns);
}

static bool may_poll(const struct lcd_controller *controller)
{
	const struct lcd_bus *bus = &controller->bus;

	return controller->polling && controller->busy_chips &&
	       (!bus->can_sleep || bus->access_ns < MAX_POLLED_ACCESS_NS);
}

/* Whether the instruction in progress ends by the clock, after *@ns. */
bool lcd_pace_is_timed(const struct lcd_controller *controller, u32 *ns)
{
	const struct lcd_pace *pace = &controller->pace;

	if (!may_poll(controller)) {
		*ns = controller->busy_ns;
		return true;
	}
	*ns = pace->ns + pace->ns / MARGIN_DIVISOR + after_ready_ns(controller);
	return controller->busy_with_write && pace->streak == TRUSTED_STREAK &&
	       pace->unpolled < POLL_EVERY;
}

/* Waits for the instruction in progress, and selects the next transfer. */
void lcd_pace_wait(struct lcd_controller *controller, enum lcd_register reg,
		   bool reading)
{
	u32 ns;

	if (lcd_pace_is_timed(controller, &ns)) {
		controller->pace.unpolled++;
	} else {
		controller->pace.unpolled = 0;
		poll(controller);
		ns = after_ready_ns(controller);
	}
	lcd_bus_select(&controller->bus, reg, reading);
	lcd_bus_wait(&controller->bus, ns);
}
