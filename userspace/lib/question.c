// SPDX-License-Identifier: GPL-2.0-only
/*
 * A question is an alert that ends with its program. It grabs the keys, so they do not wake the
 * screen saver either. That is how it can tell whether a key came while the display was dark.
 */

#include <linux/input-event-codes.h>
#include <stdlib.h>

#include "files.h"
#include "question.h"

#define NAME		"(question)"
#define KEY_FLAGS	(GPIOLCD_KEYS_REPEAT | GPIOLCD_KEYS_LONG | GPIOLCD_KEYS_PRESSES)
#define LIGHT_US	30000000
/* Steps of the knob that follow one another within this time are a fast turn. */
#define FAST_US		60000
/* After so many quick steps, each grows tenfold, unless the range would have too few of them. */
#define STREAK		15
#define FEWEST_STEPS	10

/* Only its first text raises a window. The others make it a refresh, which takes no turns. */
static int draw(struct gpiolcd_question *question, bool raises)
{
	struct gpiolcd_window place = { .overflow = GPIOLCD_OVERFLOW_MARQUEE };
	struct gpiolcd *frame = gpiolcd_open_frame(question->lcd);
	int flags = GPIOLCD_ALERT_OWNED | question->holds_light * GPIOLCD_ALERT_LIGHT |
		    (raises ? 0 : GPIOLCD_ALERT_REFRESH);
	struct gpiolcd *window = frame ? gpiolcd_open_window(frame, &place, NAME, flags) : NULL;
	int result = !window ? -1 : gpiolcd_write(window, "", 0) ?:
		     question->kind->draw(question, window) ?: gpiolcd_commit(frame);

	gpiolcd_close(window);
	gpiolcd_close(frame);
	return result;
}

static int bring_back(struct gpiolcd_question *question)
{
	question->holds_light = true;
	return gpiolcd_set_visible(question->lcd, true) ?: draw(question, true);
}

struct gpiolcd_question *question_open(struct gpiolcd_question *question, struct gpiolcd *lcd)
{
	/* A frame would hold the question back. */
	while (lcd && lcd->parent)
		lcd = lcd->parent;
	question->timeout_ms = -1;
	question->keys = gpiolcd_open_keys(lcd, GPIOLCD_KEYS_GRAB);
	question->lcd = question->keys ? area_create(lcd) : NULL;
	if (!question->lcd || bring_back(question)) {
		gpiolcd_close_question(question);
		return NULL;
	}
	question->used_us = device_now_us(question->lcd->display);
	return question;
}

void gpiolcd_close_question(struct gpiolcd_question *question)
{
	int before = errno;

	if (!question)
		return;
	if (question->lcd)
		gpiolcd_clear_alert(question->lcd, NAME);
	gpiolcd_close_keys(question->keys);
	gpiolcd_close(question->lcd);
	for (char **item = question->items; item && *item; item++)
		free(*item);
	free(question->items);
	free(question->title);
	free(question);
	errno = before;
}

void gpiolcd_limit_question(struct gpiolcd_question *question, int timeout_ms)
{
	question->timeout_ms = timeout_ms;
}

/* Returns 1, 0 or -1. A question fills the glass, so any window above it covers it. */
static int can_be_seen(struct gpiolcd_question *question)
{
	struct gpiolcd *lcd = question->lcd;
	struct gpiolcd_alerts open;
	struct gpiolcd_info info;

	if (gpiolcd_get_windows(lcd, &open) || device_ioctl(lcd->display, GPIOLCD_GET_INFO, &info))
		return -1;
	if (!open.count || strcmp(open.alerts[open.count - 1].name, NAME) != 0 ||
	    info.features & GPIOLCD_FEATURE_AWAY)
		return 0;
	if (info.features & GPIOLCD_FEATURE_BACKLIGHT && !question->holds_light &&
	    gpiolcd_is_lit(lcd) <= 0)
		return 0;
	return gpiolcd_is_visible(lcd);
}

