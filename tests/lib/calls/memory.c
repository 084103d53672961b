// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation fails in turn. A call then fails with ENOMEM, shows nothing and leaks nothing. */

#include "check.h"

static int countdown;
static char long_text[2048];

/* The linker sends the library's calls here. */
#define FAILING(type, name, parameters, arguments)		\
	type real_##name parameters __asm__("__real_" #name);	\
	type failing_##name parameters __asm__("__wrap_" #name);	\
	type failing_##name parameters				\
	{							\
		return --countdown ? real_##name arguments : NULL;	\
	}

FAILING(void *, malloc, (size_t size), (size))
FAILING(void *, calloc, (size_t count, size_t size), (count, size))
FAILING(void *, realloc, (void *old, size_t size), (old, size))
FAILING(void *, reallocarray, (void *old, size_t count, size_t size), (old, count, size))
FAILING(char *, strdup, (const char *text), (text))

static bool show(struct gpiolcd *lcd)
{
	return !gpiolcd_show(lcd, 0, long_text);
}

static bool notice(struct gpiolcd *lcd)
{
	return !gpiolcd_notice(lcd, NULL, GPIOLCD_ALL_ROWS, 0, 0, long_text);
}

static bool frame(struct gpiolcd *lcd)
{
	struct gpiolcd *frame = gpiolcd_open_frame(lcd);
	bool done = frame && !gpiolcd_show(frame, 0, long_text) && !gpiolcd_commit(frame);

	gpiolcd_close(frame);
	return done;
}

static bool pages(struct gpiolcd *lcd)
{
	struct gpiolcd_pages *pages = gpiolcd_cut_pages(lcd, long_text);
	bool done = pages && !gpiolcd_print(lcd, 0, 0, 0, 0, gpiolcd_get_page(pages, 70));

	gpiolcd_free_pages(pages);
	return done;
}

static bool keep_picture(struct gpiolcd *lcd, struct gpiolcd_question *question)
{
	struct gpiolcd_glass glass = glass_of(lcd);

	gpiolcd_close_question(question);
	return question && !gpiolcd_show(lcd, 0, glass.text);
}

static bool list(struct gpiolcd *lcd)
{
	return keep_picture(lcd, gpiolcd_ask_choice(lcd, "", (const char *[]) { long_text, "b" },
						    2, 0));
}

static bool number(struct gpiolcd *lcd)
{
	return keep_picture(lcd, gpiolcd_ask_number(lcd, "Title", "1", "0", "1", "1"));
}

static bool confirm(struct gpiolcd *lcd)
{
	return keep_picture(lcd, gpiolcd_ask_confirm(lcd, long_text));
}

static void check(bool (*call)(struct gpiolcd *lcd), const char *rows)
{
	bool has_failed_one = true;

	for (int failing = 1; has_failed_one; failing++) {
		struct gpiolcd *lcd;
		bool done;

		countdown = failing;
		lcd = gpiolcd_simulate(8, 2, GPIOLCD_ROM_A00);
		done = lcd && call(lcd);
		has_failed_one = countdown <= 0;
		countdown = 0;
		assert(done == !has_failed_one);
		assert(done ? shows(lcd, rows) : has_failed(ENOMEM, "out of memory"));
		assert(done || !lcd || shows(lcd, "||"));
		gpiolcd_close(lcd);
	}
}

int main(void)
{
	for (size_t i = 0; i < 200; i++)
		sprintf(long_text + 9 * i, "wörd%03zu ", i);
	check(show, "wörd198|wörd199|");
	check(notice, "wörd000|wörd001|");
	check(frame, "wörd198|wörd199|");
	check(pages, "wörd140|wörd141|");
	check(list, ">wörd000| b|");
	check(number, "Title|>1|");
	check(confirm, "wörd000|>No  Yes|");
}
