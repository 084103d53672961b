// SPDX-License-Identifier: GPL-2.0-only
/* Opens the display for LCDd, and sends it each frame in one write. */

#include <fcntl.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "api.h"
#include "font/big.h"
#include "frame.h"
#include "text/decoder.h"
#include "text/parser.h"
#include "text/unicode.h"

#define UNKNOWN		(-1)
/* More than a frame has of them. */
#define ESCAPES_SIZE	128
/* LCDd asks for the size only at its start, so that waits for a late display. */
#define PATIENCE_MS	30000
#define LOOK_MS		200
#define MAX_GROUPS	256

const char *api_version = "0.5", *symbol_prefix = "gpiolcd_";
int stay_in_foreground, supports_multiple;

/*
 * LCDd opens its drivers as root, but after a SIGHUP does so again as its own user.
 * So the file stays open, and the Makefile keeps this library from being unloaded.
 */
static int fd = -1;
static const struct lcd_rom *raw_rom;	/* NULL unless the encoding is raw */
static int lit, sent_lit;

static const char *device_path(void)
{
	const char *path = getenv("LCD_DEVICE");

	return path && *path ? path : "/dev/lcd";
}

static bool is_raw(void)
{
	char path[64], encoding[4] = "";
	struct stat status = {};
	int attribute;

	fstat(fd, &status);
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/encoding", major(status.st_rdev),
		 minor(status.st_rdev));
	attribute = open(path, O_RDONLY);
	if (attribute < 0)
		return false;
	if (read(attribute, encoding, sizeof(encoding) - 1) < 0)
		*encoding = '\0';
	close(attribute);
	return !strcmp(encoding, "raw");
}

/* Sets errno if it returns false. */
static bool open_display(void)
{
	struct gpiolcd_mode mode = { .mask = GPIOLCD_MODE_ALL, .flags = GPIOLCD_MODE_DISPLAY };
	struct gpiolcd_info info;

	if (fd >= 0 && ioctl(fd, GPIOLCD_GET_INFO, &info)) {
		close(fd);
		fd = -1;
	}
	if (fd < 0)
		fd = open(device_path(), O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return false;
	if (ioctl(fd, GPIOLCD_GET_INFO, &info) || ioctl(fd, GPIOLCD_SET_MODE, &mode)) {
		int cause = errno;

		close(fd);
		fd = -1;
		errno = cause;
		return false;
	}

	frame.columns = (int)info.columns;
	frame.rows = (int)info.rows;
	raw_rom = is_raw() ? &lcd_roms[info.rom] : NULL;
	sent_lit = UNKNOWN;
	open_keys(fd);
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
		device_path(), strerror(errno));
}

int gpiolcd_init(void *driver)
{
	gpiolcd_clear(driver);
	lit = true;
	join_display_group();
	if (open_display())
		return 0;
	if (errno != ENOENT && errno != ENODEV) {
		fprintf(stderr, "gpiolcd: %s: %s; 'lcdctl doctor' finds out why\n", device_path(),
			strerror(errno));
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
void gpiolcd_close(void *driver)
{
}

const char *gpiolcd_get_info(void *driver)
{
	return "gpiolcd " VERSION;
}

int gpiolcd_width(void *driver)
{
	return frame.columns;
}

int gpiolcd_height(void *driver)
{
	return frame.rows;
}

int gpiolcd_cellwidth(void *driver)
{
	return DOTS_ACROSS;
}

int gpiolcd_cellheight(void *driver)
{
	return DOTS_DOWN;
}

void gpiolcd_backlight(void *driver, int on)
{
	lit = !!on;
}

static char *add_cell(char *end, u32 character)
{
	u8 code;

	if (!raw_rom)
		return (char *)lcd_encode((u8 *)end, character);
	code = lcd_code_or_stand_in(raw_rom, character);
	*end = (char)(code == LCD_ESC ? '<' : code);	/* there, A02 has its arrow to the left */
	return end + 1;
}

/* The kernel's driver sends only what differs, so a whole frame costs nothing. */
void gpiolcd_flush(void *driver)
{
	char text[LCD_MAX_CELLS * LCD_UTF8_MAX + ESCAPES_SIZE], *end = text;

	/* The display may have another size now, so the next frame is the first for it. */
	if (fd < 0) {
		if (open_display())
			fprintf(stderr, "gpiolcd: %s is there\n", device_path());
		return;
	}

	*end++ = '\f';
	for (int row = 0; row < frame.rows; row++) {
		end += sprintf(end, "\033[%dH", row + 1);
		for (int column = 0; column < frame.columns; column++)
			end = add_cell(end, frame.cells[row * frame.columns + column]);
	}
	end += sprintf(end, "\033[%d;%dH\033[L%c\033[L%c", frame.cursor_row + 1,
		       frame.cursor_column + 1, frame.underline ? 'C' : 'c',
		       frame.block ? 'B' : 'b');
	/* LCDd names the light in every frame, which would keep the screen saver away. */
	if (lit != sent_lit)
		end = stpcpy(end, lit ? "\033[L+" : "\033[L-");
	sent_lit = lit;

	if (write(fd, text, end - text) < 0 && !open_display())
		report_absence();
}
