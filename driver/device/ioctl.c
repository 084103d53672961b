// SPDX-License-Identifier: GPL-2.0-only
/* The commands of gpiolcd.h. Handlers see only a copy of their argument. */

#include <linux/capability.h>
#include <linux/fs.h>
#include <linux/string.h>
#include <linux/termios.h>
#include <linux/uaccess.h>

#include "file.h"

union argument {
	struct gpiolcd_info info;
	struct gpiolcd_cursor cursor;
	struct gpiolcd_mode mode;
	struct gpiolcd_shift shift;
	struct gpiolcd_glyph glyph;
	struct gpiolcd_ram ram;
	struct gpiolcd_self_test self_test;
	struct gpiolcd_windows windows;
	struct gpiolcd_alert alert;
	struct gpiolcd_alerts alerts;
	struct gpiolcd_light_hold hold;
	struct winsize size;
};

#define has_reserved_bits(reserved) memchr_inv(&(reserved), 0, sizeof(reserved))

static int get_size(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	const struct gpiolcd_window *place = &writer->spec.window;

	if (writer->in_window && !writer->is_valid)
		return -EINVAL;
	arg->size.ws_row = writer->in_window ? place->rows : lcd->geometry.rows;
	arg->size.ws_col = writer->in_window ? place->columns : lcd->geometry.columns;
	return 0;
}

static int get_info(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	const struct lcd_geometry *geometry = &lcd->geometry;
	struct gpiolcd_info *info = &arg->info;
	unsigned int slot;

	info->columns = geometry->columns;
	info->rows = geometry->rows;
	info->glyph_rows = lcd_glyph_rows(geometry);
	info->glyph_slots = lcd_glyph_slots(geometry);
	for (slot = 0; slot < info->glyph_slots; slot++)
		if (lcd->screen.user_blocks & BIT(lcd_glyph_block(geometry, slot)))
			info->user_glyphs |= BIT(slot);
	info->rom = lcd->screen.settings.character_rom;
	info->controller = lcd->panel.controller.type;
	info->chips = geometry->chips;
	info->bus_width = lcd->panel.controller.wiring.width;

	info->features = lcd->light.features;
	if (lcd_is_away(lcd))
		info->features |= GPIOLCD_FEATURE_AWAY;
	if (lcd->panel.controller.wiring.has_light)
		info->features |= GPIOLCD_FEATURE_BACKLIGHT;
	if (lcd_screen_has_chart(&lcd->screen))
		info->features |= GPIOLCD_FEATURE_CHART;
	if (geometry->split)
		info->features |= GPIOLCD_FEATURE_SPLIT;
	if (lcd->panel.read_back)
		info->features |= GPIOLCD_FEATURE_READ_BACK;
	return 0;
}

static int get_cursor(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	const struct lcd_pane *pane = lcd_writer_find_pane(writer);

	/* A window that has ended comes back with its cursor at the origin. */
	if (pane) {
		arg->cursor.column = max(pane->cursor.column, 0);
		arg->cursor.row = pane->cursor.row;
	}
	return 0;
}

static int set_cursor(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	struct lcd_pane *pane = lcd_writer_pane(writer);

	if (arg->cursor.column >= (u32)pane->columns || arg->cursor.row >= (u32)pane->rows ||
	    has_reserved_bits(arg->cursor.reserved))
		return -EINVAL;
	lcd_pane_move(pane, arg->cursor.row, arg->cursor.column);
	return 0;
}

static int get_mode(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	const struct lcd_pane *pane = lcd_writer_find_pane(writer);

	arg->mode.mask = GPIOLCD_MODE_ALL;
	arg->mode.flags = (lcd->screen.modes | (pane ? pane->modes : 0)) & GPIOLCD_MODE_ALL;
	return 0;
}

static int set_mode(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	if (arg->mode.mask & ~GPIOLCD_MODE_ALL || arg->mode.flags & ~arg->mode.mask ||
	    has_reserved_bits(arg->mode.reserved))
		return -EINVAL;
	lcd_screen_set_modes(&lcd->screen, lcd_writer_pane(writer), arg->mode.mask, false);
	lcd_screen_set_modes(&lcd->screen, lcd_writer_pane(writer), arg->mode.flags, true);
	return 0;
}

static bool is_slot(struct gpiolcd *lcd, const struct gpiolcd_glyph *glyph)
{
	return glyph->slot < lcd_glyph_slots(&lcd->geometry) &&
	       !has_reserved_bits(glyph->reserved);
}

static int get_glyph(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	struct gpiolcd_glyph *glyph = &arg->glyph;
	unsigned int i, block;

	if (!is_slot(lcd, glyph))
		return -EINVAL;

	block = lcd_glyph_block(&lcd->geometry, glyph->slot);
	memset(glyph->rows, 0, sizeof(glyph->rows));
	for (i = 0; i < lcd_glyph_rows(&lcd->geometry); i++)
		glyph->rows[i] = lcd->screen.cgram[block * HD44780_BLOCK_SIZE + i] &
				 HD44780_DOTS;
	return 0;
}

