/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * libgpiolcd: text, windows, the light and the keys of a display that gpiolcd runs.
 * Build with "pkg-config --cflags --libs libgpiolcd".
 *
 * Rows and columns count from 0. A width of 0 reaches to the edge.
 *
 * Text is UTF-8, and never acts: a well-formed escape in it is dropped. The bytes 1 to 7 show
 * the glyphs of those slots, and GPIOLCD_GLYPH_0 shows slot 0. Any other control but a line's
 * end shows as a question mark.
 *
 * A call that fails returns -1 or NULL and sets errno. gpiolcd_error() then says what to do.
 * EINVAL is for a wrong argument, and such a call changes nothing.
 *
 * Calls return without waiting for the panel. Threads and forked children may share a display
 * and its keys, but a frame belongs to one thread.
 */
#ifndef LIBGPIOLCD_H
#define LIBGPIOLCD_H

#include <stdbool.h>
#include <stddef.h>

#include <gpiolcd.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* Something to draw on: a display's screen, a window on it, or a frame for either. */
struct gpiolcd;
struct gpiolcd_keys;
struct gpiolcd_pages;
struct gpiolcd_question;

/* Flags for text. Without the first two, text starts at the left. */
#define GPIOLCD_CENTER		0x01
#define GPIOLCD_RIGHT		0x02
#define GPIOLCD_BLINK		0x04
#define GPIOLCD_UNPADDED	0x08	/* gpiolcd_print() replaces only the cells that it covers */
#define GPIOLCD_TALL		0x10	/* gpiolcd_big() takes four rows, and not two */
#define GPIOLCD_LIT		0x20	/* the light is on while a gpiolcd_notice() lasts */
#define GPIOLCD_OWNED		0x40	/* that notice ends when its display is closed */

#define GPIOLCD_GLYPH_0		"\300\200"
#define GPIOLCD_ALL_ROWS	(-1)

/* The message for this thread's last failure. */
const char *gpiolcd_error(void);

/* Opens the display at @path. NULL means the one in LCD_DEVICE, or else /dev/lcd. */
struct gpiolcd *gpiolcd_open(const char *path);
/* Frees a display, a window or a frame, in any order. What is shown stays. */
void gpiolcd_close(struct gpiolcd *lcd);
/* The size and the features of the display, as they were when it was opened. */
const struct gpiolcd_info *gpiolcd_get_info(const struct gpiolcd *lcd);
/* Waits until the panel shows all that was drawn. This fails if its bus does. */
int gpiolcd_wait(struct gpiolcd *lcd);
/* Stores the rows that are in view, each with a newline. Returns their length, as snprintf(). */
int gpiolcd_read(struct gpiolcd *lcd, char *text, size_t size);

/* Replaces a field with @text, and takes a row for each line. What does not fit is cut. */
int gpiolcd_print(struct gpiolcd *lcd, int row, int column, int width, int flags,
		  const char *text);
/* Replaces all text. It wraps or scrolls as the window or the screen is set to. */
int gpiolcd_show(struct gpiolcd *lcd, int flags, const char *text);
/* Blanks the text. Windows that lie on top stay. */
int gpiolcd_clear(struct gpiolcd *lcd);
/* Draws a bar graph in a field. Beyond 0 and 100 it is clamped. */
int gpiolcd_bar(struct gpiolcd *lcd, int row, int column, int width, double percent);
/* Draws digits, signs, colons, points and commas big. Other characters stay small. */
int gpiolcd_big(struct gpiolcd *lcd, int row, int column, int width, int flags, const char *text);

/* Cuts @text into pages that fit @lcd, in whole words. A form feed starts a page. */
struct gpiolcd_pages *gpiolcd_cut_pages(struct gpiolcd *lcd, const char *text);
/* The text of a page, for gpiolcd_print() at row 0, or NULL after the last. Page 0 exists. */
const char *gpiolcd_get_page(const struct gpiolcd_pages *pages, size_t number);
/* Frees the pages and their texts. */
void gpiolcd_free_pages(struct gpiolcd_pages *pages);

/* Returns a frame. What is drawn on it, and on the windows that it opens, is held back. */
struct gpiolcd *gpiolcd_open_frame(struct gpiolcd *lcd);
/* Shows all that a frame holds at once, and empties it. After a failure it is still full. */
int gpiolcd_commit(struct gpiolcd *frame);

/*
 * Returns a rectangle on top of the screen, which its first text makes. A size of 0 reaches
 * to the edge. With a @name, it is an alert. @flags are the GPIOLCD_ALERT_ ones of
 * gpiolcd.h. Only the first text raises it above other windows.
 */
