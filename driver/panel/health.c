// SPDX-License-Identifier: GPL-2.0-only
/*
 * What happens when the bus fails:
 *
 *   WORKING  A failure is tried again at once, by a redraw: most are a dip in the
 *            supply or one lost transfer. A third in a row makes it FAILING.
 *   FAILING  Tried every half second. Edits are kept, and fsync() fails.
 *   STALLED  The same after a time-out, but tried every two seconds, as each
 *            attempt keeps the bus's other users out. Shutdown makes none.
 *
 * One success makes it WORKING again.
 */

#include <linux/device.h>

#include "health.h"

#define FAILURES_FORGIVEN	2
#define FAILING_RETRY_MS	500
#define STALLED_RETRY_MS	2000

/* Only changes are logged, and at a limited rate, because a contact may be loose. */
void lcd_health_note(struct lcd_health *health, int err)
{
	bool stalled = err == -ETIMEDOUT;

	if (!err) {
		if (!lcd_bus_works(health))
			dev_info_ratelimited(health->dev, "the expander answers again\n");
		WRITE_ONCE(health->state, LCD_BUS_WORKING);
		health->failures = 0;
		return;
	}

	if (lcd_bus_works(health)) {
		if (!stalled && health->failures++ < FAILURES_FORGIVEN)
			return;
		dev_err_ratelimited(health->dev, "the expander does not answer (%d); retrying\n",
				    err);
	}
	WRITE_ONCE(health->state, stalled ? LCD_BUS_STALLED : LCD_BUS_FAILING);
	health->retry = ktime_add_ms(ktime_get(), stalled ? STALLED_RETRY_MS : FAILING_RETRY_MS);
}
