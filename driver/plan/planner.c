// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns the difference between a frame and the shadow into steps, and brings
 * the shadow up to date as if they had been sent. No plan clears the display,
 * and after each single step every cell shows its old character, its new one
 * or a blank.
 */

#include "planner.h"

enum sweep {
	SWEEP_EVACUATE,		/* cells that show a glyph which is to change */
	SWEEP_CHANGES,
	SWEEP_SUSPECTS,
};

/* One plan in the making. */
struct job {
	struct lcd_planner *planner;
	const struct lcd_frame *frame;
	enum sweep sweep;
	enum lcd_step_kind kind;
	unsigned int budget;	/* bytes that may still be added */
	unsigned int changing;	/* CGRAM blocks that get new content */
};

static void add_step(struct lcd_plan *plan, enum lcd_step_kind kind,
		     unsigned int chips, u8 value, u8 index)
{
	plan->steps[plan->count++] = (struct lcd_step) {
		.kind = kind, .chips = chips, .value = value, .index = index,
	};
}

/* Sends @instruction to those of @chips whose entry in @held differs. */
static void set_register(struct lcd_plan *plan, u16 held[LCD_MAX_CHIPS],
			 unsigned int chips, u8 instruction)
{
	unsigned int chip, differing = 0;

	for (chip = 0; chip < LCD_MAX_CHIPS; chip++) {
		if ((chips >> chip & 1) && held[chip] != instruction) {
			held[chip] = instruction;
			differing |= 1U << chip;
		}
	}
	if (differing)
		add_step(plan, LCD_STEP_INSTRUCTION, differing, instruction, 0);
}

static u16 next_address(const struct lcd_frame *frame, unsigned int address)
{
	if (address & HD44780_DDRAM_ADDRESS)
		return HD44780_DDRAM_ADDRESS |
		       lcd_address_after(address & ~HD44780_DDRAM_ADDRESS,
					 lcd_frame_two_lines(frame));
	/* No datasheet says where the counter goes after the end of CGRAM. */
	return address + 1 < HD44780_DDRAM_ADDRESS ? address + 1 : LCD_UNKNOWN;
}

static u16 believed(const struct lcd_shadow *shadow, unsigned int index)
{
	return shadow->ram[index] & ~LCD_SUSPECT;
}

/* What a cell must hold while the changing glyphs are loaded, or -1. */
static int evacuation(const struct job *job, unsigned int index)
{
	const struct lcd_shadow *shadow = &job->planner->shadow;
	const struct lcd_frame *frame = job->frame;
	bool tall = lcd_frame_tall(frame);
	u16 held = believed(shadow, index);
	u8 wanted = frame->ram[index];
	unsigned int blocks = lcd_code_blocks(held, tall) & job->changing;

	if (!blocks)
		return -1;
	/* A user who redefines a glyph in view wants to see it change. */
	if (held == wanted && blocks & shadow->user_blocks & frame->user_blocks)
		return -1;
	return lcd_code_blocks(wanted, tall) & job->changing ? ' ' : wanted;
}

/* The byte that this sweep has for @index, or -1. */
static int byte_due(const struct job *job, unsigned int index)
{
	const struct lcd_shadow *shadow = &job->planner->shadow;
	u8 wanted = job->frame->ram[index];

	switch (job->sweep) {
	case SWEEP_EVACUATE:
		return evacuation(job, index);
	case SWEEP_CHANGES:
		return believed(shadow, index) != wanted ? wanted : -1;
	default:
		return shadow->ram[index] & LCD_SUSPECT ? wanted : -1;
	}
}