struct gpiolcd *gpiolcd_open_window(struct gpiolcd *lcd, const struct gpiolcd_window *place,
				    const char *name, int flags);
/* The rectangle that @lcd draws on. */
const struct gpiolcd_window *gpiolcd_get_place(const struct gpiolcd *lcd);
/* Takes a window off the glass. Its next text makes it again. */
int gpiolcd_remove_window(struct gpiolcd *window);
/* Takes the windows and notices of all programs away. Alerts stay. */
int gpiolcd_remove_windows(struct gpiolcd *lcd);
/* Lists the windows and alerts of all programs, from the bottom up. */
int gpiolcd_get_windows(struct gpiolcd *lcd, struct gpiolcd_alerts *windows);
/*
 * Covers one row, or GPIOLCD_ALL_ROWS, for @lifetime_ms, or with 0 for good. With a @name it is
 * an alert, and replaces one of that name. The text is wrapped at words, and its end is cut.
 */
int gpiolcd_notice(struct gpiolcd *lcd, const char *name, int row, int lifetime_ms, int flags,
		   const char *text);
/* Takes an alert away. It is no error if there is none. */
int gpiolcd_clear_alert(struct gpiolcd *lcd, const char *name);

/* Gives a slot a shape. Each of the @count rows, from the top, has five bits. */
int gpiolcd_define_glyph(struct gpiolcd *lcd, int slot, const int *rows, int count);
/* Returns such a row for five dots, as in ".#.#.". */
int gpiolcd_dots(const char *dots);
/* Stores the rows that a slot was last given. */
int gpiolcd_get_glyph(struct gpiolcd *lcd, int slot, struct gpiolcd_glyph *glyph);
/* Gives a slot back to the driver, which draws accents in it. */
int gpiolcd_release_glyph(struct gpiolcd *lcd, int slot);

/* Keeps a cursor on a cell. @style has GPIOLCD_MODE_UNDERLINE and _BLINK, or is 0 for none. */
int gpiolcd_set_cursor(struct gpiolcd *lcd, int row, int column, int style);
/* Shows or hides all text, which is kept. */
int gpiolcd_set_visible(struct gpiolcd *lcd, bool visible);
/* Returns 0 if the text is hidden, and else 1. */
int gpiolcd_is_visible(struct gpiolcd *lcd);

/* Switches the light. */
int gpiolcd_set_light(struct gpiolcd *lcd, bool on);
/* Returns 1 if the light is on, and else 0. This and the last three here need /sys. */
int gpiolcd_is_lit(struct gpiolcd *lcd);
/* Keeps the light on for a time, and then leaves it to its setting. */
int gpiolcd_light_for(struct gpiolcd *lcd, int duration_ms);
/* Sets a dimmable light. 0 switches it off. */
int gpiolcd_set_brightness(struct gpiolcd *lcd, double percent);
/* Sets an RGB light, by three levels from 0 to 1. */
int gpiolcd_mix_colour(struct gpiolcd *lcd, double red, double green, double blue);
/* The same by a name: off, red, green, yellow, blue, magenta, cyan or white. */
int gpiolcd_set_colour(struct gpiolcd *lcd, const char *name);

/* Sends text whose controls and escapes do act, in the display's encoding. */
int gpiolcd_write(struct gpiolcd *lcd, const char *text, size_t size);
/*
 * Finds the first character of @text, as a reader sees it, and returns its length in bytes.
 * Stores it in @cells, with one code point for each cell that it takes.
 */
#define GPIOLCD_CELLS_SIZE	32
int gpiolcd_take_character(struct gpiolcd *lcd, const char *text, char cells[GPIOLCD_CELLS_SIZE]);

/* A button is its code in <linux/input.h>. These two are the steps of a knob. */
#define GPIOLCD_CLOCKWISE	0x1000
#define GPIOLCD_ANTICLOCKWISE	0x1001

enum gpiolcd_key_action {
	GPIOLCD_RELEASED,	/* a step of the knob has no release */
	GPIOLCD_PRESSED,
	GPIOLCD_REPEATED,
	GPIOLCD_LONG_PRESSED,
};

struct gpiolcd_key_event {
	long long time_us;	/* by CLOCK_MONOTONIC */
	int key;
	int action;
	char name[32];		/* such as "up", "clockwise" or "long-select" */
};

/* A button that is held for half a second repeats ten times a second. */
#define GPIOLCD_KEYS_REPEAT	0x01
/*
 * A button that is held for 0.7 s is long pressed, and any other press comes with its release.
 * Together with GPIOLCD_KEYS_REPEAT, this holds only for Select.
 */
