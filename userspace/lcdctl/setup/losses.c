// SPDX-License-Identifier: GPL-2.0-only
/* What a restart of a display costs: its open files, and what no snapshot can hold. */

#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <unistd.h>

#include "losses.h"
#include "show/show.h"

static int print_users(const char *device, FILE *out)
{
	char target[PATH_MAX], name[32];
	long last = 0;
	glob_t files = {};
	int count = 0;

	glob("/proc/[0-9]*/fd/*", 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		long process = strtol(files.gl_pathv[i] + strlen("/proc/"), NULL, 10);
		ssize_t length = readlink(files.gl_pathv[i], target, sizeof(target) - 1);

		target[max(length, 0)] = '\0';
		if (process == last || strcmp(target, device) != 0)
			continue;
		read_small_file(name, sizeof(name), "/proc/%ld/comm", process);
		fprintf(out, "The program %s (process %ld) has %s open.\n", name, process, device);
		last = process;
		count++;
	}
	globfree(&files);
	return count;
}

static bool is_set(const struct display *display, const char *attribute)
{
	char value[16];

	return read_small_file(value, sizeof(value), "%s/%s", display->sysfs, attribute) > 0 &&
	       strcmp(value, "0") != 0;
}

/* The driver does not tell whether text blinks or a light is timed, so these are possibilities. */
static void print_lost_effects(const char *device, const char *when, FILE *out)
{
	char text[LCD_MAX_CELLS * 4 + LCD_MAX_ROWS + 1] = "";
	struct gpiolcd_alerts open;
	struct display display;
	const char *effects[3];
	bool has_text, moves;
	int count = 0;

	display_open(&display, device, O_RDONLY | O_CLOEXEC);
	open = open_windows(&display);
	has_text = read(display.fd, text, sizeof(text) - 1) > (ssize_t)strspn(text, " \n");
	moves = has_text && display.overflow == GPIOLCD_OVERFLOW_MARQUEE - GPIOLCD_OVERFLOW_WRAP;
	for (unsigned int i = 0; i < open.count; i++)
		moves |= open.alerts[i].window.overflow == GPIOLCD_OVERFLOW_MARQUEE;

	if (moves)
		effects[count++] = "a marquee keeps only the part that is in view";
	if (has_text && is_set(&display, "blink"))
		effects[count++] = "text that blinks stops blinking";
	if (display.info.features & GPIOLCD_FEATURE_BACKLIGHT && is_set(&display, "backlight"))
		effects[count++] = "a light from 'backlight on --for' returns to its setting";
	close(display.fd);

	for (int i = 0; i < count; i++)
		fprintf(out, "%s, %s%s", i ? "" : when, i && i == count - 1 ? "and " : "", effects[i]);
	fputs(count ? ".\n" : "", out);
}

bool name_losses(const char *device, const char *when, FILE *out)
{
	if (is_our_display(device))
		print_lost_effects(device, when, out);
	return print_users(device, out);
}
