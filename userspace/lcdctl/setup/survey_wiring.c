// SPDX-License-Identifier: GPL-2.0-only
/* Gets the first text onto the glass. It measures what it can, and asks about the rest. */

#include "board/i2c.h"
#include "common/dialogue.h"
#include "doctor/module.h"
#include "survey.h"

static void flip_light(struct trial *trial)
{
	struct parameters *parameters = &trial->entry.parameters;

	set_flag(parameters, "bl_active_low", !parameters_peek(parameters, "bl_active_low", 0));
	trial_show(trial, "Hello");
}

/*
 * Asks whether the user sees the trial's Hello. The light is settled first, because a blue or black
 * module shows nothing without it.
 */
static bool is_seen(struct trial *trial, const struct request *request)
{
	if (request->setup.light == UNSET && trial->entry.board <= PCF8574 &&
	    !trial_has_fixed_pins(trial) &&
	    trial->display.info.features & GPIOLCD_FEATURE_BACKLIGHT &&
	    !ask_yes_no("Is the light on?")) {
		flip_light(trial);
		if (!ask_yes_no("Is it on now?"))
			flip_light(trial);
	}
	return ask_yes_no("Does it say Hello? If it is blank or solid, turn the contrast "
			  "trimmer first.");
}

static bool shows_text(struct trial *trial, const struct request *request)
{
	trial_show(trial, "Hello");
	return is_seen(trial, request);
}

static bool works_with_time(struct trial *trial, int us, const char *question)
{
	set_number(&trial->entry.parameters, "exec_us", us, UNSET);
	trial->has_new_time = true;
	trial_show(trial, "Hello, 0123456789");
	return ask_yes_no("%s", question);
}

/* Tries the slowest time first, so that a module with another fault costs only one question. */
static bool works_more_slowly(struct trial *trial)
{
	struct parameters *parameters = &trial->entry.parameters;
	const int *us = slower_times, *slowest = slower_times;
	int before = parameters_peek(parameters, "exec_us", UNSET);

	while (slowest[1])
		slowest++;
	if (before >= *slowest)
		return false;
	puts("Some modules are slow. Trying a much longer time for each instruction.");
	if (!works_with_time(trial, *slowest, "Does it say Hello now, followed by digits?")) {
		set_number(parameters, "exec_us", before, UNSET);
		return false;
	}
	puts("Looking for the shortest time that works.");
	while (us < slowest &&
	       (*us <= before || !works_with_time(trial, *us, "Is all of it right?")))
		us++;
	printf("It works with %d microseconds, so with a margin it gets exec_us=%d.\n", *us,
	       with_margin(*us));
	set_number(parameters, "exec_us", with_margin(*us), UNSET);
	return true;
}

/* Returns false if these pins cannot be a backpack's. */
static bool take_pins(struct trial *trial, const struct request *request,
		      const struct backpack *backpack)
{
	struct parameters *parameters = &trial->entry.parameters;
	const char *fault;

	remove_pins(parameters);
	if (!set_pins(parameters, backpack->pins)) {
		puts("That is not a list of pins.");
		return false;
	}
	fault = overlay_fault(PCF8574, parameters);
	if (fault) {
		printf("That cannot work: %s.\n", fault);
		return false;
	}
	if (request->setup.light == UNSET)
		set_flag(parameters, "bl_active_low", backpack->light_is_low);
	return true;
}

/* If a backpack cannot be read, only the user can tell which pins work. */
static bool ask_for_pin_map(struct trial *trial, const struct request *request)
{
	static struct parameters likeliest;
	struct backpack own = {};

	likeliest = trial->entry.parameters;
	if (trial->old && has_own_wiring(&likeliest)) {
		puts("Trying the pins that it has.");
		if (shows_text(trial, request))
			return true;
	}
	for (int i = 0; i < NR_BACKPACKS; i++) {
		printf("Trying pin map %d of %d.\n", i + 1, NR_BACKPACKS);
		if (take_pins(trial, request, &backpacks[i]) && shows_text(trial, request))
			return true;
	}
	for (;;) {
		own.pins = ask_text("", "If you know the backpack's ports, give them as in\n"
				    "rs=0,rw=1,en=2,bl=3,d4=4,d5=5,d6=6,d7=7. Or press Enter:");
		if (!*own.pins)
			break;
		if (take_pins(trial, request, &own) && shows_text(trial, request))
			return true;
	}
	trial->entry.parameters = likeliest;
	return works_more_slowly(trial);
}

/* A real module may read in a way that we do not know, so its owner has the last word. */
static void stop_if_faulty(enum verdict verdict, const struct request *request)
{
	if (verdict == MODULE_FAULTY && (request->setup.yes || !ask_yes_no("Go on all the same?")))
		fail("mend that, and run 'sudo lcdctl setup' again");
}

static enum verdict read_backpack(struct trial *trial, const struct request *request)
{
	struct parameters *parameters = &trial->entry.parameters;
	int time_us = parameters_peek(parameters, "exec_us", UNSET);
	enum verdict verdict;

	/* A second E has the port of R/W. A wrong line gets its message when the trial starts. */
	if (parameters_get(parameters, "pin_en2") || overlay_fault(PCF8574, parameters))
		return MODULE_UNTESTED;
	trial_stop(trial);
	verdict = examine_backpack(trial->bus, overlay_address(PCF8574, parameters), parameters,
				   !request->setup.pins);
	trial->has_new_time |= parameters_peek(parameters, "exec_us", UNSET) != time_us;
	if (request->setup.light != UNSET)
		set_flag(parameters, "bl_active_low", request->setup.light);
	return verdict;
}

bool survey_wiring(struct trial *trial, const struct request *request)
{
	bool time_is_measured = false;

	if (trial_is_backpack(trial)) {
		enum verdict verdict = read_backpack(trial, request);

		stop_if_faulty(verdict, request);
		time_is_measured = verdict == MODULE_SOUND && bus_clock_hz(trial->bus);
		if (verdict != MODULE_SOUND && !request->setup.pins)
			return ask_for_pin_map(trial, request);
	}
	trial_show(trial, "Hello");
	if (!trial_is_backpack(trial) && trial->entry.board != GPIO) {
		struct known_display known = known_display_of(&trial->display);

		stop_if_faulty(examine_display(&trial->display, &known), request);
	}
	return is_seen(trial, request) || (!time_is_measured && works_more_slowly(trial));
}
