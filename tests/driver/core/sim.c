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
	for (int i = 0; i < SIM_WRITERS; i++)
		lcd_terminal_init(&sim->terminals[i], &sim->screen);
	sim->terminal = sim->terminals;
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
	const struct lcd_rom *rom = sim->screen.rom;
	const struct chip *cursor_chip = &sim->chips[sim->view.cursor_chip];
	bool free_slot = slot_is_free(sim);

	for (unsigned int cell = 0; cell < lcd_cells(&sim->geometry); cell++) {
		struct look look = look_at(sim, cell);
		u32 character = lcd_in_case(sim->view.cells[cell], sim->charset.capitals);
		unsigned int glyph = lcd_font_glyph(character);
		unsigned int plainer = lcd_font_glyph(lcd_plainer(character));

		if (look.code < 0)
			continue;
		if (lcd_rom_code(rom, character) >= 0)
			require(look.code == lcd_rom_code(rom, character));
		else if (look.code < 16)
			require(glyph && (!memcmp(look.dots, lcd_glyphs[glyph], 8) ||
					  (plainer && !free_slot &&
					   !memcmp(look.dots, lcd_glyphs[plainer], 8))));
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

/* A glyph in view keeps its slot, unless the user takes one or it is weighed anew. */
static void check_slots_kept(const struct sim *sim, const struct sim *before)
{
	if (sim->frame.user_blocks & ~before->frame.user_blocks)
		return;
	for (unsigned int cell = 0; cell < lcd_cells(&sim->geometry); cell++) {
		u32 character = sim->view.cells[cell];
		u8 code = before->frame.ram[cell];

		if (code < 16 && character == before->view.cells[cell] &&
		    lcd_rom_code(sim->screen.rom, character) < 0 &&
		    !lcd_script(character) && !lcd_plainer(character))
			require(sim->frame.ram[cell] == code);
	}
}

/* Text that stands still is in capitals only if it does not fit as written. */
static void check_case(const struct sim *sim)
{
	unsigned int needed = 0, step = lcd_frame_tall(&sim->frame) ? 2 : 1, slots = 0;
	bool seen[LCD_MAX_GLYPHS] = { true };

	for (unsigned int cell = 0; cell < lcd_cells(&sim->geometry); cell++) {
		unsigned int glyph = lcd_font_glyph(sim->view.cells[cell]);

		if (sim->view.moving[cell])
			return;
		if (lcd_rom_code(sim->screen.rom, sim->view.cells[cell]) < 0 && !seen[glyph]) {
			seen[glyph] = true;
			needed++;
		}
	}
	for (unsigned int code = 0; code < HD44780_BLOCKS; code += step)
		slots += !(lcd_code_blocks(code, step == 2) & sim->frame.user_blocks);
	require(!sim->charset.capitals || (needed > slots && sim->screen.settings.capitals));
}

/* Where a window is, the uppermost shows, and notices and alerts are above the others. */
static void check_windows(const struct sim *sim)
{
	const struct lcd_windows *windows = &sim->screen.windows;
	bool covered[LCD_MAX_CELLS] = {}, on_top = true;

	require(windows->count <= GPIOLCD_MAX_WINDOWS);
	for (unsigned int i = windows->count; i--; ) {
		const struct lcd_window *window = windows->stack[i];
		const struct gpiolcd_window *place = &window->spec.window;

		require(on_top || !(place->lifetime_ms || *window->spec.name));
		on_top = place->lifetime_ms || *window->spec.name;
		require(!place->lifetime_ms ||
			(window->ends_ms > sim->now_ms && sim->next_ms <= window->ends_ms));
		require(place->row + place->rows <= sim->geometry.rows &&
			place->column + place->columns <= sim->geometry.columns);

		for (unsigned int at = 0; at < place->rows * place->columns; at++) {
			unsigned int row = at / place->columns, column = at % place->columns;
			unsigned int cell = (place->row + row) * sim->geometry.columns +
					    place->column + column;
			const struct lcd_row *text = lcd_pane_row(&window->pane, (int)row);

			require(covered[cell] || text->motion.offset ||
				sim->view.cells[cell] == lcd_row_cell(text, (int)column));
			covered[cell] = true;
		}
	}
}

void sim_update(struct sim *sim)
{
	static struct sim before;
	u64 step_ms;

	before = *sim;
	sim->next_ms = lcd_windows_expire(&sim->screen.windows, sim->now_ms);
	step_ms = lcd_windows_turn(&sim->screen.windows, sim->now_ms);
	sim->next_ms = min(sim->next_ms, step_ms);
	step_ms = lcd_marquee_advance(&sim->screen, sim->now_ms, true);
	sim->next_ms = min(sim->next_ms, step_ms);
	lcd_view_take(&sim->view, &sim->screen);
	lcd_charset_render(&sim->charset, &sim->frame, &sim->view, &sim->screen);
	check_case(sim);
	check_windows(sim);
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

	/* The same picture again is no traffic. */
	lcd_charset_render(&sim->charset, &sim->frame, &sim->view, &sim->screen);
	lcd_plan_changes(&sim->planner, &sim->frame);
	require(!sim->planner.plan.count);
}

void sim_wait(struct sim *sim, u64 milliseconds)
{
	u64 end_ms = sim->now_ms + milliseconds;

	while (sim->next_ms <= end_ms) {
		unsigned int capitals = sim->charset.capitals, windows = sim->screen.windows.count;
		u64 turn_ms = sim->screen.windows.turn_ms;
		u8 user_blocks = sim->frame.user_blocks;

		require(sim->next_ms > sim->now_ms);
		sim->now_ms = sim->next_ms;
		sim_update(sim);
		/* Moving alone never changes the case, unless a user's glyph comes into view. */
		require(sim->charset.capitals == capitals || sim->screen.windows.count != windows ||
			sim->frame.user_blocks != user_blocks || sim->screen.windows.turn_ms != turn_ms);
	}
	sim->now_ms = end_ms;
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

int sim_write(struct sim *sim, const u8 *bytes, size_t count)
{
	int err = 0;

	for (size_t done = 0; done < count; err = sim->terminal->writer.error ?: err)
		done += lcd_terminal_write(sim->terminal, bytes + done, count - done);
	return err;
}
