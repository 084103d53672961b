// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each call makes its output in a buffer of its own, and sends that in one write. So threads,
 * signal handlers and forked children need no lock.
 */

#include <fcntl.h>
#include <stdlib.h>

#include "area.h"
#include "simulation.h"

/*
 * Text moves the cursor, so a cursor that shows is put back after each write. An area's
 * @cursor is its cell, as row * ROW_STEP + column, or else one of these.
 */
#define ROW_STEP	256
#define NO_CURSOR	(-1)
#define AS_IN_PARENT	(-2)

struct opened {
	struct gpiolcd screen;
	struct display display;
	char path[];
};

void area_init_screen(struct gpiolcd *lcd, struct display *display)
{
	*lcd = (struct gpiolcd) {
		.references = 1,
		.display = display,
		.place.window.rows = display->info.rows,
		.place.window.columns = display->info.columns,
		.place.window.overflow = GPIOLCD_OVERFLOW_WRAP + display->overflow,
		.cursor = NO_CURSOR,
	};
	buffer_init(&lcd->held);
}

struct gpiolcd *open_screen(const char *path, struct simulation *simulation)
{
	/* Another program may have left the text running to the left. */
	struct gpiolcd_mode mode = { .mask = GPIOLCD_MODE_DECREMENT | GPIOLCD_MODE_SHIFT_ON_WRITE };
	size_t size = strlen(path) + 1;
	struct opened *opened = calloc(1, sizeof(*opened) + size);

	if (!opened) {
		(void)no_memory();
		return NULL;
	}
	memcpy(opened->path, path, size);
	opened->display.path = opened->path;
	opened->display.fd = -1;
	if (simulation ? simulation_open(&opened->display, simulation) :
			 device_open(&opened->display, opened->path, O_RDWR)) {
		free(opened);
		return NULL;
	}
	area_init_screen(&opened->screen, &opened->display);
	device_ioctl(&opened->display, GPIOLCD_SET_MODE, &mode);
	return &opened->screen;
}

struct gpiolcd *gpiolcd_open(const char *path)
{
	return open_screen(path ?: usual_display(), standing_in());
}

struct gpiolcd *area_create(struct gpiolcd *parent)
{
	struct gpiolcd *lcd;

	if (check_open(parent))
		return NULL;
	lcd = malloc(sizeof(*lcd));
	if (!lcd) {
		(void)no_memory();
		return NULL;
	}
	area_init_screen(lcd, parent->display);
	lcd->parent = parent;
	lcd->place = parent->place;
	lcd->cursor = AS_IN_PARENT;
	parent->references++;
	return lcd;
}

void gpiolcd_close(struct gpiolcd *lcd)
{
	int before = errno;

	while (lcd && !--lcd->references) {
		struct gpiolcd *parent = lcd->parent;

		if (!parent)
			device_close(lcd->display);
		buffer_free(&lcd->held);
		free(lcd);
		lcd = parent;
	}
	errno = before;
}

const struct gpiolcd_info *gpiolcd_get_info(const struct gpiolcd *lcd)
{
	return check_open(lcd) ? NULL : &lcd->display->info;
}

const struct gpiolcd_window *gpiolcd_get_place(const struct gpiolcd *lcd)
{
	return check_open(lcd) ? NULL : &lcd->place.window;
}

int gpiolcd_wait(struct gpiolcd *lcd)
{
	return check_open(lcd) ?: device_sync(lcd->display);
}

struct gpiolcd *area_window(struct gpiolcd *lcd)
{
	while (lcd && !lcd->is_window)
		lcd = lcd->parent;
	return lcd;
}

/* The frame that holds the output of @lcd back, or else the screen. */
static struct gpiolcd *receiver_of(struct gpiolcd *lcd)
{
	while (lcd->parent && !lcd->is_frame)
		lcd = lcd->parent;
	return lcd;
}

void add_move(struct buffer *out, int row, int column)
{
	buffer_add_text(out, "\033[Lx");
	buffer_add_number(out, column, 'y');
	buffer_add_number(out, row, ';');
}

