// SPDX-License-Identifier: GPL-2.0-only
/* Replays plans on the model's controllers, and checks what they promise. */

#include "sim.h"
#include "text/tables.h"
#include "text/unicode.h"

/* What a cell looks like. */
struct look {
	int code;		/* -1 if the line mode leaves the cell dark */
	u8 dots[HD44780_BLOCK_SIZE];
};

void sim_init(struct sim *sim, const struct lcd_geometry *geometry,
	      const struct lcd_settings *settings)
{
	memset(sim, 0, sizeof(*sim));
	require(geometry->columns <= lcd_max_columns(geometry->rows, geometry->chips));
	sim->geometry = *geometry;
	lcd_geometry_map(&sim->geometry);
	lcd_screen_init(&sim->screen, &sim->geometry, settings);
	lcd_terminal_init(&sim->terminal, &sim->screen);
	sim->planner.geometry = &sim->geometry;
	lcd_planner_cleared(&sim->planner);
	for (int i = 0; i < LCD_MAX_CHIPS; i++) {
		chip_reset(&sim->chips[i]);
		memset(sim->chips[i].cgram, 0x15, sizeof(sim->chips[i].cgram));
	}
	sim_update(sim);
}

static struct look look_at(const struct sim *sim, unsigned int cell)
{
	unsigned int column = cell % sim->geometry.columns;
	const struct lcd_segment *segment =
		lcd_segment_at(&sim->geometry, cell / sim->geometry.columns, column);
	const struct chip *chip = &sim->chips[segment->chip];
	unsigned int line = segment->address / 0x40;
	unsigned int offset = segment->address % 0x40 + column - segment->column;
	struct look look = { .code = -1 };

	if (chip->two_lines ? offset < 40 : !line)
		look.code = chip->ddram[line * 40 + offset];
	if (look.code >= 0 && look.code < 16) {
		size_t block = look.code & (chip->tall && !chip->two_lines ? 6 : 7);

		memcpy(look.dots, &chip->cgram[block * 8], sizeof(look.dots));
	}
	return look;
}

static bool same(const struct look *a, const struct look *b)
{
	return !memcmp(a, b, sizeof(*a));
}

static void send_step(struct sim *sim, const struct lcd_step *step)
{
	for (int i = 0; i < LCD_MAX_CHIPS; i++) {
		struct chip *chip = &sim->chips[i];

		if (!(step->chips >> i & 1))
			continue;
		if (step->kind == LCD_STEP_CHECK) {
			if (chip->data_register != step->value)
				sim->planner.shadow.ram[step->index] = LCD_UNKNOWN;
			chip_read(chip);
		} else if (step->kind == LCD_STEP_WRITE) {
			require(chip_write(chip, step->value) == CHIP_SHORT);
		} else {
			/* A long one would be Clear or Return Home. */
			require(chip_instruction(chip, step->kind == LCD_STEP_FUNCTION ?
						 0x30 | step->value : step->value) == CHIP_SHORT);
		}
	}
}

static void send_plan(struct sim *sim)
{
	require(sim->planner.plan.count <= LCD_PLAN_STEPS);
	for (unsigned int i = 0; i < sim->planner.plan.count; i++)
		send_step(sim, &sim->planner.plan.steps[i]);
}

/* Sends the plan a second time, and watches the cells that showed a glyph. */
static void check_no_flash(const struct sim *after, struct sim *sim)
{
	for (unsigned int cell = 0; cell < lcd_cells(&sim->geometry); cell++) {
		struct look old = look_at(sim, cell), new = look_at(after, cell);
		struct chip saved[LCD_MAX_CHIPS];

		if (old.code >= 16 && new.code >= 16)
			continue;
		/* The user is redefining this one. */
		if (old.code == new.code && lcd_is_direct(sim->view.cells[cell]))
			continue;

		memcpy(saved, sim->chips, sizeof(saved));
		for (unsigned int i = 0; i < sim->planner.plan.count; i++) {
			struct look now;

			send_step(sim, &sim->planner.plan.steps[i]);
			now = look_at(sim, cell);
			require(same(&now, &old) || same(&now, &new) || now.code == ' ');
		}
		memcpy(sim->chips, saved, sizeof(saved));
	}
}

