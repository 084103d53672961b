// SPDX-License-Identifier: GPL-2.0-only
/* The module's character ROM: telling which it is, looking at it, charting it. */

#include <stdlib.h>

#include "formats/chart_file.h"
#include "rom.h"
#include "text/unicode.h"

#define CODES_PER_LINE	16

const char *const rom_names[] = {
	[GPIOLCD_ROM_A00] = "a00",
	[GPIOLCD_ROM_A02] = "a02",
	[GPIOLCD_ROM_CYRILLIC] = "cyrillic",
	[GPIOLCD_ROM_WESTERN] = "western",
	NULL
};

static const u8 telling_codes[] = { 0xe0, 0xe4, 0xb2 };

void show_rom_page(const struct display *display)
{
	char *text = NULL;
	size_t size;
	FILE *out = open_text(&text, &size);

	fputs("ROM: ", out);
	for (size_t i = 0; i < ARRAY_SIZE(telling_codes); i++)
		print_character(LCD_DIRECT + telling_codes[i], out);
	close_text(out);
	show_screen(display, text);
	free(text);
}

void print_rom_page(unsigned int rom)
{
	fputs("ROM: ", stdout);
	for (size_t i = 0; i < ARRAY_SIZE(telling_codes); i++)
		print_character(lcd_rom_character(&lcd_roms[rom], telling_codes[i]), stdout);
}

static void command_rom(const struct display *display, const struct request *request)
{
	show_rom_page(display);
	puts("The display now shows one of these:\n");
	for (unsigned int rom = 0; rom < LCD_NR_ROMS; rom++) {
		fputs("  ", stdout);
		print_rom_page(rom);
		printf("   %s%s\n", rom_names[rom],
		       rom == display->info.rom ? " (the current setting)" : "");
	}
	printf("\nIf it is another, add rom=NAME to the overlay's line in config.txt.\n"
	       "To try it at once, write the name to %s/character_rom.\n"
	       "If it is none of them, chart it with 'lcdctl codes' and 'lcdctl chart'.\n",
	       display->sysfs);
}

/* Prints one line of a chart file. */
static void print_chart_line(const struct lcd_rom *rom, int first, int count)
{
	printf("%02X", first);
	for (int code = first; code < first + count; code++) {
		u32 character = lcd_rom_character(rom, code);

		putchar(' ');
		if (lcd_is_direct(character))
			fputs("none", stdout);
		else if (character == ' ')
			fputs("U+0020", stdout);
		else
			print_character(character, stdout);
	}
	putchar('\n');
}

int show_codes(const struct display *display, int first)
{
	int per_row = CODES_PER_LINE;
	char *text = NULL;
	size_t size;
	FILE *out = open_text(&text, &size);

	while (per_row > (int)display->info.columns)
		per_row /= 2;
	for (unsigned int row = 0; row < display->info.rows && first < LCD_NR_CODES; row++) {
		int count = min(per_row, LCD_NR_CODES - first);

		print_chart_line(display->rom, first, count);
		while (count--)
			print_character(LCD_DIRECT + first++, out);
		fputc('\n', out);
	}
	close_text(out);
	show_screen(display, text);
	free(text);
	return first;
}

static void command_codes(const struct display *display, const struct request *request)
{
	const char *operand = request->argc ? request->argv[0] : "0";
	char *rest;
	long code = strtol(operand, &rest, 16);
	int key = '\n';

	if (rest == operand || *rest || code < 0 || code >= LCD_NR_CODES)
		usage_error("'%s' is not a code from 00 to FF", operand);
	puts("# Each line is a row of the glass: its first code, and what the chart expects.");
	while (key != EOF) {
		code = show_codes(display, (int)code);
		if (request->argc || code == LCD_NR_CODES)
			return;
		fflush(stdout);
		fputs("Press Enter for the next page.", stderr);
		while ((key = getchar()) != '\n' && key != EOF)
			;
	}
}

static void load_chart(const struct display *display, const char *path)
{
	struct chart_file chart;
	char *numbers = NULL;
	const char *text, *error;
	size_t size;
	FILE *out;

	text = read_input(path, &size, "a chart has only 256 characters, so check the name");
	error = chart_file_parse(&chart, text, size);
	if (error)
		fail("%s:%u: %s", path, chart.line, error);
	if (chart.hash_line)
		warn("%s:%u: the # is read as a character; put a comment on a line of its own",
		     path, chart.hash_line);

	out = open_text(&numbers, &size);
	for (int code = 0; code < LCD_NR_CODES; code++)
		fprintf(out, "%x ", chart.characters[code]);
	close_text(out);
	if (!write_small_file(numbers, "%s/character_chart", display->sysfs))
		fail("cannot load the chart: %s; use sudo", strerror(errno));
	free(numbers);
}

static void command_chart(const struct display *display, const struct request *request)
{
	if (request->argc) {
		load_chart(display, request->argv[0]);
		return;
	}
	for (int code = HD44780_FIRST_ROM_CODE; code < LCD_NR_CODES; code += CODES_PER_LINE)
		print_chart_line(display->rom, code, CODES_PER_LINE);
}

const struct command rom_command = {
	"rom", "", "show a page that tells which ROM the module has",
	"lcdctl rom",
	.access = WRITES, .run = command_rom,
};

const struct command codes_command = {
	"codes", "[CODE]", "page through the ROM's 256 codes",
	"lcdctl codes A0",
	.max_operands = 1, .access = WRITES, .run = command_codes,
};

const struct command chart_command = {
	"chart", "[FILE]", "load a chart of the ROM, or print the one in use",
	"lcdctl chart > lcd.chart",
	.max_operands = 1, .access = READS, .run = command_chart,
};
