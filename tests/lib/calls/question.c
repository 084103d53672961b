// SPDX-License-Identifier: GPL-2.0-only
/* How questions look, and how they follow the clock. */

#include "check.h"

static const char *const items[] = { "a", "b", "c", "d", "e" };

/* Presses the keys, whose names have blanks between them, and returns the outcome so far. */
static int after(struct gpiolcd *lcd, struct gpiolcd_question *question, const char *keys)
{
	char name[32];

	for (int length; sscanf(keys, "%31s%n", name, &length) == 1; keys += length)
		OK(gpiolcd_press(lcd, name));
	return gpiolcd_run_question(question, false);
}

static void check_a_list(struct gpiolcd *lcd)
{
	struct gpiolcd_question *question = gpiolcd_ask_choice(lcd, "Ti\r\ntle", items, 5, 1);

	assert(shows(lcd, "Ti  tle| a|>b| c|"));
	assert(!after(lcd, question, "down down right") && shows(lcd, "Ti  tle| b| c|>d|"));
	assert(!after(lcd, question, "down down up up") && shows(lcd, "Ti  tle|>c| d| e|"));
	assert(after(lcd, question, "select") == GPIOLCD_ANSWERED);
	assert(gpiolcd_get_choice(question) == 2);
	gpiolcd_close_question(question);

	question = gpiolcd_ask_choice(lcd, NULL, items, 2, 0);
	assert(!after(lcd, question, "up") && shows(lcd, ">a| b|||"));
	assert(after(lcd, question, "left") == GPIOLCD_CANCELLED);
	gpiolcd_close_question(question);
	NOT_MADE(gpiolcd_ask_choice(lcd, NULL, items, 0, 0), "items 0 is not from 1");
	NOT_MADE(gpiolcd_ask_choice(lcd, NULL, items, 5, 5), "5 is not from 0 to 4");
}

static void check_yes_and_no(struct gpiolcd *lcd)
{
	struct gpiolcd_question *question = gpiolcd_ask_confirm(lcd, "Switch it all off?");

	assert(shows(lcd, "Switch|it all|off?|>No  Yes|"));
	assert(!after(lcd, question, "right") && shows(lcd, "Switch|it all|off?| No >Yes|"));
	assert(!after(lcd, question, "clockwise") && gpiolcd_get_choice(question) == 1);
	assert(!after(lcd, question, "up") && gpiolcd_get_choice(question) == 0);
	gpiolcd_close_question(question);

	/* A text that needs more rows scrolls in one. */
	question = gpiolcd_ask_confirm(lcd, "Switch it all off at once?");
	OK(gpiolcd_advance(lcd, 1000));
	assert(shows(lcd, "witch it|||>No  Yes|"));
	gpiolcd_close_question(question);
}

static bool starts_at(struct gpiolcd *lcd, const char *start, const char *step, const char *wanted)
{
	struct gpiolcd_question *question =
		gpiolcd_ask_number(lcd, NULL, start, "-99999999999", "+99999999999", step);
	bool is_right = !strcmp(gpiolcd_get_number(question), wanted);

	gpiolcd_close_question(question);
	return is_right;
}

static void check_numbers(struct gpiolcd *lcd)
{
	static const char *const wrong[] = { "", "-", ".", "1x", "1.2.", "--1", "1e3", " 1",
					     "100000000000", "0.0000001" };

	assert(starts_at(lcd, "+7", "1", "7") && starts_at(lcd, "-,5", "1.", "-0.5"));
	assert(starts_at(lcd, "-0", ".25", "0.00") && starts_at(lcd, "1.09", "1", "1.09"));
	assert(starts_at(lcd, "-99999999999", "0.000001", "-99999999999.000000"));
	for (size_t i = 0; i < sizeof(wrong) / sizeof(*wrong); i++)
		NOT_MADE(gpiolcd_ask_number(lcd, NULL, "0", "0", wrong[i], "1"),
			 "up to 11 digits and 6 decimals");
	NOT_MADE(gpiolcd_ask_number(lcd, NULL, "1", "2", "3", "4"), "start 1 is not from 2 to 3");
	NOT_MADE(gpiolcd_ask_number(lcd, NULL, "2", "2", "2", "0"), "the step 0 is not above 0");
}