static bool slot_is_free(const struct sim *sim)
{
	bool tall = lcd_frame_tall(&sim->frame);
	unsigned int taken = sim->screen.user_blocks;

	for (unsigned int cell = 0; cell < lcd_cells(&sim->geometry); cell++)
		taken |= lcd_code_blocks(sim->frame.ram[cell], tall);
	for (unsigned int code = 0; code < HD44780_BLOCKS; code++)
		if (!(lcd_code_blocks(code, tall) & taken))
			return true;
	return false;
}

/* Each cell shows the best that is possible for its character. */
static void check_picture(const struct sim *sim)
{
	enum gpiolcd_rom rom = sim->screen.settings.character_rom;
	const struct chip *cursor_chip = &sim->chips[sim->view.cursor_chip];
	bool free_slot = slot_is_free(sim);

	for (unsigned int cell = 0; cell < lcd_cells(&sim->geometry); cell++) {
		struct look look = look_at(sim, cell);
		u32 character = sim->view.cells[cell];
		unsigned int glyph = lcd_font_glyph(character);

		if (look.code < 0)
			continue;
		if (lcd_rom_code(rom, character) >= 0)
			require(look.code == lcd_rom_code(rom, character));
		else if (look.code < 16)
			require(!memcmp(look.dots, lcd_glyphs[glyph], 8) && glyph);
		else
			require(look.code == lcd_code_or_stand_in(rom, character) &&
				(!glyph || !free_slot));
	}

	for (unsigned int i = 0; i < HD44780_CGRAM_SIZE; i++)
		for (unsigned int chip = 0; chip < sim->geometry.chips; chip++)
			require(!(sim->screen.user_blocks >> i / 8 & 1) ||
				sim->chips[chip].cgram[i] == sim->screen.cgram[i]);
	require(!cursor_chip->in_cgram && cursor_chip->counter == sim->view.cursor_address);
	require(!(sim->chips[0].underline && sim->chips[1].underline));
}

/* A glyph in view keeps its slot, unless the user takes that. */
static void check_slots_kept(const struct sim *sim, const struct sim *before)
{
	for (unsigned int cell = 0; cell < lcd_cells(&sim->geometry); cell++) {
		u32 character = sim->view.cells[cell];
		u8 code = before->frame.ram[cell];

		if (code < 16 && character == before->view.cells[cell] &&
		    lcd_rom_code(sim->screen.settings.character_rom, character) < 0 &&
		    !(lcd_code_blocks(code, lcd_frame_tall(&sim->frame)) & sim->frame.user_blocks))
			require(sim->frame.ram[cell] == code);
	}
}

void sim_update(struct sim *sim)
{
	static struct sim before;

	before = *sim;
	lcd_marquee_follow(&sim->marquee, &sim->screen);
	lcd_view_take(&sim->view, &sim->screen, &sim->marquee);
	lcd_charset_render(&sim->charset, &sim->frame, &sim->view, &sim->screen);
	lcd_plan_changes(&sim->planner, &sim->frame);
	send_plan(sim);
	check_picture(sim);

	/* A change of font or lines changes every glyph by itself. */
	if (before.frame.function == sim->frame.function) {
		check_slots_kept(sim, &before);
		before.view = sim->view;
		before.planner.plan = sim->planner.plan;
		check_no_flash(sim, &before);
	}

	lcd_plan_changes(&sim->planner, &sim->frame);
	require(!sim->planner.plan.count);
}

/* As the driver repairs, once it has resynchronised the bus. */
void sim_repair(struct sim *sim, enum lcd_step_kind kind)
{
	int plans = 0;
	bool more;

	lcd_planner_forget_modes(&sim->planner);
	lcd_planner_suspect(&sim->planner);
	do {
		require(plans++ <= LCD_RAM_SIZE / LCD_REPAIR_BYTES);
		more = lcd_plan_repair(&sim->planner, &sim->frame, kind);
		send_plan(sim);
		lcd_plan_changes(&sim->planner, &sim->frame);
		send_plan(sim);
	} while (more);
	check_picture(sim);
}