static long long step_for(struct gpiolcd_question *question, const struct gpiolcd_key_event *event)
{
	long long gap_us = event->time_us - question->last.time_us, step = question->step;
	bool is_quick = event->key >= GPIOLCD_CLOCKWISE ? gap_us > 0 && gap_us < FAST_US :
							  event->action == GPIOLCD_REPEATED;

	question->streak = is_quick && event->key == question->last.key ? question->streak + 1 : 0;
	question->last = *event;
	for (int i = STREAK; i <= question->streak; i += STREAK)
		if ((question->most - question->least) / step >= 10LL * FEWEST_STEPS)
			step *= 10;
	return step;
}

static void move(struct gpiolcd_question *question, const struct gpiolcd_key_event *event)
{
	const struct question_kind *kind = question->kind;
	long long step = step_for(question, event);

	if (kind->toggles && event->key < GPIOLCD_CLOCKWISE)
		question->value ^= event->action != GPIOLCD_REPEATED;
	else if (event->key == KEY_UP || event->key == KEY_DOWN)
		question->value += (event->key == KEY_UP ? step : -step) * kind->up;
	else if (event->key >= GPIOLCD_CLOCKWISE)
		question->value += event->key == GPIOLCD_CLOCKWISE ? step : -step;
	question->value = clamp(question->value, question->least, question->most);
}

static int take_key(struct gpiolcd_question *question, const struct gpiolcd_key_event *event)
{
	int is_seen = can_be_seen(question);

	question->used_us = device_now_us(question->lcd->display);
	if (is_seen <= 0)
		return is_seen ?: bring_back(question);

	if (event->key == KEY_SELECT && event->action == GPIOLCD_PRESSED)
		question->outcome = GPIOLCD_ANSWERED;
	else if (event->key == KEY_SELECT || event->key == KEY_LEFT)
		question->outcome = GPIOLCD_CANCELLED;
	else
		move(question, event);
	question->holds_light = true;
	return draw(question, false);
}

static long long end_us(const struct gpiolcd_question *question)
{
	return end_of_timeout(question->timeout_ms, question->used_us);
}

static long long dark_us(const struct gpiolcd_question *question)
{
	return question->holds_light ? question->used_us + LIGHT_US : NEVER_US;
}

static int own_timeout(const struct gpiolcd_question *question)
{
	return timeout_until(min(end_us(question), dark_us(question)),
			     device_now_us(question->lcd->display));
}

static int follow_clock(struct gpiolcd_question *question)
{
	long long now = device_now_us(question->lcd->display);

	if (now >= end_us(question))
		question->outcome = GPIOLCD_TIMED_OUT;
	if (now < dark_us(question))
		return 0;
	question->holds_light = false;
	return draw(question, false);
}

int gpiolcd_run_question(struct gpiolcd_question *question, bool wait)
{
	struct gpiolcd_key_event event;
	int result = 1;

	if (check_open(question))
		return -1;
	while (!question->outcome && (wait || result)) {
		result = gpiolcd_next_key(question->keys, KEY_FLAGS,
					  wait ? own_timeout(question) : 0, &event);
		if (result < 0 || (result ? take_key(question, &event) : follow_clock(question)))
			return -1;
	}
	return question->outcome;
}

int gpiolcd_question_fd(struct gpiolcd_question *question)
{
	return check_open(question) ?: gpiolcd_keys_fd(question->keys);
}

int gpiolcd_question_timeout(struct gpiolcd_question *question)
{
	/* Without its sign, -1 is the longest time. */
	unsigned int own = own_timeout(question);
	unsigned int keys = gpiolcd_keys_timeout(question->keys, KEY_FLAGS);

	return (int)min(own, keys);
}

int gpiolcd_get_choice(const struct gpiolcd_question *question)
{
	return (int)question->value;
}

const char *gpiolcd_get_number(const struct gpiolcd_question *question)
{
	return question->number;
}
