// SPDX-License-Identifier: GPL-2.0-only
/* A display for tests: the driver's text/, plan/ and schedule, with a clock that a test moves. */

#include <stdlib.h>

#include "area.h"
#include "device/schedule.h"
#include "plan/charset.h"
#include "simulation.h"
#include "text/terminal.h"
#include "text/unicode.h"

/* A program that has waited in vain so often in a row will go on for ever. */
#define MOST_VAIN_WAITS	10000

struct simulation {
	int references;
	struct lcd_geometry geometry;
	struct lcd_screen screen;
	struct lcd_schedule schedule;
	struct lcd_view view;
	struct lcd_charset charset;
	struct lcd_frame frame;
	long long now_ms;
	bool light_setting, is_lit;

	struct buffer keys;	/* a struct gpiolcd_key_event for each press and release */
	size_t keys_taken;	/* in bytes */
	int vain_waits;
};

struct simulated_file {
	struct simulation *simulation;
	struct lcd_terminal terminal;
};

static struct simulation *stand_in;

/* What one pass of the driver's updater does, without a screen saver. */
static void update(struct simulation *simulation)
{
	struct lcd_schedule *schedule = &simulation->schedule;
	struct lcd_screen *screen = &simulation->screen;
	bool visible = screen->modes & GPIOLCD_MODE_DISPLAY;
	long long now = simulation->now_ms;

	if (screen->requests & (LCD_REQUEST_LIGHT_ON | LCD_REQUEST_LIGHT_OFF))
		simulation->light_setting = screen->requests & LCD_REQUEST_LIGHT_ON;
	schedule->next = KTIME_MAX;
	simulation->is_lit = lcd_schedule_flash(schedule, screen->requests, now);
	lcd_schedule_watch(schedule, screen, now);
	simulation->is_lit |= lcd_schedule_hold(schedule, screen, now) | simulation->light_setting;
	lcd_schedule_note(schedule, lcd_marquee_advance(screen, now, visible));
	screen->requests = 0;

	lcd_view_take(&simulation->view, screen);
	lcd_charset_render(&simulation->charset, &simulation->frame, &simulation->view, screen);
	lcd_schedule_blink(schedule, screen, &simulation->view, simulation->frame.ram, visible,
			   now);
}

static void advance(struct simulation *simulation, int milliseconds)
{
	long long end_ms = simulation->now_ms + milliseconds;

	while (simulation->schedule.next <= end_ms) {
		simulation->now_ms = simulation->schedule.next;
		update(simulation);
	}
	simulation->now_ms = end_ms;
}

static void release(struct simulation *simulation)
{
	if (!simulation || --simulation->references)
		return;
	buffer_free(&simulation->keys);
	free(simulation);
}

static void start(struct simulation *simulation, unsigned int columns, unsigned int rows, int rom)
{
	struct lcd_geometry *geometry = &simulation->geometry;
	struct lcd_settings settings = lcd_default_settings;

	settings.character_rom = rom;
	*geometry = (struct lcd_geometry) {
		columns, rows, .chips = columns > lcd_max_columns(rows, 1) ? 2 : 1,
		.split = columns == 16 && rows == 1,
	};
	geometry->buffer_width = rows > 2 * geometry->chips ? columns : HD44780_LINE_SIZE;
	lcd_geometry_map(geometry);
	lcd_screen_init(&simulation->screen, geometry, &settings);
	buffer_init(&simulation->keys);
	simulation->references = 1;
	simulation->light_setting = true;
	update(simulation);
}

struct gpiolcd *gpiolcd_simulate(int columns, int rows, int rom)
{
	struct simulation *simulation;
	struct gpiolcd *lcd;

	if (check_range(rows, "number of rows", 1, LCD_MAX_ROWS) ||
	    check_range(columns, "number of columns", 1,
			(int)lcd_max_columns(rows, rows > 2 ? 2 : 1)) ||
	    check_range(rom, "ROM", 0, GPIOLCD_ROM_WESTERN))
		return NULL;
	simulation = calloc(1, sizeof(*simulation));
	if (!simulation) {
		(void)no_memory();
		return NULL;
	}
	start(simulation, columns, rows, rom);
	lcd = open_screen("the simulated display", simulation);
	release(simulation);
	return lcd;
}

