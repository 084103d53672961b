// SPDX-License-Identifier: GPL-2.0-only
/* Carries a display's state over its restart. */

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "geometry.h"
#include "snapshot.h"
#include "text/chart.h"
#include "text/decoder.h"

#define ATTRIBUTE	"/sys/class/misc/%s/%s"
#define SCREEN_SIZE	(LCD_MAX_CELLS * LCD_UTF8_MAX + LCD_MAX_ROWS + 1)
/* The first attributes describe the module, which setup may change. */
#define NR_OF_THE_MODULE	3

/* In the order of restoring: the light's switch follows its brightness. */
static const char *const attributes[] = {
	"character_rom", "character_chart", "execution_time_us",
	"encoding", "overflow", "marquee_step_ms", "marquee_rest_ms", "scroll", "capitals", "blink",
	"refresh_interval_ms", "idle_timeout_sec", "light_timeout_sec", "exclusive",
	"device/dimmer/brightness", "device/red/brightness", "device/green/brightness",
	"device/blue/brightness", "backlight",
};

static struct {
	bool taken;
	long long taken_ms;
	char values[ARRAY_SIZE(attributes)][8 * LCD_NR_CODES];
	struct gpiolcd_info info;
	struct gpiolcd_mode mode;
	struct gpiolcd_cursor cursor;
	struct gpiolcd_glyph glyphs[HD44780_BLOCKS];
	struct gpiolcd_alerts windows;
	/* The glass with no window, with the lowest, with the lowest two, and so on. */
	char layers[GPIOLCD_MAX_WINDOWS + 1][SCREEN_SIZE];
} snapshot;

static const char *name_of(const char *device)
{
	return strrchr(device, '/') + 1;
}

static char *value_of(const char *attribute)
{
	size_t i = 0;

	while (strcmp(attributes[i], attribute) != 0)
		i++;
	return snapshot.values[i];
}

static void take_setting(const char *device, const char *attribute)
{
	read_small_file(value_of(attribute), sizeof(snapshot.values[0]), ATTRIBUTE, name_of(device),
			attribute);
}

static void set(const char *device, const char *attribute, const char *value)
{
	write_small_file(value, ATTRIBUTE, name_of(device), attribute);
}

static bool take_layer(int fd, u32 layer)
{
	return pread(fd, snapshot.layers[layer], SCREEN_SIZE - 1, 0) > 0;
}

/* Opening the display for writing would clear a boot message. */
static void take_picture(const char *device)
{
	int fd = open(device, O_RDONLY | O_CLOEXEC);

	ioctl(fd, GPIOLCD_GET_INFO, &snapshot.info);
	ioctl(fd, GPIOLCD_GET_MODE, &snapshot.mode);
	ioctl(fd, GPIOLCD_GET_CURSOR, &snapshot.cursor);
	ioctl(fd, GPIOLCD_GET_ALERTS, &snapshot.windows);
	for (u32 slot = 0; slot < snapshot.info.glyph_slots; slot++) {
		snapshot.glyphs[slot].slot = slot;
		ioctl(fd, GPIOLCD_GET_GLYPH, &snapshot.glyphs[slot]);
	}
	snapshot.taken_ms = now_ms();
	snapshot.taken = take_layer(fd, snapshot.windows.count);
	close(fd);
}

/* read() gives only what is visible, so the windows are taken off one by one. */
static void take_covered_layers(int fd)
{
	for (u32 layer = snapshot.windows.count; layer--; ) {
		ioctl(fd, GPIOLCD_SELECT_ALERT, &snapshot.windows.alerts[layer]);
		ioctl(fd, GPIOLCD_CLOSE_WINDOW);
		take_layer(fd, layer);
	}
}

void snapshot_take(const char *device)
{
	struct gpiolcd_light_hold no_hold = {};
	int fd;

	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		take_setting(device, attributes[i]);
	/* Writing a setting also ends the screen saver, which would hide the light's state. */
	set(device, "exclusive", "0");
	take_picture(device);
	fd = open(device, O_RDWR | O_CLOEXEC);
	take_covered_layers(fd);
	ioctl(fd, GPIOLCD_HOLD_LIGHT, &no_hold);
	fsync(fd);
	close(fd);

	if (!(snapshot.info.features & GPIOLCD_FEATURE_CHART))
		*value_of("character_chart") = '\0';
	take_setting(device, "backlight");
	/* A light that is off shows neither its colour nor its level. */
	set(device, "backlight", "1");
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		if (strstr(attributes[i], "brightness"))
			take_setting(device, attributes[i]);
}

