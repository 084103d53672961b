// SPDX-License-Identifier: GPL-2.0-only
/* Settles a display's parameters by asking what its owner sees. */

#include <stdlib.h>

#include "common/dialogue.h"
#include "geometry.h"
#include "show/rom.h"
#include "survey.h"

bool set_size(struct parameters *parameters, const char *size)
{
	char *rest;
	long columns = strtol(size, &rest, 10), rows = 0;

	if (tolower((u8)*rest) == 'x')
		rows = strtol(rest + 1, &rest, 10);
	if (*rest || rows < 1 || rows > LCD_MAX_ROWS || columns < 1 ||
	    columns > lcd_max_columns(rows, LCD_MAX_CHIPS))
		return false;
	/* Two parameters are only for a single row, and must go if there are more. */
	if (rows > 1 && parameters_peek(parameters, "display_height", 2) == 1) {
		parameters_remove(parameters, "linear");
		parameters_remove(parameters, "font_5x10");
	}
	set_number(parameters, "display_width", (int)columns, 16);
	set_number(parameters, "display_height", (int)rows, 2);
	return true;
}

static void ask_for_size(struct parameters *parameters, const char *question)
{
	char own[32];

	snprintf(own, sizeof(own), "%dx%d", parameters_peek(parameters, "display_width", 16),
		 parameters_peek(parameters, "display_height", 2));
	while (!set_size(parameters, ask_text(own, "%s", question)))
		puts("Write the size as in 16x2 or 20x4.");
}

static int rom_of(const struct parameters *parameters)
{
	const char *name = parameters_get(parameters, "rom");

	for (int rom = 0; name && rom < LCD_NR_ROMS; rom++)
		if (!strcmp(name, rom_names[rom]))
			return rom;
	return GPIOLCD_ROM_A00;
}

/* A ROM that is UNSET stays as it is, and the overlays' default needs no parameter. */
static void set_rom(struct trial *trial, int rom)
{
	struct parameters *parameters = &trial->entry.parameters;

	if (rom == UNSET || rom == rom_of(parameters))
		return;
	trial->has_new_rom = true;
	if (rom == GPIOLCD_ROM_A00)
		parameters_remove(parameters, "rom");
	else
		parameters_printf(parameters, "rom=%s", rom_names[rom]);
}

/* Shows each row's number at both of its ends, and asks whether the user sees that. */
static bool frame_fits(struct trial *trial)
{
	char text[LCD_MAX_CELLS + LCD_MAX_ROWS + 1], *end = text;

	trial_start(trial);
	for (unsigned int row = 0; row < trial->display.info.rows; row++) {
		memset(end, '-', trial->display.info.columns);
		*end = (char)('1' + row);
		end += trial->display.info.columns;
		end[-1] = (char)('1' + row);
		*end++ = '\n';
	}
	*end = '\0';
	show_screen(&trial->display, text);
	return ask_yes_no("Does every row have its number in its first and in its last cell?");
}

static void count_cells(struct trial *trial)
{
	struct parameters *parameters = &trial->entry.parameters;
	static struct parameters own;

	own = *parameters;
	/* Two rows of 40 cover all the RAM. With four rows, their ends show as rows 3 and 4. */
	parameters_remove(parameters, "pin_en2");
	parameters_remove(parameters, "buffer_width");
	set_size(parameters, "40x2");
	trial_show(trial, "....5...10...15...20++++++++++++++++++++\n"
		    "========================================");
	*parameters = own;
	ask_for_size(parameters,
		     "Count the cells of the top row, where the numbers help, and the rows.\n"
		     "How many columns and rows are there?");
}

static bool needs_second_e(const struct parameters *parameters)
{
	return parameters_peek(parameters, "display_width", 16) >
	       (int)lcd_max_columns(parameters_peek(parameters, "display_height", 2), 1);
}

static void settle_second_e(struct trial *trial, const struct request *request)
{
	struct parameters *parameters = &trial->entry.parameters;

	if (parameters_peek(parameters, "display_height", 2) <= 2)
		parameters_remove(parameters, "pin_en2");
	if (!needs_second_e(parameters) || trial->entry.board > PCF8574 ||
	    parameters_get(parameters, "pin_en2"))
		return;
	parameters_printf(parameters, "pin_en2=%d",
			  ask_number("Which pin has the second E?", 0, MAX_PIN,
				     trial_is_backpack(trial) ? 1 : 5));
	check_pins(trial, request);
}

void survey_size(struct trial *trial, const struct request *request)
{
	struct parameters *parameters = &trial->entry.parameters;

	if (request->setup.size)
		set_size(parameters, request->setup.size);
	/* A size that was given, or that the display has already, is tried first. */
	for (bool known = request->setup.size || trial->old; ; known = false) {
		if (!known)
			count_cells(trial);
		settle_second_e(trial, request);
		if (frame_fits(trial))
			return;

		/* A 16x1 is addressed in one of two ways. */
		if (parameters_peek(parameters, "display_width", 16) != 16 ||
		    parameters_peek(parameters, "display_height", 2) != 1)
			continue;
		set_flag(parameters, "linear", !parameters_peek(parameters, "linear", 0));
		if (frame_fits(trial))
			return;
		set_flag(parameters, "linear", !parameters_peek(parameters, "linear", 0));
	}
}

void survey_rom(struct trial *trial, const struct request *request)
{
	int rom = request->setup.rom;

	if (rom == UNSET) {
		show_rom_page(&trial->display);
		for (unsigned int i = 0; i < LCD_NR_ROMS; i++) {
			printf("  %u  ", i + 1);
			print_rom_page(i);
			putchar('\n');
		}
		printf("  %d  none of these\n", LCD_NR_ROMS + 1);
		rom = ask_number("Which does it show?", 1, LCD_NR_ROMS + 1,
				 rom_of(&trial->entry.parameters) + 1) - 1;
	} else {
		trial->has_new_rom = true;
	}
	if (rom == LCD_NR_ROMS)
		puts("ASCII will be right. For the rest, see 'codes' and 'chart' in lcdctl(1).");
	else
		set_rom(trial, rom);
	trial_show(trial, "Ready");
}

void survey_blind(struct trial *trial, const struct request *request)
{
	struct parameters *parameters = &trial->entry.parameters;
	const char *fault;

	if (request->setup.size)
		set_size(parameters, request->setup.size);
	else if (!parameters_get(parameters, "pin_en2"))
		ask_for_size(parameters, "How many columns and rows does it have?");
	if (!request->setup.pins && parameters_peek(parameters, "display_height", 2) <= 2)
		parameters_remove(parameters, "pin_en2");
	set_rom(trial, request->setup.rom);

	/* Check the parameters here, as no driver sees them before the reboot. */
	fault = overlay_fault(trial->entry.board, parameters);
	if (fault)
		fail("%s", fault);
}