static struct simulation *simulation_of(const struct gpiolcd *lcd)
{
	if (check_open(lcd))
		return NULL;
	if (lcd->display->simulated)
		return lcd->display->simulated->simulation;
	set_error(EINVAL, "%s is not simulated", lcd->display->path);
	return NULL;
}

struct simulation *standing_in(void)
{
	return stand_in;
}

int gpiolcd_stand_in(struct gpiolcd *simulated)
{
	struct simulation *simulation = simulated ? simulation_of(simulated) : NULL;

	if (simulated && !simulation)
		return -1;
	if (simulation)
		simulation->references++;
	release(stand_in);
	stand_in = simulation;
	return 0;
}

int simulation_open(struct display *display, struct simulation *simulation)
{
	display->simulated = calloc(1, sizeof(*display->simulated));
	if (!display->simulated)
		return no_memory();
	display->simulated->simulation = simulation;
	lcd_terminal_init(&display->simulated->terminal, &simulation->screen);
	simulation->references++;
	display->rom = simulation->screen.rom;
	return simulation_ioctl(display, GPIOLCD_GET_INFO, &display->info);
}

void simulation_close(struct display *display)
{
	struct simulated_file *file = display->simulated;

	lcd_terminal_finish(&file->terminal);
	lcd_writer_finish(&file->terminal.writer);
	update(file->simulation);
	release(file->simulation);
	free(file);
}

/* These are the commands that the library uses, and it has checked their arguments. */
int simulation_ioctl(struct display *display, unsigned long command, void *argument)
{
	struct simulation *simulation = display->simulated->simulation;
	struct lcd_screen *screen = &simulation->screen;
	struct gpiolcd_glyph *glyph = argument;
	struct gpiolcd_mode *mode = argument;

	if (command == GPIOLCD_GET_INFO) {
		*(struct gpiolcd_info *)argument = (struct gpiolcd_info) {
			screen->geometry->columns, screen->geometry->rows, HD44780_BLOCK_SIZE,
			HD44780_BLOCKS, screen->user_blocks, screen->settings.character_rom,
			.chips = screen->geometry->chips, .bus_width = 4,
			.features = GPIOLCD_FEATURE_BACKLIGHT |
				    screen->geometry->split * GPIOLCD_FEATURE_SPLIT,
		};
	} else if (command == GPIOLCD_GET_MODE) {
		mode->flags = (screen->modes | screen->base.modes) & GPIOLCD_MODE_ALL;
	} else if (command == GPIOLCD_SET_MODE) {
		lcd_screen_set_modes(screen, &screen->base, mode->mask, false);
		lcd_screen_set_modes(screen, &screen->base, mode->flags, true);
	} else if (command == GPIOLCD_GET_GLYPH) {
		memcpy(glyph->rows, screen->cgram + (size_t)glyph->slot * HD44780_BLOCK_SIZE,
		       HD44780_BLOCK_SIZE);
	} else if (command == GPIOLCD_RELEASE_GLYPH) {
		lcd_screen_release_glyph(screen, glyph->slot);
	} else if (command == GPIOLCD_GET_ALERTS) {
		lcd_windows_list(&screen->windows, simulation->now_ms, argument);
	} else {
		errno = ENOTTY;
		return -1;
	}
	update(simulation);
	return 0;
}

ssize_t simulation_write(struct display *display, const void *bytes, size_t size)
{
	struct simulated_file *file = display->simulated;
	size_t done = lcd_terminal_write(&file->terminal, bytes, size);

	update(file->simulation);
	errno = -file->terminal.writer.error;
	return errno ? -1 : (ssize_t)done;
}

ssize_t simulation_read(struct display *display, void *bytes, size_t size)
{
	const struct simulation *simulation = display->simulated->simulation;
	u8 text[LCD_VIEW_TEXT_SIZE];
	size_t length = lcd_view_print(&simulation->view, &simulation->screen, text);

	memcpy(bytes, text, min(length, size));
	return (ssize_t)min(length, size);
}

bool simulation_is_lit(const struct display *display)
{
	return display->simulated->simulation->is_lit;
}

long long simulation_now_us(const struct display *display)
{
	return display->simulated->simulation->now_ms * 1000;
}

int gpiolcd_advance(struct gpiolcd *simulated, int milliseconds)
{
	struct simulation *simulation = simulation_of(simulated);

	if (!simulation || check_range(milliseconds, "time in ms", 0, INT_MAX))
		return -1;
	advance(simulation, milliseconds);
	return 0;
}

