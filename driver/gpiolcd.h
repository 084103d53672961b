/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The ioctls of /dev/lcd.
 *
 * Every struct has one layout for 32-bit and 64-bit programs. Reserved fields
 * must be zero, and read as zero. Rows and columns count from 0.
 *
 * Like write(), a command that changes something edits the driver's picture of
 * the screen and returns; fsync() waits for the panel. Such a command needs a
 * file that is open for writing.
 *
 * Errors:
 *   EBADF       the file is not open for writing
 *   EBUSY       the command needs the bus, which is away
 *   EINVAL      an argument is out of range, or a reserved field is not zero
 *   ENOSPC      there are GPIOLCD_MAX_WINDOWS windows already
 *   ENOTTY      unknown command
 *   EOPNOTSUPP  the command needs the read-back property
 *   EIO         the panel or its expander does not answer
 *   ENODEV      the display was removed, or has a new size. poll() then gives POLLHUP
 *
 * TIOCGWINSZ works too. It, and the commands for cursor, entry mode, clearing and
 * homing, refer to the file's window if one is selected.
 */
#ifndef _GPIOLCD_H
#define _GPIOLCD_H

#include <linux/ioctl.h>
#include <linux/types.h>

enum gpiolcd_rom {
	GPIOLCD_ROM_A00,
	GPIOLCD_ROM_A02,
	GPIOLCD_ROM_CYRILLIC,
	GPIOLCD_ROM_WESTERN,
};

enum gpiolcd_controller {
	GPIOLCD_CONTROLLER_HD44780,
	GPIOLCD_CONTROLLER_RW1063,
	GPIOLCD_CONTROLLER_WS0010,
};

#define GPIOLCD_FEATURE_BACKLIGHT	0x01
#define GPIOLCD_FEATURE_DIMMING		0x02
#define GPIOLCD_FEATURE_READ_BACK	0x04
#define GPIOLCD_FEATURE_COLOUR		0x08	/* the light is three LEDs */
#define GPIOLCD_FEATURE_CHART		0x10	/* a loaded chart replaces the ROM's */
#define GPIOLCD_FEATURE_SPLIT		0x20	/* the one row is wired as two lines */
#define GPIOLCD_FEATURE_AWAY		0x40	/* for now, edits do not reach the glass */

/**
 * struct gpiolcd_info - what the display is and has
 * @columns: characters in a row
 * @rows: rows
 * @glyph_rows: dot rows in a glyph: 8, or 11 with the 5x10 font; both include
 *	the cursor's row
 * @glyph_slots: glyphs that can be defined: 8, or 4 with the 5x10 font
 * @user_glyphs: bit n is set if slot n is defined
 * @rom: an &enum gpiolcd_rom
 * @controller: an &enum gpiolcd_controller
 * @chips: controllers on the module: 1, or 2 on a 40x4
 * @bus_width: data lines: 4 or 8
 * @features: GPIOLCD_FEATURE_*
 * @reserved: zero
 */
struct gpiolcd_info {
	__u32 columns;
	__u32 rows;
	__u32 glyph_rows;
	__u32 glyph_slots;
	__u32 user_glyphs;
	__u32 rom;
	__u32 controller;
	__u32 chips;
	__u32 bus_width;
	__u32 features;
	__u32 reserved[6];
};

/**
 * struct gpiolcd_cursor - where the next character goes
 * @column: must be on the glass when set. When read, it is @columns after a
 *	full row, and may be more where text runs on beyond the glass.
 * @row: must be on the glass
 * @reserved: zero
 */
struct gpiolcd_cursor {
	__u32 column;
	__u32 row;
	__u32 reserved[2];
};

#define GPIOLCD_MODE_DISPLAY		0x01	/* the text is visible */
#define GPIOLCD_MODE_UNDERLINE		0x02	/* underline cursor */
#define GPIOLCD_MODE_BLINK		0x04	/* blinking block cursor */
#define GPIOLCD_MODE_DECREMENT		0x08	/* text runs to the left */
#define GPIOLCD_MODE_SHIFT_ON_WRITE	0x10	/* the text moves, not the cursor */
#define GPIOLCD_MODE_ALL		0x1f

/**
 * struct gpiolcd_mode - display control and entry mode
 * @mask: the GPIOLCD_MODE_* to change; all of them when read
 * @flags: those of @mask that are on
 * @reserved: zero
 */
struct gpiolcd_mode {
	__u32 mask;
	__u32 flags;
	__u32 reserved[2];
};

/**
 * struct gpiolcd_shift - a move of the display or of the cursor
 * @columns: to the right, or to the left if negative; from -80 to 80
 * @reserved: zero
 */
struct gpiolcd_shift {
	__s32 columns;
	__u32 reserved[3];
};

/**
 * struct gpiolcd_glyph - a user glyph, which writing the byte @slot shows
 * @slot: below &gpiolcd_info.glyph_slots
 * @rows: from the top, bit 4 being the left dot. Higher bits, and the rows from
 *	&gpiolcd_info.glyph_rows on, must be zero.
 * @reserved: zero
 */