void snapshot_restore_setting(const char *device, const char *attribute)
{
	const char *value = value_of(attribute);
	char now[sizeof(snapshot.values[0])];

	read_small_file(now, sizeof(now), ATTRIBUTE, name_of(device), attribute);
	if (snapshot.taken && *value && strcmp(now, value) != 0)
		set(device, attribute, value);
}

void snapshot_restore_settings(const char *device)
{
	int fd = open(device, O_WRONLY | O_CLOEXEC);

	for (u32 slot = 0; slot < snapshot.info.glyph_slots; slot++)
		if (snapshot.info.user_glyphs & BIT(slot))
			ioctl(fd, GPIOLCD_SET_GLYPH, &snapshot.glyphs[slot]);
	close(fd);
	for (size_t i = NR_OF_THE_MODULE; i < ARRAY_SIZE(attributes); i++)
		snapshot_restore_setting(device, attributes[i]);
}

static const char *skip_cells(const char *text, u32 count, bool raw)
{
	for (; count && *text != '\n'; count--)
		for (text++; !raw && (*text & 0xc0) == 0x80; )
			text++;
	return text;
}

/* Writes the part of @layer that @area covers, to the screen or window that @fd has selected. */
static void draw(int fd, const char *layer, const struct gpiolcd_window *area)
{
	bool raw = !strcmp(value_of("encoding"), "raw");
	const char *row = layer, *end;

	/* The text may hold a NUL, which stands for glyph 0. */
	for (u32 number = 0; number < area->row + area->rows; number++, row = end + 1) {
		struct gpiolcd_cursor start = { .row = number - area->row };
		const char *first, *last;

		end = memchr(row, '\n', layer + SCREEN_SIZE - row);
		if (!end)
			return;
		first = skip_cells(row, area->column, raw);
		last = skip_cells(first, area->columns, raw);
		if (number >= area->row && !ioctl(fd, GPIOLCD_SET_CURSOR, &start) &&
		    write(fd, first, last - first) < 0)
			return;
	}
}

/* Takes the time since the snapshot off the window's lifetime. */
static bool outlasts_the_restart(struct gpiolcd_window *window)
{
	long long left_ms = window->lifetime_ms - (now_ms() - snapshot.taken_ms);

	if (!window->lifetime_ms)
		return true;
	window->lifetime_ms = (u32)left_ms;
	return left_ms > 0;
}

bool snapshot_restore_all(const char *device)
{
	struct gpiolcd_window screen = { .rows = snapshot.info.rows, .columns = snapshot.info.columns };
	int fd;

	if (!snapshot.taken)
		return false;
	for (size_t i = 0; i < NR_OF_THE_MODULE; i++)
		snapshot_restore_setting(device, attributes[i]);
	snapshot_restore_settings(device);

	fd = open(device, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return false;
	ioctl(fd, GPIOLCD_CLEAR);
	draw(fd, snapshot.layers[0], &screen);
	ioctl(fd, GPIOLCD_SET_CURSOR, &snapshot.cursor);
	ioctl(fd, GPIOLCD_SET_MODE, &snapshot.mode);
	for (u32 i = 0; i < snapshot.windows.count; i++) {
		struct gpiolcd_alert alert = snapshot.windows.alerts[i];

		if (outlasts_the_restart(&alert.window) && !ioctl(fd, GPIOLCD_SELECT_ALERT, &alert))
			draw(fd, snapshot.layers[i + 1], &alert.window);
	}
	fsync(fd);
	close(fd);
	return true;
}

bool snapshot_save(FILE *file)
{
	return fwrite(&snapshot, sizeof(snapshot), 1, file);
}

bool snapshot_load(FILE *file)
{
	return fread(&snapshot, sizeof(snapshot), 1, file);
}