#define GPIOLCD_KEYS_LONG	0x02
/* Releases are left out. */
#define GPIOLCD_KEYS_PRESSES	0x04
/* For gpiolcd_open_keys(): the buttons of a plate are left to another reader. */
#define GPIOLCD_KEYS_NO_PLATE	0x08
/* For gpiolcd_open_keys(): nobody else gets the keys, and they do not wake the screen saver. */
#define GPIOLCD_KEYS_GRAB	0x10

/* Opens the display's buttons and its knob. From now on, their events are kept in order. */
struct gpiolcd_keys *gpiolcd_open_keys(struct gpiolcd *lcd, int flags);
/* Frees them. */
void gpiolcd_close_keys(struct gpiolcd_keys *keys);
/*
 * Stores the next event and returns 1, or returns 0 after @timeout_ms. With -1 it waits for
 * ever. A signal makes it fail with EINTR.
 */
int gpiolcd_next_key(struct gpiolcd_keys *keys, int flags, int timeout_ms,
		     struct gpiolcd_key_event *event);
/* For a program's own poll(): a file that is readable when there may be an event. */
int gpiolcd_keys_fd(struct gpiolcd_keys *keys);
/* The timeout for that poll(), after which a repeat or a long press is due, or else -1. */
int gpiolcd_keys_timeout(struct gpiolcd_keys *keys, int flags);
/*
 * For programs that poll: returns 1 if a button is down, and else 0. With @or_tapped, a press
 * in the last second counts once too. This call uses the events up.
 */
int gpiolcd_key_is_down(struct gpiolcd_keys *keys, int key, bool or_tapped);

/*
 * Each of these opens a question, which is a window on top that has the keys to itself. Select
 * answers, and Left or a long Select cancels. If the question is covered or dark, a key only
 * brings it back. @title may be NULL.
 */
struct gpiolcd_question *gpiolcd_ask_choice(struct gpiolcd *lcd, const char *title,
					    const char *const *items, int count, int start);
/* The numbers are decimal texts such as "0.5", so that no step has a rounding error. */
struct gpiolcd_question *gpiolcd_ask_number(struct gpiolcd *lcd, const char *title,
					    const char *start, const char *least, const char *most,
					    const char *step);
/* Its choices are 0 for no, at which it starts, and 1 for yes. */
struct gpiolcd_question *gpiolcd_ask_confirm(struct gpiolcd *lcd, const char *text);
/* Has the question end if no key comes for so long. With -1, as at first, it does not. */
void gpiolcd_limit_question(struct gpiolcd_question *question, int timeout_ms);

enum gpiolcd_outcome {
	GPIOLCD_UNANSWERED,
	GPIOLCD_ANSWERED,
	GPIOLCD_CANCELLED,
	GPIOLCD_TIMED_OUT,
};

/*
 * With @wait, returns the outcome when the question has ended. Without, it takes only the keys
 * that have come. A signal makes it fail with EINTR, and it can then be called again.
 */
int gpiolcd_run_question(struct gpiolcd_question *question, bool wait);
/* For a program's own poll(): run the question when this file is readable. */
int gpiolcd_question_fd(struct gpiolcd_question *question);
/* The timeout for that poll(), or -1. Run the question after it too. */
int gpiolcd_question_timeout(struct gpiolcd_question *question);
/* The index of the item that is chosen. */
int gpiolcd_get_choice(const struct gpiolcd_question *question);
/* The number, as text. It lasts until the question is run again, or closed. */
const char *gpiolcd_get_number(const struct gpiolcd_question *question);
/* Takes the question off the glass, gives the keys back, and frees it. */
void gpiolcd_close_question(struct gpiolcd_question *question);

/*
 * For tests: opens a display that the driver's own code simulates in this process. It belongs to
 * one thread. @rom is an enum gpiolcd_rom.
 */
struct gpiolcd *gpiolcd_simulate(int columns, int rows, int rom);
/* Has each gpiolcd_open() open that display, whatever its path. NULL ends this. */
int gpiolcd_stand_in(struct gpiolcd *simulated);
/* Lets time pass on it. Nothing else does, but for a wait for a key that times out. */
int gpiolcd_advance(struct gpiolcd *simulated, int milliseconds);
/* Queues a key, by a name such as "up" or "long-select". A wait for one more gets EDEADLK. */
int gpiolcd_press(struct gpiolcd *simulated, const char *name);

struct gpiolcd_glass {
	char text[1024];	/* as a person sees it, with a newline after each row */
	int is_lit;
	int cursor_style;	/* as for gpiolcd_set_cursor() */
	int cursor_row, cursor_column;
};

/* Stores what a simulated display looks like now. */
int gpiolcd_look(struct gpiolcd *simulated, struct gpiolcd_glass *glass);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