/* A title must not scroll the number out of view, but a number that is too long scrolls. */
static void check_one_row(void)
{
	struct gpiolcd *lcd = gpiolcd_simulate(8, 1, GPIOLCD_ROM_A00);
	struct gpiolcd_question *question =
		gpiolcd_ask_number(lcd, "Title", "9999999", "0", "10000000", "1");

	OK(gpiolcd_advance(lcd, 1000));
	assert(shows(lcd, ">9999999|"));
	assert(!after(lcd, question, "up") && !gpiolcd_advance(lcd, 1000));
	assert(shows(lcd, "10000000|"));
	gpiolcd_close_question(question);

	question = gpiolcd_ask_confirm(lcd, "Really?");
	assert(shows(lcd, ">No Real|") && !gpiolcd_advance(lcd, 1000) && shows(lcd, "No Reall|"));
	gpiolcd_close_question(question);
	gpiolcd_close(lcd);
}

static void check_the_clock(struct gpiolcd *lcd)
{
	struct gpiolcd_question *question;

	OK(gpiolcd_set_light(lcd, false));
	question = gpiolcd_ask_choice(lcd, NULL, items, 5, 0);
	OK(gpiolcd_advance(lcd, 29999));
	assert(!after(lcd, question, "") && gpiolcd_is_lit(lcd) == 1);
	assert(gpiolcd_question_timeout(question) == 1 && !gpiolcd_advance(lcd, 1));
	assert(!after(lcd, question, "") && gpiolcd_is_lit(lcd) == 0);
	assert(gpiolcd_question_timeout(question) == -1);

	/* The first key in the dark only brings the light back. */
	assert(!after(lcd, question, "select") && gpiolcd_is_lit(lcd) == 1);
	gpiolcd_limit_question(question, 500);
	OK(gpiolcd_advance(lcd, 499));
	assert(!after(lcd, question, "down") && gpiolcd_question_timeout(question) == 500);
	OK(gpiolcd_advance(lcd, 499));
	assert(!after(lcd, question, "") && !gpiolcd_advance(lcd, 1));
	assert(after(lcd, question, "") == GPIOLCD_TIMED_OUT && gpiolcd_get_choice(question) == 1);
	assert(gpiolcd_question_fd(question) == -1 && has_failed(EOPNOTSUPP, "no file to poll"));
	gpiolcd_close_question(question);

	/* If the light is on by its setting, the question can still be seen. */
	OK(gpiolcd_set_light(lcd, true));
	question = gpiolcd_ask_choice(lcd, NULL, items, 5, 0);
	assert(!gpiolcd_advance(lcd, 30000) && !after(lcd, question, ""));
	assert(!after(lcd, question, "down") && gpiolcd_question_timeout(question) == 30000);
	assert(gpiolcd_get_choice(question) == 1);
	gpiolcd_limit_question(question, 0);
	assert(gpiolcd_run_question(question, true) == GPIOLCD_TIMED_OUT);
	gpiolcd_close_question(question);
}

static void check_that_it_comes_back(struct gpiolcd *lcd)
{
	struct gpiolcd *frame = gpiolcd_open_frame(lcd);
	struct gpiolcd_question *question = gpiolcd_ask_choice(frame, NULL, items, 1, 0);

	assert(shows(lcd, ">a||||"));
	OK(gpiolcd_notice(lcd, "raid", 0, 0, 0, "RAID"));
	assert(!after(lcd, question, "select") && shows(lcd, ">a||||"));
	OK(gpiolcd_clear_alert(lcd, "raid") || gpiolcd_set_visible(lcd, false));
	assert(!after(lcd, question, "select") && shows(lcd, ">a||||"));
	OK(gpiolcd_clear_alert(lcd, "(question)"));
	assert(!after(lcd, question, "select") && shows(lcd, ">a||||"));
	assert(after(lcd, question, "long-select") == GPIOLCD_CANCELLED);
	gpiolcd_close_question(question);
	gpiolcd_close(frame);
	assert(!windows_of(lcd).count);
}

int main(void)
{
	struct gpiolcd *lcd = gpiolcd_simulate(8, 4, GPIOLCD_ROM_A00);

	check_a_list(lcd);
	check_yes_and_no(lcd);
	check_numbers(lcd);
	check_one_row();
	check_the_clock(lcd);
	check_that_it_comes_back(lcd);
	gpiolcd_close(lcd);
}
