// SPDX-License-Identifier: GPL-2.0-only
/* Opens the display for LCDd, and sends it each frame in one write. */

#include <grp.h>
#include <stdio.h>
#include <unistd.h>

#include "api.h"
#include "frame.h"
#include "lib/display.h"
#include "lib/dots.h"
#include "text/decoder.h"

#define UNKNOWN		(-1)
/* LCDd asks for the size only at its start, so that waits for a late display. */
#define PATIENCE_MS	30000
#define LOOK_MS		200
#define MAX_GROUPS	256

const char *api_version = "0.5", *symbol_prefix = "lcdd_";
int stay_in_foreground, supports_multiple;

/*
 * LCDd opens its drivers as root, but after a SIGHUP does so again as its own user.
 * So the file stays open, and the Makefile keeps this library from being unloaded.
 */
static struct gpiolcd *lcd;
static int lit, sent_lit;

/* Sets errno if it returns false. */
static bool open_display(void)
{
	if (gpiolcd_set_visible(lcd, true)) {
		gpiolcd_close(lcd);
		lcd = gpiolcd_open(NULL);
		if (!lcd || gpiolcd_set_visible(lcd, true))
			return false;
	}
	frame.columns = (int)gpiolcd_get_info(lcd)->columns;
	frame.rows = (int)gpiolcd_get_info(lcd)->rows;
	sent_lit = UNKNOWN;
	open_keys(lcd);
	return true;
}

/* LCDd drops root with setuid() alone, so a group that is added here lasts. */
static void join_display_group(void)
{
	const struct group *group = getgrnam("lcd");
	gid_t groups[MAX_GROUPS];
	int count = getgroups(MAX_GROUPS - 1, groups);

	if (!group || count < 0 || geteuid())
		return;
	groups[count] = group->gr_gid;
	if (setgroups(count + 1, groups))
		perror("gpiolcd: cannot join the group lcd");
}

static void report_absence(void)
{
	fprintf(stderr, "gpiolcd: %s: %s; waiting for it. 'lcdctl doctor' finds out why\n",
		usual_display(), strerror(errno));
}

int lcdd_init(void *driver)
{
	lcdd_clear(driver);
	lit = true;
	join_display_group();
	if (open_display())
		return 0;
	if (errno != ENOENT && errno != ENODEV) {
		fprintf(stderr, "gpiolcd: %s\n", gpiolcd_error());
		return -1;
	}

	report_absence();
	for (int waited = 0; waited < PATIENCE_MS && !open_display(); waited += LOOK_MS)
		usleep(LOOK_MS * 1000);
	if (!frame.rows) {
		fputs("gpiolcd: LCDd goes on with screens of 16x2\n", stderr);
		frame.columns = 16;
		frame.rows = 2;
	}
	return 0;
}

/* The last frame stays on the glass. */
void lcdd_close(void *driver)
{
}

const char *lcdd_get_info(void *driver)
{
	return "gpiolcd " VERSION;
}

int lcdd_width(void *driver)
{
	return frame.columns;
}

int lcdd_height(void *driver)
{
	return frame.rows;
}

int lcdd_cellwidth(void *driver)
{
	return DOTS_ACROSS;
}

int lcdd_cellheight(void *driver)
{
	return DOTS_DOWN;
}

void lcdd_backlight(void *driver, int on)
{
	lit = !!on;
}

static void print_row(struct gpiolcd *batch, int row)
{
	u8 text[LCD_MAX_CELLS * LCD_UTF8_MAX + 1], *end = text;

	for (int column = 0; column < frame.columns; column++)
		end = lcd_encode(end, frame.cells[row * frame.columns + column]);
	*end = '\0';
	gpiolcd_print(batch, row, 0, 0, 0, (char *)text);
}

/* The kernel's driver sends only what differs, so a whole frame costs nothing. */
void lcdd_flush(void *driver)
{
	struct gpiolcd *batch;
	int result;

	/* The display may have another size now, so the next frame is the first for it. */
	if (!lcd) {
		if (open_display())
			fprintf(stderr, "gpiolcd: %s is there\n", usual_display());
		return;
	}

	batch = gpiolcd_open_frame(lcd);
	gpiolcd_clear(batch);
	for (int row = 0; row < frame.rows; row++)
		print_row(batch, row);
	gpiolcd_set_cursor(batch, frame.cursor_row, frame.cursor_column,
			   frame.underline * GPIOLCD_MODE_UNDERLINE |
			   frame.block * GPIOLCD_MODE_BLINK);
	/* LCDd names the light in every frame, which would keep the screen saver away. */
	if (lit != sent_lit)
		gpiolcd_set_light(batch, lit);
	sent_lit = lit;
	result = gpiolcd_commit(batch);
	gpiolcd_close(batch);

	if (result && !open_display())
		report_absence();
}
