// SPDX-License-Identifier: GPL-2.0-only
/* A list, a number, and yes or no: their arguments, and how each looks. */

#include <stdio.h>
#include <stdlib.h>

#include "field.h"
#include "pages.h"
#include "question.h"

#define DIGITS		"0123456789"
/* With both, a number and ten of its steps still fit a long long. */
#define MOST_DIGITS	11
#define MOST_DECIMALS	6

/* Replaces a row with two texts. If they are too long, the row @scrolls or is cut. */
static int print_row(struct gpiolcd *window, int row, const char *first, const char *second,
		     bool scrolls)
{
	struct field field = field_of(row, 0, 0, 0);
	struct buffer text;
	int result;

	field.cuts = !scrolls;
	buffer_init(&text);
	buffer_add_text(&text, first);
	buffer_add_text(&text, second);
	for (size_t i = 0; i < text.size; i++)
		if (text.bytes[i] == '\n' || text.bytes[i] == '\r')
			text.bytes[i] = ' ';
	result = text.is_incomplete ? no_memory() :
		 field_print(window, &field, text.bytes, text.size, NULL);
	buffer_free(&text);
	return result;
}

static int draw_list(struct gpiolcd_question *question, struct gpiolcd *window)
{
	int rows = (int)window->place.window.rows, first = *question->title && rows > 1;
	int chosen = (int)question->value;
	int result = first ? print_row(window, 0, question->title, "", true) : 0;

	question->top = clamp(question->top, chosen - (rows - first - 1), chosen);
	for (int row = first, item = question->top; row < rows && !result; row++, item++)
		result = print_row(window, row, item == chosen ? ">" : " ",
				   item <= question->most ? question->items[item] : "",
				   item == chosen);
	return result;
}

/* Shows the title on the rows above the last, wrapped if it fits so. */
static int draw_title(const struct gpiolcd_question *question, struct gpiolcd *window)
{
	struct gpiolcd_window place = window->place.window;
	struct gpiolcd_pages *pages;
	int result = -1;

	place.rows--;
	place.overflow = GPIOLCD_OVERFLOW_WORD;
	pages = pages_cut(window->display, &place, GLYPHS_SHOW, question->title,
			  strlen(question->title));
	if (pages && pages_count(pages) == 1)
		result = gpiolcd_print(window, 0, 0, 0, 0, gpiolcd_get_page(pages, 0));
	else if (pages)
		result = print_row(window, 0, question->title, "", true);
	gpiolcd_free_pages(pages);
	return result;
}

static int draw_number(struct gpiolcd_question *question, struct gpiolcd *window)
{
	int last = (int)window->place.window.rows - 1;
	char text[sizeof(question->number) + 2], digits[sizeof(question->number) - 8];
	int whole = snprintf(digits, sizeof(digits), "%0*lld",
			     min(question->decimals, MOST_DECIMALS) + 1, llabs(question->value)) -
		    question->decimals;

	snprintf(question->number, sizeof(question->number), "%s%.*s%s%.6s",
		 question->value < 0 ? "-" : "", whole, digits, question->decimals ? "." : "",
		 digits + whole);
	snprintf(text, sizeof(text), ">%s ", question->number);
	/* On one row, the number must not scroll out of view. */
	if (!last)
		return print_row(window, 0, text, question->title,
				 strlen(text) > window->place.window.columns + 1);
	return draw_title(question, window) ?: print_row(window, last, text, "", true);
}

static int draw_confirm(struct gpiolcd_question *question, struct gpiolcd *window)
{
	int last = (int)window->place.window.rows - 1;

	if (!last)
		return print_row(window, 0, question->value ? ">Yes " : ">No ", question->title,
				 true);
	return draw_title(question, window) ?:
	       print_row(window, last, question->value ? " No >Yes" : ">No  Yes", "", false);
}

static struct gpiolcd_question *create(const struct question_kind *kind, const char *title)
{
	struct gpiolcd_question *question = calloc(1, sizeof(*question));

	if (question) {
		*question = (struct gpiolcd_question) {
			kind, .step = 1, .title = strdup(title ?: ""),
		};
		if (question->title)
			return question;
	}
	free(question);
	(void)no_memory();
	return NULL;
}

struct gpiolcd_question *gpiolcd_ask_choice(struct gpiolcd *lcd, const char *title,
					    const char *const *items, int count, int start)
{
	static const struct question_kind list = { draw_list, .up = -1 };
	struct gpiolcd_question *question;
	int copied = 0;

	if (check_range(count, "number of items", 1, INT_MAX - 1) ||
	    check_range(start, "first item", 0, count - 1))
		return NULL;
	question = create(&list, title);
	if (!question)
		return NULL;
	question->value = start;
	question->most = count - 1;
	question->items = calloc(count + 1, sizeof(*question->items));
	for (; question->items && copied < count; copied++) {
		question->items[copied] = strdup(items[copied]);
		if (!question->items[copied])
			break;
	}
	if (copied == count)
		return question_open(question, lcd);
	gpiolcd_close_question(question);
	(void)no_memory();
	return NULL;
}

/* Returns how many decimals @text has, or fails. Stores it in millionths. */
static int read_decimal(const char *text, long long *value)
{
	const char *whole = text + (*text == '-' || *text == '+');
	const char *point = whole + strspn(whole, DIGITS);
	const char *fraction = point + (*point == '.' || *point == ',');
	int decimals = (int)strspn(fraction, DIGITS);

	if (fraction[decimals] || (point == whole && !decimals) || point - whole > MOST_DIGITS ||
	    decimals > MOST_DECIMALS)
		return failure(EINVAL,
			       "'%.40s' is not a number such as -2 or 0.5, with up to %d digits "
			       "and %d decimals",
			       text, MOST_DIGITS, MOST_DECIMALS);
	*value = strtoll(whole, NULL, 10);
	for (int i = 0; i < MOST_DECIMALS; i++)
		*value = *value * 10 + (i < decimals ? fraction[i] - '0' : 0);
	*value *= *text == '-' ? -1 : 1;
	return decimals;
}

static int read_range(struct gpiolcd_question *question, const char *const texts[4])
{
	long long *numbers[] = {
		&question->value, &question->least, &question->most, &question->step,
	};

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		int decimals = read_decimal(texts[i], numbers[i]);

		if (decimals < 0)
			return -1;
		question->decimals = max(question->decimals, decimals);
	}
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		for (int unused = question->decimals; unused < MOST_DECIMALS; unused++)
			*numbers[i] /= 10;
	if (question->step <= 0)
		return failure(EINVAL, "the step %s is not above 0", texts[3]);
	if (question->value < question->least || question->value > question->most)
		return failure(EINVAL, "the start %s is not from %s to %s", texts[0], texts[1],
			       texts[2]);
	return 0;
}

struct gpiolcd_question *gpiolcd_ask_number(struct gpiolcd *lcd, const char *title,
					    const char *start, const char *least, const char *most,
					    const char *step)
{
	static const struct question_kind number = { draw_number, .up = 1 };
	struct gpiolcd_question *question = create(&number, title);

	if (question && !read_range(question, (const char *[]) { start, least, most, step }))
		return question_open(question, lcd);
	gpiolcd_close_question(question);
	return NULL;
}

struct gpiolcd_question *gpiolcd_ask_confirm(struct gpiolcd *lcd, const char *text)
{
	static const struct question_kind confirm = { draw_confirm, .toggles = true };
	struct gpiolcd_question *question = create(&confirm, text);

	if (!question)
		return NULL;
	question->most = 1;
	return question_open(question, lcd);
}
