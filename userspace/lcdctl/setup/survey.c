// SPDX-License-Identifier: GPL-2.0-only
/* Settles a display's parameters by asking what its owner sees. */

#include <stdlib.h>

#include "common/dialogue.h"
#include "geometry.h"
#include "show/rom.h"
#include "survey.h"

static const char *const pin_names[] = {
	"pin_d0", "pin_d1", "pin_d2", "pin_d3", "pin_d4", "pin_d5", "pin_d6", "pin_d7", "pin_en",
	"pin_en2", "pin_rs", "pin_rw", "pin_bl", "pin_pwm", "pin_red", "pin_green", "pin_blue",
};

/* The backpacks that are sold, the most common first. */
static const struct pin_map {
	const char *pins;
	bool light_is_low;
} pin_maps[] = {
	{ "", false },
	{ "d4=0,d5=1,d6=2,d7=3,en=4,rw=5,rs=6,bl=7", true },
	{ "d4=0,d5=1,d6=2,d7=3,rs=4,rw=5,en=6,bl=7", true },
};

void set_number(struct parameters *parameters, const char *name, int value, int usual)
{
	if (parameters_get(parameters, name) && parameters_peek(parameters, name, UNSET) == value)
		return;
	if (value == usual)
		parameters_remove(parameters, name);
	else
		parameters_printf(parameters, "%s=%d", name, value);
}

void set_flag(struct parameters *parameters, const char *name, bool on)
{
	if (on == !!parameters_peek(parameters, name, 0))
		return;
	if (on)
		parameters_add(parameters, name);
	else
		parameters_remove(parameters, name);
}

bool set_pins(struct parameters *parameters, const char *list)
{
	while (*(list += strspn(list, ", "))) {
		size_t length = strcspn(list, "="), i = 0;
		char *rest;
		long pin;

		while (i < ARRAY_SIZE(pin_names) &&
		       (strncasecmp(pin_names[i] + 4, list, length) != 0 ||
			pin_names[i][4 + length]))
			i++;
		if (i == ARRAY_SIZE(pin_names) || !list[length])
			return false;
		if (!strncmp(list + length, "=none", strlen("=none"))) {
			parameters_remove(parameters, pin_names[i]);
			list += length + strlen("=none");
			continue;
		}
		if (!isdigit((u8)list[length + 1]))
			return false;
		pin = strtol(list + length + 1, &rest, 10);
		if (pin > MAX_PIN)
			return false;
		set_number(parameters, pin_names[i], (int)pin, UNSET);
		list = rest;
	}
	return true;
}

bool change_pins(struct parameters *parameters, const char *list)
{
	static const char *const optional[] = { "pin_rw", "pin_bl", "pin_pwm", "pin_en2" };
	static struct parameters named;

	named.count = 0;
	if (!set_pins(&named, list))
		return false;
	for_each_word(word, &named)
		for (size_t i = 0; i < ARRAY_SIZE(optional); i++)
			if (!parameters_get(&named, optional[i]) &&
			    parameters_peek(parameters, optional[i], UNSET) ==
			    parameters_peek(&named, word, 0))
				parameters_remove(parameters, optional[i]);
	return set_pins(parameters, list);
}

bool set_size(struct parameters *parameters, const char *size)
{
	char *rest;
	long columns = strtol(size, &rest, 10), rows = 0;

	if (tolower((u8)*rest) == 'x')
		rows = strtol(rest + 1, &rest, 10);
	if (*rest || rows < 1 || rows > LCD_MAX_ROWS || columns < 1 ||
	    columns > lcd_max_columns(rows, LCD_MAX_CHIPS))
		return false;
	/* These two are for a single row, and cannot stay with more. */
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

static void show(struct trial *trial, const char *text)
{
	trial_start(trial);
	show_screen(&trial->display, text);
}

static void flip_light(struct trial *trial)
{
	struct parameters *parameters = &trial->entry.parameters;

	set_flag(parameters, "bl_active_low", !parameters_peek(parameters, "bl_active_low", 0));
	show(trial, "Hello");
}

/* Light first, because a blue or black module shows nothing without it. */
static bool shows_text(struct trial *trial, const struct request *request)
{
	show(trial, "Hello");
	if (request->setup.light == UNSET && trial->entry.board <= PCF8574 &&
	    !trial_is_twin(trial) && trial->display.info.features & GPIOLCD_FEATURE_BACKLIGHT &&
	    !ask_yes_no("Is the light on?")) {
		flip_light(trial);
		if (!ask_yes_no("Is it on now?"))
			flip_light(trial);
	}
	return ask_yes_no("Does it say Hello? If it is blank or solid, turn the contrast "
			  "trimmer first.");
}

static bool try_pins(struct trial *trial, const struct request *request,
		     const struct pin_map *map)
{
	struct parameters *parameters = &trial->entry.parameters;
	const char *fault;

	for (size_t i = 0; i < ARRAY_SIZE(pin_names); i++)
		parameters_remove(parameters, pin_names[i]);
	if (!set_pins(parameters, map->pins)) {
		puts("That is not a list of pins.");
		return false;
	}
	fault = overlay_fault(PCF8574, parameters);
	if (fault) {
		printf("That cannot work: %s.\n", fault);
		return false;
	}
	if (request->setup.light == UNSET)
		set_flag(parameters, "bl_active_low", map->light_is_low);
	return shows_text(trial, request);
}

static bool has_own_wiring(const struct parameters *parameters)
{
	for (size_t i = 0; i < ARRAY_SIZE(pin_names); i++)
		if (parameters_get(parameters, pin_names[i]))
			return true;
	return parameters_get(parameters, "bl_active_low");
}

bool survey_wiring(struct trial *trial, const struct request *request)
{
	struct pin_map own = {};

	if (!trial_is_backpack(trial) || request->setup.pins)
		return shows_text(trial, request);
	if (trial->old && has_own_wiring(&trial->entry.parameters)) {
		puts("Trying the pins that it has.");
		if (shows_text(trial, request))
			return true;
	}

	for (size_t i = 0; i < ARRAY_SIZE(pin_maps); i++) {
		printf("Trying pin map %zu of %zu.\n", i + 1, ARRAY_SIZE(pin_maps));
		if (try_pins(trial, request, &pin_maps[i]))
			return true;
	}
	do {
		own.pins = ask_text("", "If you know the backpack's ports, give them as in\n"
				    "rs=0,rw=1,en=2,bl=3,d4=4,d5=5,d6=6,d7=7. Or press Enter:");
	} while (*own.pins && !try_pins(trial, request, &own));
	return *own.pins;
}

/* Each row has its number at both ends. */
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
	/* Two rows of 40 are all the RAM. On four rows, what follows 20 is the third. */
	parameters_remove(parameters, "pin_en2");
	parameters_remove(parameters, "buffer_width");
	set_size(parameters, "40x2");
	show(trial, "....5...10...15...20++++++++++++++++++++\n"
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
	show(trial, "Ready");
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

	/* No driver will refuse it before the reboot. */
	fault = overlay_fault(trial->entry.board, parameters);
	if (fault)
		fail("%s", fault);
}