struct gpiolcd_glyph {
	__u32 slot;
	__u8 rows[16];
	__u32 reserved[3];
};

/**
 * struct gpiolcd_ram - the memory of a controller, read over the bus
 * @chip: set by the caller, below &gpiolcd_info.chips
 * @address: the address counter
 * @ddram: addresses 0x00-0x27 and then 0x40-0x67; in one-line mode 0x00-0x4f
 * @cgram: all of CGRAM
 * @reserved: zero
 */
struct gpiolcd_ram {
	__u32 chip;
	__u32 address;
	__u8 ddram[80];
	__u8 cgram[64];
	__u32 reserved[2];
};

/**
 * struct gpiolcd_self_test - the state of the data lines; bit n is DBn
 * @passed: 1 if every pattern came back as it was written
 * @stuck_low: lines that always read 0
 * @stuck_high: lines that always read 1
 * @open: lines that only keep the level last put on them. With a pull resistor
 *	an open line counts as stuck. If all lines are named, no panel answers.
 * @reserved: zero
 */
struct gpiolcd_self_test {
	__u32 passed;
	__u32 stuck_low;
	__u32 stuck_high;
	__u32 open;
	__u32 reserved[4];
};

#define GPIOLCD_MAX_WINDOWS	8
#define GPIOLCD_MAX_LIFETIME_MS	86400000

enum gpiolcd_overflow {
	GPIOLCD_OVERFLOW_KEEP,		/* as it is; a new window wraps */
	GPIOLCD_OVERFLOW_WRAP,
	GPIOLCD_OVERFLOW_CLIP,
	GPIOLCD_OVERFLOW_MARQUEE,
	GPIOLCD_OVERFLOW_WORD,
};

/**
 * struct gpiolcd_window - a rectangle over the screen, with a text of its own
 * @row: of its top edge
 * @column: of its left edge
 * @rows: its height; 0 reaches to the edge of the glass
 * @columns: its width; 0 reaches to the edge of the glass
 * @overflow: an &enum gpiolcd_overflow
 * @lifetime_ms: how long it lasts from now; 0 is until it is closed
 * @reserved: zero
 *
 * The rectangle, and whether there is a lifetime, identify the window.
 */
struct gpiolcd_window {
	__u32 row;
	__u32 column;
	__u32 rows;
	__u32 columns;
	__u32 overflow;
	__u32 lifetime_ms;
	__u32 reserved[2];
};

/**
 * struct gpiolcd_windows - the windows that are open
 * @count: how many
 * @reserved: zero
 * @windows: from the bottom up, each with what is left of its lifetime
 */
struct gpiolcd_windows {
	__u32 count;
	__u32 reserved[3];
	struct gpiolcd_window windows[GPIOLCD_MAX_WINDOWS];
};

#define GPIOLCD_NAME_SIZE	32

#define GPIOLCD_ALERT_LIGHT	0x01	/* the light is on for as long as it lasts */
#define GPIOLCD_ALERT_REFRESH	0x02	/* this selection does not bring it to the top */
#define GPIOLCD_ALERT_OWNED	0x04	/* it ends when this file is closed */

/**
 * struct gpiolcd_alert - a window with a name, or one that keeps the light on
 * @window: its place and its lifetime
 * @name: up to 31 printable ASCII characters other than blank and semicolon, and
 *	a NUL. If it is empty, this is an ordinary window with @flags.
 * @flags: GPIOLCD_ALERT_*
 * @reserved: zero
 *
 * An alert lies on top like a window with a lifetime, also if it has none. It is
 * found by @name alone, and only its lifetime or its name closes it. Alerts that
 * cover one another take turns, unless their last selection was a refresh.
 */
struct gpiolcd_alert {
	struct gpiolcd_window window;
	char name[GPIOLCD_NAME_SIZE];
	__u32 flags;
	__u32 reserved[3];
};

/**
 * struct gpiolcd_alerts - as &struct gpiolcd_windows, with names and flags
 * @count: how many windows are open, with or without a name
 * @reserved: zero
 * @alerts: from the bottom up, each with what is left of its lifetime
 */
struct gpiolcd_alerts {
	__u32 count;
	__u32 reserved[3];
	struct gpiolcd_alert alerts[GPIOLCD_MAX_WINDOWS];
};

/**
 * struct gpiolcd_light_hold - keeps the light on, whatever its setting
 * @duration_ms: from now, up to GPIOLCD_MAX_LIFETIME_MS; 0 ends the hold
 * @reserved: zero
 */
struct gpiolcd_light_hold {
	__u32 duration_ms;
	__u32 reserved[3];
};

#define GPIOLCD_IOCTL		0xbd

#define GPIOLCD_GET_INFO	_IOR(GPIOLCD_IOCTL, 0x00, struct gpiolcd_info)
#define GPIOLCD_GET_CURSOR	_IOR(GPIOLCD_IOCTL, 0x01, struct gpiolcd_cursor)
#define GPIOLCD_SET_CURSOR	_IOW(GPIOLCD_IOCTL, 0x02, struct gpiolcd_cursor)
#define GPIOLCD_GET_MODE	_IOR(GPIOLCD_IOCTL, 0x03, struct gpiolcd_mode)
#define GPIOLCD_SET_MODE	_IOW(GPIOLCD_IOCTL, 0x04, struct gpiolcd_mode)