static void sweep_run(struct job *job, unsigned int chips, unsigned int index,
		      unsigned int address, unsigned int length)
{
	struct lcd_shadow *shadow = &job->planner->shadow;
	struct lcd_plan *plan = &job->planner->plan;
	unsigned int chip;

	for (; length-- && job->budget; index++, address++) {
		int value = byte_due(job, index);

		if (value < 0)
			continue;
		set_register(plan, shadow->address, chips, address);
		add_step(plan, job->kind, chips, value, index);
		shadow->ram[index] = value;
		job->budget--;
		for (chip = 0; chip < LCD_MAX_CHIPS; chip++)
			if (chips >> chip & 1)
				shadow->address[chip] = next_address(job->frame, address);
	}
}

static void sweep_cells(struct job *job)
{
	const struct lcd_geometry *geometry = job->planner->geometry;
	bool two_lines = lcd_frame_two_lines(job->frame);
	unsigned int i;

	for (i = 0; i < geometry->nr_segments; i++) {
		const struct lcd_segment *segment = &geometry->segments[i];
		unsigned int length = segment->length;

		/* The wrong number of lines leaves some cells without RAM. */
		if (!two_lines && segment->address >= HD44780_SECOND_LINE)
			continue;
		if (length > lcd_line_size(two_lines))
			length = lcd_line_size(two_lines);
		sweep_run(job, 1U << segment->chip,
			  lcd_first_cell(geometry, segment),
			  HD44780_DDRAM_ADDRESS | segment->address, length);
	}
}

static void sweep_glyphs(struct job *job, unsigned int blocks)
{
	unsigned int start;

	for (start = 0; blocks; blocks >>= 1, start += HD44780_BLOCK_SIZE)
		if (blocks & 1)
			sweep_run(job, lcd_all_chips(job->planner->geometry),
				  LCD_RAM_CGRAM + start,
				  HD44780_CGRAM_ADDRESS | start,
				  HD44780_BLOCK_SIZE);
}

static unsigned int changing_blocks(const struct lcd_shadow *shadow,
				    const struct lcd_frame *frame)
{
	unsigned int i, changing = 0;

	for (i = 0; frame->blocks && i < HD44780_CGRAM_SIZE; i++)
		if (believed(shadow, LCD_RAM_CGRAM + i) != frame->ram[LCD_RAM_CGRAM + i])
			changing |= 1U << (i / HD44780_BLOCK_SIZE);
	return changing & frame->blocks;
}

static void place_cursor(struct lcd_planner *planner,
			 const struct lcd_frame *frame)
{
	set_register(&planner->plan, planner->shadow.address,
		     1U << frame->cursor_chip,
		     HD44780_DDRAM_ADDRESS | frame->cursor_address);
}

/* An address that is only suspect does not by itself cause anything to be sent. */
static bool cursor_stays(const struct lcd_shadow *shadow, const struct lcd_frame *frame)
{
	return (shadow->address[frame->cursor_chip] & ~LCD_SUSPECT) ==
	       (HD44780_DDRAM_ADDRESS | frame->cursor_address) &&
	       shadow->control[frame->cursor_chip] == (HD44780_CONTROL | frame->control);
}

/* Only one of two controllers may show a cursor, so switch off the other's first. */
static void set_control(struct lcd_planner *planner,
			const struct lcd_frame *frame)
{
	unsigned int cursor_chip = 1U << frame->cursor_chip;

	set_register(&planner->plan, planner->shadow.control,
		     lcd_all_chips(planner->geometry) & ~cursor_chip,
		     HD44780_CONTROL | (frame->control & HD44780_CONTROL_DISPLAY));
	set_register(&planner->plan, planner->shadow.control, cursor_chip,
		     HD44780_CONTROL | frame->control);
}

static void fill(u16 *values, unsigned int count, u16 value)
{
	while (count--)
		values[count] = value;
}