/* @cursor is the one that this output asks for. */
static int pass_on(struct gpiolcd *lcd, struct buffer *out, int cursor)
{
	struct gpiolcd *receiver = receiver_of(lcd);
	size_t size = out->size;
	int result;

	if (cursor != AS_IN_PARENT)
		receiver->cursor = cursor;
	cursor = receiver->cursor;
	if (!receiver->is_frame && cursor >= 0)
		add_move(out, cursor / ROW_STEP, cursor % ROW_STEP);
	if (out->is_incomplete || (receiver->is_frame && !buffer_reserve(&receiver->held, size)))
		return no_memory();
	if (receiver->is_frame) {
		buffer_add(&receiver->held, out->bytes, size);
		return 0;
	}
	result = device_write(lcd->display, out->bytes, out->size);
	out->size = size;
	return result;
}

int area_begin(struct gpiolcd *lcd, struct buffer *out)
{
	const struct gpiolcd *window = area_window(lcd);

	buffer_init(out);
	if (window)
		add_selection(out, &window->place);
	return check_open(lcd);
}

int area_end(struct gpiolcd *lcd, struct buffer *out, int result)
{
	struct gpiolcd *window = area_window(lcd);

	if (window)
		buffer_add_text(out, "\033[?w");
	if (!result)
		result = pass_on(lcd, out, AS_IN_PARENT);
	if (window && !result)
		window->place.flags |= GPIOLCD_ALERT_REFRESH;
	buffer_free(out);
	return result;
}

static int send_with_cursor(struct gpiolcd *lcd, const char *escapes, int cursor)
{
	struct buffer out;
	int result;

	buffer_init(&out);
	buffer_add_text(&out, escapes);
	result = check_open(lcd) ?: pass_on(lcd, &out, cursor);
	buffer_free(&out);
	return result;
}

int area_send(struct gpiolcd *lcd, const char *escapes)
{
	return send_with_cursor(lcd, escapes, AS_IN_PARENT);
}

int gpiolcd_set_cursor(struct gpiolcd *lcd, int row, int column, int style)
{
	char escapes[] = {
		'\033', '[', 'L', style & GPIOLCD_MODE_UNDERLINE ? 'C' : 'c',
		'\033', '[', 'L', style & GPIOLCD_MODE_BLINK ? 'B' : 'b', '\0',
	};

	if (check_field(lcd, row, column, 0) < 0)
		return -1;
	if (area_window(lcd))
		return failure(EINVAL, "a cursor belongs to the screen, and not to a window");
	return send_with_cursor(lcd, escapes, style ? row * ROW_STEP + column : NO_CURSOR);
}

struct gpiolcd *gpiolcd_open_frame(struct gpiolcd *lcd)
{
	struct gpiolcd *frame = area_create(lcd);

	if (frame)
		frame->is_frame = true;
	return frame;
}

int gpiolcd_commit(struct gpiolcd *frame)
{
	if (check_open(frame))
		return -1;
	if (!frame->is_frame)
		return failure(EINVAL, "only a frame can be committed");
	if (pass_on(frame->parent, &frame->held, frame->cursor))
		return -1;
	buffer_free(&frame->held);
	frame->cursor = AS_IN_PARENT;
	return 0;
}

static int check_position(const struct gpiolcd *lcd, const char *what, int value,
			  unsigned int count)
{
	if (value >= 0 && value < (int)count)
		return 0;
	return failure(EINVAL, "there is no %s %d; the %s has %ss 0 to %u", what, value,
		       lcd->is_window ? "window" : "display", what, count - 1);
}

int check_cell(const struct gpiolcd *lcd, int row, int column)
{
	const struct gpiolcd_window *place = &lcd->place.window;

	return check_position(lcd, "row", row == UNSET ? 0 : row, place->rows) ?:
	       check_position(lcd, "column", column == UNSET ? 0 : column, place->columns);
}

int check_field(const struct gpiolcd *lcd, int row, int column, int width)
{
	int room;

	if (check_open(lcd) || check_position(lcd, "row", row, lcd->place.window.rows) ||
	    check_position(lcd, "column", column, lcd->place.window.columns))
		return -1;
	room = (int)lcd->place.window.columns - column;
	return width ? check_range(width, "width", 1, room) ?: width : room;
}
