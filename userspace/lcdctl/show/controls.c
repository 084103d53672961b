// SPDX-License-Identifier: GPL-2.0-only
/* The commands that are little more than an ioctl. */

#include <stdio.h>
#include <unistd.h>

#include "board/running.h"
#include "show.h"

static void command_redraw(const struct display *display, const struct request *request)
{
	display_ioctl(display, GPIOLCD_REINIT, NULL);
}

static void command_display(const struct display *display, const struct request *request)
{
	static const char *const states[] = { "off", "on", NULL };
	bool visible = parse_choice(request->argv[0], "state", states);

	INSIST(display, gpiolcd_set_visible(screen_of(display), visible));
}

static void command_cursor(const struct display *display, const struct request *request)
{
	/* The index is the cursor's two mode bits, which are next to each other. */
	static const char *const styles[] = { "off", "underline", "blink", "both", NULL };
	const __u32 mask = GPIOLCD_MODE_UNDERLINE | GPIOLCD_MODE_BLINK;
	bool moves = request->row != UNSET || request->column != UNSET;
	struct gpiolcd_cursor cursor;
	struct gpiolcd_mode mode;

	display_require_cell(display, request->row, request->column);
	display_ioctl(display, GPIOLCD_GET_CURSOR, &cursor);
	display_ioctl(display, GPIOLCD_GET_MODE, &mode);

	if (request->argc) {
		mode.mask = mask;
		mode.flags = parse_choice(request->argv[0], "style", styles) *
			     GPIOLCD_MODE_UNDERLINE;
		display_ioctl(display, GPIOLCD_SET_MODE, &mode);
	} else if (!moves) {
		printf("%u %u %s\n", cursor.row, cursor.column,
		       styles[(mode.flags & mask) / GPIOLCD_MODE_UNDERLINE]);
	}

	if (moves) {
		if (request->row != UNSET)
			cursor.row = request->row;
		cursor.column = max(request->column, 0);
		display_ioctl(display, GPIOLCD_SET_CURSOR, &cursor);
	}
}

static void command_show(const struct display *display, const struct request *request)
{
	char text[1024];
	ssize_t size = read(display->fd, text, sizeof(text));

	if (size < 0)
		fail("%s: %s", display->path, strerror(errno));
	for (ssize_t i = 0; i < size; i++) {
		/* A terminal would drop the user's glyphs, or ring its bell. */
		if ((u8)text[i] < 8)
			printf("\xe2\x82%c", 0x80 + text[i]);	/* subscript digits */
		else
			putchar(text[i]);
	}
}

static const char *backlight_kind(__u32 features)
{
	if (features & GPIOLCD_FEATURE_DIMMING)
		return "dimmable";
	if (features & GPIOLCD_FEATURE_COLOUR)
		return "rgb";
	return features & GPIOLCD_FEATURE_BACKLIGHT ? "switched" : "none";
}

void print_settings(const struct display *display)
{
	static const char *const attributes[] = {
		"columns", "rows", "state", "backlight", "character_rom", "encoding",
		"overflow", "scroll", "marquee_step_ms", "execution_time_us",
		"refresh_interval_ms", "idle_timeout_sec", "marquee_rest_ms", "capitals",
		"exclusive", "light_timeout_sec", "blink",
	};
	const struct gpiolcd_info *info = &display->info;
	struct known_display known = known_display_of(display);
	char value[32];

	printf("device: %s\n", display->path);
	if (*known.node)
		print_wiring(&known);
	printf("controller: %s\n", info->controller <= GPIOLCD_CONTROLLER_WS0010 ?
	       controller_names[info->controller] : "unknown");
	printf("controllers: %u\n", info->chips);
	printf("bus_width: %u\n", info->bus_width);
	printf("read_back: %s\n", info->features & GPIOLCD_FEATURE_READ_BACK ? "yes" : "no");
	printf("backlight_control: %s\n", backlight_kind(info->features));
	printf("glyph_rows: %u\n", info->glyph_rows);
	printf("glyph_slots: %u\n", info->glyph_slots);
	fputs("user_glyphs:", stdout);
	for (unsigned int slot = 0; slot < info->glyph_slots; slot++)
		if (info->user_glyphs >> slot & 1)
			printf(" %u", slot);
	puts(info->user_glyphs ? "" : " none");

	if (is_away(display))
		printf("away: %s\n", away_reason(display));
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		if (read_small_file(value, sizeof(value), "%s/%s", display->sysfs,
				    attributes[i]) > 0)
			printf("%s: %s\n", attributes[i], value);
	printf("chart: %s\n", info->features & GPIOLCD_FEATURE_CHART ? "loaded" : "built-in");
}

static void command_info(const struct display *display, const struct request *request)
{
	print_settings(display);
	print_windows(display);
}

const struct command cursor_command = {
	"cursor", "[STYLE]", "off, underline, blink or both; move it with -r, -c",
	"lcdctl cursor blink -r 1 -c 4",
	.flags = FLAGS(&row_flag, &column_flag),
	.max_operands = 1, .access = WRITES_IF_ASKED, .run = command_cursor,
};

const struct command display_command = {
	"display", "on|off", "show or hide the text",
	"lcdctl display off",
	.min_operands = 1, .max_operands = 1, .access = WRITES, .run = command_display,
};

const struct command show_command = {
	"show", "", "print what is on the screen",
	"lcdctl show",
	.access = READS, .run = command_show,
};

const struct command info_command = {
	"info", "", "print the size, features, settings and windows",
	"lcdctl info",
	.access = READS, .run = command_info,
};

const struct command redraw_command = {
	"redraw", "", "initialise the controller and draw the screen again",
	"lcdctl redraw",
	.access = WRITES, .run = command_redraw,
};