static void set_function(struct lcd_planner *planner,
			 const struct lcd_frame *frame)
{
	struct lcd_shadow *shadow = &planner->shadow;

	if (shadow->function == frame->function)
		return;
	/* The two line modes need not agree on where an address is stored. */
	if ((shadow->function ^ frame->function) & HD44780_FUNCTION_TWO_LINES) {
		fill(shadow->ram, LCD_MAX_CELLS, LCD_UNKNOWN);
		fill(shadow->address, LCD_MAX_CHIPS, LCD_UNKNOWN);
	}
	shadow->function = frame->function;
	add_step(&planner->plan, LCD_STEP_FUNCTION,
		 lcd_all_chips(planner->geometry), frame->function, 0);
}

/* The repair skips the CGRAM blocks that a frame does not use, so their content is unknown. */
static void forget_unused_blocks(struct lcd_shadow *shadow,
				 const struct lcd_frame *frame)
{
	unsigned int block;

	for (block = 0; block < HD44780_BLOCKS; block++)
		if (!(frame->blocks >> block & 1))
			fill(&shadow->ram[LCD_RAM_CGRAM + block * HD44780_BLOCK_SIZE],
			     HD44780_BLOCK_SIZE, LCD_UNKNOWN);
}

void lcd_plan_changes(struct lcd_planner *planner,
		      const struct lcd_frame *frame)
{
	struct job job = {
		.planner = planner,
		.frame = frame,
		.sweep = SWEEP_EVACUATE,
		.kind = LCD_STEP_WRITE,
		.budget = LCD_PLAN_STEPS,
		.changing = changing_blocks(&planner->shadow, frame),
	};

	planner->plan.count = 0;
	/* Switch the display off first, so that text for it never shows on the way. */
	if (!(frame->control & HD44780_CONTROL_DISPLAY))
		set_control(planner, frame);
	set_function(planner, frame);

	if (job.changing)
		sweep_cells(&job);
	job.sweep = SWEEP_CHANGES;
	sweep_glyphs(&job, job.changing);
	sweep_cells(&job);
	planner->shadow.user_blocks = frame->user_blocks;
	forget_unused_blocks(&planner->shadow, frame);

	if (!planner->plan.count && cursor_stays(&planner->shadow, frame))
		return;
	place_cursor(planner, frame);
	set_control(planner, frame);
}

bool lcd_plan_repair(struct lcd_planner *planner, const struct lcd_frame *frame,
		     enum lcd_step_kind kind)
{
	struct job job = {
		.planner = planner,
		.frame = frame,
		.sweep = SWEEP_SUSPECTS,
		.kind = kind,
		.budget = LCD_REPAIR_BYTES,
	};

	planner->plan.count = 0;
	/* The first read after a write is stale unless the address is set. */
	fill(planner->shadow.address, LCD_MAX_CHIPS, LCD_UNKNOWN);
	sweep_glyphs(&job, frame->blocks);
	sweep_cells(&job);
	place_cursor(planner, frame);
	return !job.budget;
}

void lcd_planner_forget_modes(struct lcd_planner *planner)
{
	fill(planner->shadow.control, LCD_MAX_CHIPS, LCD_UNKNOWN);
	fill(planner->shadow.address, LCD_MAX_CHIPS, LCD_UNKNOWN);
}

void lcd_planner_doubt_address(struct lcd_planner *planner)
{
	unsigned int chip;

	for (chip = 0; chip < LCD_MAX_CHIPS; chip++)
		planner->shadow.address[chip] |= LCD_SUSPECT;
}

void lcd_planner_forget(struct lcd_planner *planner)
{
	fill(planner->shadow.ram, LCD_RAM_SIZE, LCD_UNKNOWN);
	lcd_planner_forget_modes(planner);
}

/* Some clones keep their address counter on Clear, so it stays unknown. */
void lcd_planner_cleared(struct lcd_planner *planner)
{
	lcd_planner_forget(planner);
	fill(planner->shadow.ram, LCD_MAX_CELLS, ' ');
}

void lcd_planner_suspect(struct lcd_planner *planner)
{
	unsigned int i;

	for (i = 0; i < LCD_RAM_SIZE; i++)
		planner->shadow.ram[i] |= LCD_SUSPECT;
}