int gpiolcd_press(struct gpiolcd *simulated, const char *name)
{
	struct simulation *simulation = simulation_of(simulated);
	bool is_long = !strncmp(name, "long-", strlen("long-"));
	struct gpiolcd_key_event event = {
		.key = key_named(name + (is_long ? strlen("long-") : 0)),
		.action = is_long ? GPIOLCD_LONG_PRESSED : GPIOLCD_PRESSED,
	};

	if (!simulation)
		return -1;
	if (!event.key || (is_long && event.key >= GPIOLCD_CLOCKWISE))
		return failure(EINVAL, "'%.40s' is not a key, such as up, clockwise or long-select",
			       name);
	buffer_add(&simulation->keys, &event, sizeof(event));
	event.action = GPIOLCD_RELEASED;
	if (event.key < GPIOLCD_CLOCKWISE)
		buffer_add(&simulation->keys, &event, sizeof(event));
	return simulation->keys.is_incomplete ? no_memory() : 0;
}

int simulation_next_key(struct display *display, int flags, int timeout_ms,
			struct gpiolcd_key_event *event)
{
	struct simulation *simulation = display->simulated->simulation;

	while (simulation->keys_taken < simulation->keys.size) {
		memcpy(event, simulation->keys.bytes + simulation->keys_taken, sizeof(*event));
		simulation->keys_taken += sizeof(*event);
		simulation->vain_waits = 0;
		event->time_us = simulation_now_us(display);
		if (event->action == GPIOLCD_LONG_PRESSED && !may_be_long(event->key, flags))
			event->action = GPIOLCD_PRESSED;
		if (event->action != GPIOLCD_RELEASED || !(flags & GPIOLCD_KEYS_PRESSES))
			return 1;
	}
	if (timeout_ms < 0 || ++simulation->vain_waits > MOST_VAIN_WAITS)
		return failure(EDEADLK, "the program waits for a key that no test has queued");
	advance(simulation, timeout_ms);
	return 0;
}

/* A character stands for the shape in a cell, so it is the written one if that looks so. */
static u32 seen_in(const struct simulation *simulation, unsigned int cell)
{
	u32 written = lcd_in_case(simulation->view.cells[cell], simulation->charset.capitals);
	const struct lcd_rom *rom = simulation->screen.rom;
	u8 code = simulation->frame.ram[cell];

	if (!(simulation->frame.control & HD44780_CONTROL_DISPLAY) || code == ' ')
		return ' ';
	if (code >= HD44780_FIRST_ROM_CODE)
		return lcd_rom_code(rom, written) == code && !lcd_is_direct(written) ?
		       written : lcd_rom_character(rom, code);
	if (lcd_is_direct(written))
		return code % HD44780_BLOCKS;
	return simulation->charset.glyph[code] == lcd_font_glyph(written) ? written :
									    lcd_plainer(written);
}

static void find_cursor(const struct simulation *simulation, struct gpiolcd_glass *glass)
{
	const struct lcd_view *view = &simulation->view;

	for (unsigned int i = 0; i < simulation->geometry.nr_segments; i++) {
		const struct lcd_segment *segment = &simulation->geometry.segments[i];
		unsigned int offset = view->cursor_address - segment->address;

		if (segment->chip != view->cursor_chip || offset >= segment->length)
			continue;
		glass->cursor_style = (int)view->cursor_modes;
		glass->cursor_row = segment->row;
		glass->cursor_column = segment->column + (int)offset;
	}
}

int gpiolcd_look(struct gpiolcd *simulated, struct gpiolcd_glass *glass)
{
	const struct simulation *simulation = simulation_of(simulated);
	u8 *end = (u8 *)glass->text;

	if (!simulation)
		return -1;
	*glass = (struct gpiolcd_glass) { .is_lit = simulation->is_lit };
	for (unsigned int cell = 0; cell < lcd_cells(&simulation->geometry); cell++) {
		u32 character = seen_in(simulation, cell);

		end = character ? lcd_encode(end, character) :
				  (u8 *)stpcpy((char *)end, GPIOLCD_GLYPH_0);
		if ((cell + 1) % simulation->geometry.columns == 0)
			*end++ = '\n';
	}
	if (simulation->frame.control & HD44780_CONTROL_DISPLAY)
		find_cursor(simulation, glass);
	return 0;
}
