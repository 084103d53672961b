// SPDX-License-Identifier: GPL-2.0-only
/*
 * The background work that makes the panel follow the screen. One pass takes
 * a frame, sends what differs, reports that, and then does one stage of a
 * repair. Edits that arrive meanwhile merge into the next frame.
 */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "compat.h"
#include "device.h"

/* With read-back, a panel that does not answer is looked for this often. */
#define ABSENT_RETRY_MS	500U

static struct workqueue_struct *workqueue;

/* The values that a pass copies while it holds the lock, apart from the frame. */
struct pass {
	unsigned long edited;
	unsigned int refresh_interval_ms;
	bool check;	/* fsync() wants to know whether the bus works */
	bool last;	/* before suspend, shutdown or removal */
};

static void take_requests(struct gpiolcd *lcd)
{
	const struct lcd_screen *screen = &lcd->screen;

	lockdep_assert_held(&lcd->bus_lock);
	lockdep_assert_held(&lcd->lock);
	if (screen->requests & LCD_REQUEST_LIGHT_ON)
		lcd->light.on = true;
	if (screen->requests & LCD_REQUEST_LIGHT_OFF)
		lcd->light.on = false;
	if (screen->requests & LCD_REQUEST_LEVELS) {
		memcpy(lcd->light.levels, lcd->wanted_levels, sizeof(lcd->wanted_levels));
		lcd->light.pending = true;
	}
	if (screen->requests & LCD_REQUEST_REDRAW)
		lcd_panel_need(&lcd->panel, LCD_NEED_REDRAW);
	if (screen->requests & LCD_REQUEST_INIT)
		lcd_panel_need(&lcd->panel, LCD_NEED_INIT);
	lcd_panel_configure(&lcd->panel, screen->settings.character_rom,
			    screen->settings.execution_time_us);
	lcd->panel.guarded = screen->settings.refresh_interval_ms;
}

static void take_frame(struct gpiolcd *lcd, struct pass *pass)
{
	struct lcd_schedule *schedule = &lcd->schedule;
	struct lcd_screen *screen = &lcd->screen;
	ktime_t now = ktime_get();
	enum lcd_light_state light;
	bool flashing, idle, blanked, blank, dark, visible;

	mutex_lock(&lcd->lock);
	if (lcd_light_follow(&lcd->light))
		screen->requests |= LCD_REQUEST_END_FLASH | LCD_REQUEST_WAKE;
	take_requests(lcd);

	schedule->next = KTIME_MAX;
	flashing = lcd_schedule_flash(schedule, screen->requests, now);
	lcd_schedule_watch(schedule, screen, now);
	lcd->light.held = lcd_schedule_hold(schedule, screen, now);
	idle = !lcd->light.held &&
	       lcd_schedule_idle(schedule, screen->settings.idle_timeout_sec, now);
	blanked = READ_ONCE(lcd->blanked);
	/* The screen saver takes the light from an alert, but never its text. */
	blank = (idle && !schedule->has_alert) || blanked;
	dark = idle || blanked ||
	       (!lcd->light.held &&
		lcd_schedule_idle(schedule, screen->settings.light_timeout_sec, now));
	visible = !blank && screen->modes & GPIOLCD_MODE_DISPLAY;
	lcd_schedule_note(schedule, lcd_marquee_advance(screen, ktime_to_ms(now), visible));
	pass->check = screen->requests & LCD_REQUEST_CHECK;
	pass->last = lcd->phase != LCD_RUNNING;
	screen->requests = 0;

	lcd_view_take(&lcd->view, screen);
	lcd_charset_render(&lcd->charset, &lcd->panel.frame, &lcd->view, screen);
	lcd_schedule_blink(schedule, screen, &lcd->view, lcd->panel.frame.ram,
			   screen->settings.blink && visible && !pass->last, now);
	if (blank)
		lcd->panel.frame.control = 0;

	pass->edited = lcd->edited;
	pass->refresh_interval_ms = screen->settings.refresh_interval_ms;
	if (lcd->phase == LCD_REMOVED)
		light = LCD_LIGHT_IDLE;
	else if (lcd->light.on || lcd->light.held || flashing)
		light = dark ? LCD_LIGHT_IDLE : LCD_LIGHT_ON;
	else
		light = LCD_LIGHT_OFF;
	if (light != lcd->light.state)
		lcd_backlight_mirror(lcd, light == LCD_LIGHT_ON);
	lcd_light_set(&lcd->light, light);
	mutex_unlock(&lcd->lock);
}

void lcd_notify_state(struct gpiolcd *lcd)
{
	/* Pairs with lcd_node_register(), before which the updater runs already. */
	struct kernfs_node *node = smp_load_acquire(&lcd->state_node);

	if (node)
		sysfs_notify_dirent(node);
}

static void report(struct gpiolcd *lcd, const struct pass *pass)
{
	enum lcd_state state = lcd->panel.state;

	if (state == LCD_STATE_ABSENT && lcd->state != state && lcd_bus_works(&lcd->panel.health))
		lcd_warn(lcd, "panel does not answer; using timed writes\n");
	else if (state == LCD_STATE_OK && lcd->state == LCD_STATE_ABSENT)
		dev_info_ratelimited(lcd->panel.health.dev, "panel answers again\n");

	if (state != lcd->state) {
		WRITE_ONCE(lcd->state, state);
		lcd_notify_state(lcd);
	}
	/* Pairs with has_shown(), whose caller goes on to read the health. */
	smp_store_release(&lcd->shown, pass->edited);
	wake_up_all(&lcd->progress);
}