static int set_glyph(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	unsigned int i, nr_rows = lcd_glyph_rows(&lcd->geometry);
	const struct gpiolcd_glyph *glyph = &arg->glyph;

	if (!is_slot(lcd, glyph))
		return -EINVAL;
	for (i = 0; i < sizeof(glyph->rows); i++)
		if (glyph->rows[i] > (i < nr_rows ? HD44780_DOTS : 0))
			return -EINVAL;
	lcd_screen_define_glyph(&lcd->screen, glyph->slot, glyph->rows, nr_rows);
	return 0;
}

static int release_glyph(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	if (!is_slot(lcd, &arg->glyph))
		return -EINVAL;
	lcd_screen_release_glyph(&lcd->screen, arg->glyph.slot);
	return 0;
}

static int clear(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	lcd_pane_clear(lcd_writer_pane(writer));
	return 0;
}

static int home(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	struct lcd_pane *pane = lcd_writer_pane(writer);

	lcd_pane_move(pane, 0, 0);
	pane->shift = 0;
	return 0;
}

static bool is_shift(const struct gpiolcd_shift *shift)
{
	return shift->columns >= -HD44780_DDRAM_SIZE &&
	       shift->columns <= HD44780_DDRAM_SIZE &&
	       !has_reserved_bits(shift->reserved);
}

static int shift_display(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	if (!is_shift(&arg->shift))
		return -EINVAL;
	lcd_pane_shift(lcd_writer_pane(writer), arg->shift.columns);
	return 0;
}

static int shift_cursor(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	struct lcd_pane *pane = lcd_writer_pane(writer);
	int last = max(pane->columns - 1, pane->cursor.column);

	if (!is_shift(&arg->shift))
		return -EINVAL;
	lcd_pane_move_in_row(pane, min(pane->cursor.column + arg->shift.columns, last));
	return 0;
}

static int reinit(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	lcd->screen.requests |= LCD_REQUEST_INIT;
	return 0;
}

static int redraw(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	lcd->screen.requests |= LCD_REQUEST_REDRAW;
	return 0;
}

static int read_ram(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	if (arg->ram.chip >= lcd->geometry.chips ||
	    has_reserved_bits(arg->ram.reserved))
		return -EINVAL;
	return lcd_panel_read_ram(&lcd->panel, &arg->ram);
}

static int self_test(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	return lcd_panel_self_test(&lcd->panel, &arg->self_test);
}

/* This serves GPIOLCD_SELECT_WINDOW too: a window is an alert whose other members are 0. */
static int select_alert(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	/* Make the rectangle invalid, so that the file's next text does not go to the screen. */
	if (has_reserved_bits(arg->alert.window.reserved) || has_reserved_bits(arg->alert.reserved))
		arg->alert.window.row = U32_MAX;
	return lcd_writer_select(writer, &arg->alert);
}

static int select_screen(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	writer->in_window = false;
	return 0;
}

static int close_window(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	lcd_writer_close(writer);
	return 0;
}

static int close_windows(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	lcd_windows_close_named(&lcd->screen.windows, "");
	return 0;
}

static int close_alert(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	const char *name = arg->alert.name;

	if (!lcd_name_is_valid(name) || has_reserved_bits(arg->alert.reserved))
		return -EINVAL;
	lcd_windows_close_named(&lcd->screen.windows, *name ? name : NULL);
	return 0;
}

static int get_windows(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	const struct lcd_windows *windows = &lcd->screen.windows;
	u64 now_ms = ktime_to_ms(ktime_get());
	unsigned int i;

	arg->windows.count = windows->count;
	for (i = 0; i < windows->count; i++)
		arg->windows.windows[i] = lcd_window_place(windows->stack[i], now_ms);
	return 0;
}

static int get_alerts(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	lcd_windows_list(&lcd->screen.windows, ktime_to_ms(ktime_get()), &arg->alerts);
	return 0;
}

static int hold_light(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg)
{
	if (arg->hold.duration_ms > GPIOLCD_MAX_LIFETIME_MS ||
	    has_reserved_bits(arg->hold.reserved))
		return -EINVAL;
	lcd_screen_hold_light(&lcd->screen, arg->hold.duration_ms);
	return 0;
}

#define CHANGES		BIT(0)	/* needs a file that is open for writing */
#define READS_BUS	BIT(1)	/* runs under bus_lock instead of lock */
#define EDITS		(CHANGES | BIT(2))	/* lcd_writer_pane() cannot fail */