/* Reads what the user last defined in the slot; all zero if nothing. */
#define GPIOLCD_GET_GLYPH	_IOWR(GPIOLCD_IOCTL, 0x05, struct gpiolcd_glyph)
/* The slot is the user's from here on, also after the file is closed. */
#define GPIOLCD_SET_GLYPH	_IOW(GPIOLCD_IOCTL, 0x06, struct gpiolcd_glyph)
/* Gives the slot back to the driver's font, once no cell shows it. */
#define GPIOLCD_RELEASE_GLYPH	_IOW(GPIOLCD_IOCTL, 0x07, struct gpiolcd_glyph)

/*
 * Blanks the text, then does as GPIOLCD_HOME. The windows above it stay. Unlike the
 * controller's own Clear, it keeps GPIOLCD_MODE_DECREMENT, and in that mode it puts
 * the cursor at the right edge.
 */
#define GPIOLCD_CLEAR		_IO(GPIOLCD_IOCTL, 0x08)
/* Puts the cursor at the origin and undoes the display shift. */
#define GPIOLCD_HOME		_IO(GPIOLCD_IOCTL, 0x09)
#define GPIOLCD_SHIFT_DISPLAY	_IOW(GPIOLCD_IOCTL, 0x0a, struct gpiolcd_shift)
/* Stops at the ends of the row. */
#define GPIOLCD_SHIFT_CURSOR	_IOW(GPIOLCD_IOCTL, 0x0b, struct gpiolcd_shift)

/* Initialises the controller, which blanks it briefly, and redraws. */
#define GPIOLCD_REINIT		_IO(GPIOLCD_IOCTL, 0x0c)
/* Resynchronises the bus and sends everything again, without blanking. */
#define GPIOLCD_REDRAW		_IO(GPIOLCD_IOCTL, 0x0d)

/* These two need read-back, and first wait for the panel as fsync() does. */
#define GPIOLCD_READ_RAM	_IOWR(GPIOLCD_IOCTL, 0x0e, struct gpiolcd_ram)
/* Blanks the display while it runs, so it counts as a change. */
#define GPIOLCD_SELF_TEST	_IOR(GPIOLCD_IOCTL, 0x0f, struct gpiolcd_self_test)

/*
 * Finds or makes a window, and sends this file's text there. The window outlives
 * the file. If it ends first, the file's next text makes it again. After an error
 * the file's text goes nowhere, and write() fails in the same way.
 */
#define GPIOLCD_SELECT_WINDOW	_IOW(GPIOLCD_IOCTL, 0x10, struct gpiolcd_window)
/* Sends this file's text to the screen again. The window stays. */
#define GPIOLCD_SELECT_SCREEN	_IO(GPIOLCD_IOCTL, 0x11)
/* Closes the file's window, if it has one, and selects the screen. */
#define GPIOLCD_CLOSE_WINDOW	_IO(GPIOLCD_IOCTL, 0x12)
/* Closes all windows that have no name. */
#define GPIOLCD_CLOSE_WINDOWS	_IO(GPIOLCD_IOCTL, 0x13)
#define GPIOLCD_GET_WINDOWS	_IOR(GPIOLCD_IOCTL, 0x14, struct gpiolcd_windows)

/* As GPIOLCD_SELECT_WINDOW. An alert of that name in another place is closed. */
#define GPIOLCD_SELECT_ALERT	_IOW(GPIOLCD_IOCTL, 0x15, struct gpiolcd_alert)
/* Closes the alert of that name, if there is one. An empty name closes every alert. */
#define GPIOLCD_CLOSE_ALERT	_IOW(GPIOLCD_IOCTL, 0x16, struct gpiolcd_alert)
#define GPIOLCD_GET_ALERTS	_IOR(GPIOLCD_IOCTL, 0x17, struct gpiolcd_alerts)
/* Replaces the last hold. Afterwards the light follows its setting as it is by then. */
#define GPIOLCD_HOLD_LIGHT	_IOW(GPIOLCD_IOCTL, 0x18, struct gpiolcd_light_hold)

/*
 * Keeps the driver off the bus until this file is closed, so that a program can test the
 * module itself. Edits are kept meanwhile, and nobody waits for them. The driver then
 * initialises the module and draws the screen again. Root may use a file that is only open
 * for reading.
 */
#define GPIOLCD_PAUSE		_IO(GPIOLCD_IOCTL, 0x19)
/*
 * As GPIOLCD_PAUSE, but it leaves the module as after power-up, and needs root. If the
 * display's device is unbound before this file is closed, the display is not removed. It
 * stays away until that device is bound again, or another that asks for its number.
 */
#define GPIOLCD_LEND		_IO(GPIOLCD_IOCTL, 0x1a)

#endif