static void repair(struct gpiolcd *lcd, const struct pass *pass)
{
	unsigned int interval_ms = pass->refresh_interval_ms;
	struct lcd_schedule *schedule = &lcd->schedule;
	struct lcd_panel *panel = &lcd->panel;
	ktime_t now = ktime_get();

	if (panel->state == LCD_STATE_ABSENT)
		interval_ms = min_not_zero(interval_ms, ABSENT_RETRY_MS);
	if (!panel->repair && !lcd_schedule_repair(schedule, interval_ms, now))
		return;

	/*
	 * Run again at once, even after the last stage: the next pass sends what was found
	 * wrong.
	 */
	schedule->next = now;
	if (!panel->repair) {
		schedule->repair_start = now;
		panel->repair = LCD_REPAIR_RESYNC;
	}
	lcd_panel_repair(panel);
}

static void set_timer(struct hrtimer *timer, ktime_t time)
{
	if (time == KTIME_MAX)
		hrtimer_try_to_cancel(timer);
	else if (!hrtimer_active(timer) || hrtimer_get_expires(timer) != time)
		hrtimer_start(timer, time, HRTIMER_MODE_ABS);
}

/* A write does not bring a retry forward. fsync() waits for the next one. */
static bool may_use_bus(const struct lcd_health *health, const struct pass *pass)
{
	if (pass->last)
		return health->state != LCD_BUS_STALLED;
	return lcd_bus_works(health) || ktime_get() >= health->retry;
}

static void run_pass(struct gpiolcd *lcd)
{
	struct lcd_health *health = &lcd->panel.health;
	struct pass pass;

	lockdep_assert_held(&lcd->bus_lock);
	take_frame(lcd, &pass);
	/* A mere pause does not keep the light on over a suspend, or the last words back. */
	if (!lcd->binding || lcd->lent || (lcd->paused_by && !pass.last)) {
		report(lcd, &pass);
		return;
	}
	lcd_light_show(&lcd->light);
	lcd->panel.lit = lcd->light.state == LCD_LIGHT_ON;
	if (may_use_bus(health, &pass)) {
		/* A redraw restores everything, so it counts as a repair. */
		if (lcd->panel.need)
			lcd->schedule.repair_start = ktime_get();
		lcd_panel_show(&lcd->panel, pass.check);
		report(lcd, &pass);
	}
	if (lcd_bus_works(health) && !pass.last)
		repair(lcd, &pass);
	if (!lcd_bus_works(health))
		lcd->schedule.next = min(lcd->schedule.next, health->retry);
}

static void update(struct work_struct *work)
{
	struct gpiolcd *lcd = container_of(work, struct gpiolcd, work);

	mutex_lock(&lcd->bus_lock);
	run_pass(lcd);

	mutex_lock(&lcd->lock);
	if (lcd->phase == LCD_RUNNING)
		set_timer(&lcd->timer, lcd->schedule.next);
	mutex_unlock(&lcd->lock);
	mutex_unlock(&lcd->bus_lock);
}

static enum hrtimer_restart timer_expired(struct hrtimer *timer)
{
	queue_work(workqueue, &container_of(timer, struct gpiolcd, timer)->work);
	return HRTIMER_NORESTART;
}

void lcd_commit(struct gpiolcd *lcd)
{
	lockdep_assert_held(&lcd->lock);
	WRITE_ONCE(lcd->edited, lcd->edited + 1);
	if (lcd->phase == LCD_RUNNING)
		queue_work(workqueue, &lcd->work);
	mutex_unlock(&lcd->lock);
}

void lcd_set_phase(struct gpiolcd *lcd, enum lcd_phase phase)
{
	if (lcd_lock(lcd))
		return;
	/*
	 * Queue the work under the same lock as the change of phase, so that this pass is
	 * the last.
	 */
	queue_work(workqueue, &lcd->work);
	WRITE_ONCE(lcd->phase, phase);
	mutex_unlock(&lcd->lock);

	if (phase != LCD_RUNNING)
		hrtimer_cancel(&lcd->timer);
	flush_work(&lcd->work);
	wake_up_all(&lcd->progress);
}

void lcd_updater_init(struct gpiolcd *lcd)
{
	mutex_init(&lcd->lock);
	mutex_init(&lcd->bus_lock);
	init_waitqueue_head(&lcd->progress);
	INIT_WORK(&lcd->work, update);
	hrtimer_setup(&lcd->timer, timer_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	lcd->phase = LCD_SUSPENDED;
}

/* The priority is that of any program, because some buses keep the CPU busy while they send. */
int lcd_workqueue_create(void)
{
	workqueue = alloc_workqueue("gpiolcd", WQ_UNBOUND, 0);
	return workqueue ? 0 : -ENOMEM;
}

void lcd_workqueue_destroy(void)
{
	destroy_workqueue(workqueue);
}