static const struct command {
	unsigned int number;
	unsigned int flags;
	int (*handler)(struct gpiolcd *lcd, struct lcd_writer *writer, union argument *arg);
} commands[] = {
	{ TIOCGWINSZ,		 0,			get_size },
	{ GPIOLCD_GET_INFO,	 0,			get_info },
	{ GPIOLCD_GET_CURSOR,	 0,			get_cursor },
	{ GPIOLCD_SET_CURSOR,	 EDITS,			set_cursor },
	{ GPIOLCD_GET_MODE,	 0,			get_mode },
	{ GPIOLCD_SET_MODE,	 EDITS,			set_mode },
	{ GPIOLCD_GET_GLYPH,	 0,			get_glyph },
	{ GPIOLCD_SET_GLYPH,	 CHANGES,		set_glyph },
	{ GPIOLCD_RELEASE_GLYPH, CHANGES,		release_glyph },
	{ GPIOLCD_CLEAR,	 EDITS,			clear },
	{ GPIOLCD_HOME,		 EDITS,			home },
	{ GPIOLCD_SHIFT_DISPLAY, EDITS,			shift_display },
	{ GPIOLCD_SHIFT_CURSOR,	 EDITS,			shift_cursor },
	{ GPIOLCD_REINIT,	 CHANGES,		reinit },
	{ GPIOLCD_REDRAW,	 CHANGES,		redraw },
	{ GPIOLCD_READ_RAM,	 READS_BUS,		read_ram },
	{ GPIOLCD_SELF_TEST,	 READS_BUS | CHANGES,	self_test },
	{ GPIOLCD_SELECT_WINDOW, CHANGES,		select_alert },
	{ GPIOLCD_SELECT_SCREEN, CHANGES,		select_screen },
	{ GPIOLCD_CLOSE_WINDOW,	 CHANGES,		close_window },
	{ GPIOLCD_CLOSE_WINDOWS, CHANGES,		close_windows },
	{ GPIOLCD_GET_WINDOWS,	 0,			get_windows },
	{ GPIOLCD_SELECT_ALERT,	 CHANGES,		select_alert },
	{ GPIOLCD_CLOSE_ALERT,	 CHANGES,		close_alert },
	{ GPIOLCD_GET_ALERTS,	 0,			get_alerts },
	{ GPIOLCD_HOLD_LIGHT,	 CHANGES,		hold_light },
};

static int run_on_bus(struct gpiolcd *lcd, const struct command *command,
		      union argument *arg)
{
	int err;

	if (!READ_ONCE(lcd->panel.read_back))
		return -EOPNOTSUPP;
	err = lcd_bus_claim(lcd);
	if (err)
		return err;
	/* The display may have got another binding meanwhile. */
	err = lcd->panel.read_back ? command->handler(lcd, NULL, arg) : -EOPNOTSUPP;
	lcd_bus_release(lcd);
	return err;
}

static int run_on_screen(struct lcd_file *handle, const struct command *command,
			 union argument *arg)
{
	struct lcd_writer *writer = &handle->terminal.writer;
	struct gpiolcd *lcd = handle->lcd;
	int err = lcd_file_lock(handle);

	if (err)
		return err;
	if ((command->flags & EDITS) == EDITS && !lcd_writer_pane(writer))
		err = writer->error;
	else
		err = command->handler(lcd, writer, arg);

	/* Commit after an error too, because lcd_writer_pane() may have reopened a window. */
	if (command->flags & CHANGES)
		lcd_commit(lcd);
	else
		mutex_unlock(&lcd->lock);
	return err;
}

long lcd_ioctl(struct file *file, unsigned int cmd, unsigned long user)
{
	struct lcd_file *handle = file->private_data;
	struct gpiolcd *lcd = handle->lcd;
	const struct command *command = commands;
	void __user *pointer = (void __user *)user;
	unsigned int direction = _IOC_DIR(cmd);
	size_t size = _IOC_SIZE(cmd);
	union argument arg;
	int err;

	if (lcd_file_is_stale(handle))
		return -ENODEV;
	/* Opening for writing would clear a boot message, or fail on an exclusive display. */
	if (cmd == GPIOLCD_PAUSE)
		return file->f_mode & FMODE_WRITE || capable(CAP_SYS_ADMIN) ?
		       lcd_pause(lcd, file, false) : -EBADF;
	if (cmd == GPIOLCD_LEND)
		return capable(CAP_SYS_ADMIN) ? lcd_pause(lcd, file, true) : -EPERM;
	while (command->number != cmd)
		if (++command == commands + ARRAY_SIZE(commands))
			return -ENOTTY;
	if (command->flags & CHANGES && !(file->f_mode & FMODE_WRITE))
		return -EBADF;

	/* TIOCGWINSZ is an old command, whose number encodes neither direction nor size. */
	if (cmd == TIOCGWINSZ) {
		direction = _IOC_READ;
		size = sizeof(arg.size);
	}

	memset(&arg, 0, sizeof(arg));
	if (direction & _IOC_WRITE && copy_from_user(&arg, pointer, size))
		return -EFAULT;
	err = command->flags & READS_BUS ? run_on_bus(lcd, command, &arg) :
					   run_on_screen(handle, command, &arg);
	if (!err && direction & _IOC_READ && copy_to_user(pointer, &arg, size))
		return -EFAULT;
	return err;
}
