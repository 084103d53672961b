// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the benchmark: prints the microseconds that each feature takes its caller through
 * libgpiolcd. Its arguments are the short and the long text.
 */

#include <err.h>
#include <fcntl.h>
#include <libgpiolcd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define RUNS	9

static const char *const names[] = {
	"write", "frame", "print", "window", "notice", "pages", "bar", "big", "glyph", "light",
};

static struct gpiolcd *lcd, *frame, *window;
static int device;

static int draw_frame(int run)
{
	char row[21] = "";

	for (int i = 0; i < 4; i++) {
		memset(row, 'A' + run + i, 20);
		gpiolcd_print(frame, i, 0, 0, 0, row);
	}
	return gpiolcd_commit(frame);
}

static int write_frame(int run)
{
	char text[3 + 4 * 21] = "\033[H";

	for (size_t i = 0; i < 4; i++) {
		memset(text + 3 + 21 * i, 'A' + run + (int)i, 20);
		text[3 + 21 * i + 20] = '\n';
	}
	return write(device, text, sizeof(text) - 1) < 0;
}

static int use(size_t feature, int run, const char *text)
{
	switch (feature) {
	case 0:
		return write_frame(run);
	case 1:
		return draw_frame(run);
	case 2:
		return gpiolcd_print(lcd, run % 4, 0, 0, 0, text);
	case 3:
		return gpiolcd_show(window, 0, text);
	case 4:
		return gpiolcd_notice(lcd, NULL, GPIOLCD_ALL_ROWS, 1, 0, text);
	case 5:
		gpiolcd_free_pages(gpiolcd_cut_pages(lcd, text));
		return 0;
	case 6:
		return gpiolcd_bar(lcd, 0, 0, 0, 11.0 * run);
	case 7:
		return gpiolcd_big(lcd, 0, 0, 0, 0, run % 2 ? "12:34" : "23:59");
	case 8:
		return gpiolcd_define_glyph(lcd, 0, (int[]) { run, 1, 2, 3, 4, 5, 6, 7 }, 8);
	default:
		return gpiolcd_set_light(lcd, run % 2);
	}
}

static int compare(const void *one, const void *other)
{
	return (*(const long *)one > *(const long *)other) - (*(const long *)one < *(const long *)other);
}

static double median_us(size_t feature, const char *text)
{
	struct timespec began, ended;
	long times[RUNS];

	for (int run = 0; run < RUNS; run++) {
		clock_gettime(CLOCK_MONOTONIC, &began);
		if (use(feature, run, text))
			errx(1, "%s: %s", names[feature], gpiolcd_error());
		clock_gettime(CLOCK_MONOTONIC, &ended);
		times[run] = (ended.tv_sec - began.tv_sec) * 1000000000 + ended.tv_nsec - began.tv_nsec;
		usleep(300000);
	}
	qsort(times, RUNS, sizeof(*times), compare);
	return (double)times[RUNS >> 1] / 1000;
}

int main(int argc, char **argv)
{
	lcd = gpiolcd_open(NULL);
	frame = gpiolcd_open_frame(lcd);
	window = gpiolcd_open_window(lcd, &(struct gpiolcd_window) { .row = 2 }, NULL, 0);
	device = open("/dev/lcd", O_WRONLY);
	if (!window || argc != 3)
		errx(2, "usage: features SHORT LONG");
	for (size_t i = 0; i < sizeof(names) / sizeof(*names); i++) {
		printf("%s %f %f\n", names[i], median_us(i, argv[1]), median_us(i, argv[2]));
		gpiolcd_remove_windows(lcd);
	}
	return 0;
}
