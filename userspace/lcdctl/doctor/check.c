// SPDX-License-Identifier: GPL-2.0-only
/* Asks a person about the three things that no emulation can show, for a report. */

#include <stdlib.h>

#include "common/dialogue.h"
#include "doctor.h"
#include "show/rom.h"
#include "text/chart.h"

#define FAST_REPAIR_MS	"100"
#define STRESS_SECONDS	20
#define SETTING		"%s/refresh_interval_ms"

static char setting_path[PATH_MAX], usual_interval[16];

static void restore_interval(void)
{
	write_small_file(usual_interval, "%s", setting_path);
}

static void set_interval(const char *milliseconds)
{
	if (!write_small_file(milliseconds, "%s", setting_path))
		fail("%s: %s; use sudo", setting_path, strerror(errno));
}

/* Fills the glass with the letters and digits from the @start-th on. */
static void show_pattern(const struct display *display, unsigned int start, FILE *copy)
{
	static const char cycle[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abcdefghijklmnopqrstuvwxy";
	char text[256], *end = text;

	for (unsigned int row = 0; row < display->info.rows; row++) {
		for (unsigned int column = 0; column < display->info.columns; column++)
			*end++ = cycle[start++ % (sizeof(cycle) - 1)];
		*end++ = '\n';
	}
	*end = '\0';
	show_screen(display, text);
	if (copy)
		fputs(text, copy);
}

static void note(FILE *report, const char *subject, bool good)
{
	fprintf(report, "%s: %s\n", subject, good ? "good" : "BAD");
	if (!good)
		fprintf(report, "  seen: %s\n", ask_text("", "What did you see?"));
}

static void check_repair(const struct display *display, FILE *report)
{
	puts("1. The self-repair now runs ten times a second. It should not be visible.");
	show_pattern(display, 0, NULL);
	set_interval(FAST_REPAIR_MS);
	note(report, "repair", ask_yes_no("Watch for ten seconds. Is the text quite steady?"));
	restore_interval();
}

static void check_chart(const struct display *display, FILE *report)
{
	char subject[32];

	puts("\n2. Each line is a row of the glass, after its first code. Ignore any 'none'.");
	for (int code = HD44780_FIRST_ROM_CODE, next; code < LCD_NR_CODES; code = next) {
		next = show_codes(display, code);
		snprintf(subject, sizeof(subject), "codes %02X to %02X", code, next - 1);
		note(report, subject, ask_yes_no("Does the glass agree?"));
	}
}

/* Only changed cells are sent, so one that was sent wrong stays wrong to the end. */
static void check_timing(const struct display *display, FILE *report)
{
	long long end_ms = now_ms() + STRESS_SECONDS * 1000LL;
	unsigned int frames = 0;

	printf("\n3. For %d s frames are sent at full speed, with guard and repair off.\n",
	       STRESS_SECONDS);
	fflush(stdout);
	set_interval("0");
	while (now_ms() < end_ms) {
		show_pattern(display, ++frames, NULL);
		dialogue_check();
	}
	show_pattern(display, 0, stdout);
	fprintf(report, "frames in %d s: %u\n", STRESS_SECONDS, frames);
	note(report, "timing", ask_yes_no("Does the glass show just that?"));
	restore_interval();
}

static void command_check(const struct display *display, const struct request *request)
{
	char *results = NULL;
	size_t size;
	FILE *report;

	snprintf(setting_path, sizeof(setting_path), SETTING, display->sysfs);
	read_small_file(usual_interval, sizeof(usual_interval), "%s", setting_path);
	set_interval(usual_interval);
	dialogue_begin(false);
	atexit(restore_interval);

	report = open_text(&results, &size);
	fprintf(report, "module: %s\n", ask_text("", "What is printed on the module?"));
	check_repair(display, report);
	check_chart(display, report);
	check_timing(display, report);
	close_text(report);

	printf("\nPlease paste all from here on into a report.\n\n%s\n", results);
	free(results);
	print_report(display->path);
}

const struct command check_command = {
	"check", "", "test what emulation cannot, and print a report",
	"sudo lcdctl check",
	.access = WRITES, .run = command_check,
};
