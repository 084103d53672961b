// SPDX-License-Identifier: GPL-2.0-only
/* Defines, prints and releases the user's glyphs. */

#include <stdio.h>
#include <unistd.h>

#include "formats/glyph_file.h"
#include "show.h"

static void print_glyph(const struct display *display, struct gpiolcd_glyph *glyph)
{
	if (!(display->info.user_glyphs >> glyph->slot & 1))
		fail("slot %u is not defined; give a file or hex rows to define it", glyph->slot);

	INSIST(display, gpiolcd_get_glyph(screen_of(display), (int)glyph->slot, glyph));
	for (unsigned int row = 0; row < display->info.glyph_rows; row++) {
		for (int dot = 4; dot >= 0; dot--)
			putchar(glyph->rows[row] >> dot & 1 ? '#' : '.');
		putchar('\n');
	}
}

/* A single operand names a file, unless there is no such file and it looks like rows. */
static bool names_a_file(const struct request *rows)
{
	const char *operand = rows->argv[0];

	if (rows->argc > 1 || !access(operand, F_OK))
		return rows->argc == 1;
	return operand[strspn(operand, "0123456789abcdefABCDEFxX#., ")] && !strchr(operand, ',');
}

/* Finds each glyph's slot, counting from @first. Fails unless all are there and differ. */
static void find_slots(const struct display *display, const struct glyph_set *file,
		       unsigned int first, unsigned int slots[MAX_GLYPHS])
{
	bool has_positions = file->count > 1 && file->nr_positions == file->count;
	unsigned int lowest = MAX_GLYPHS, taken = 0;

	for (unsigned int i = 0; i < file->count; i++)
		lowest = min(lowest, file->positions[i]);
	for (unsigned int i = 0; i < file->count; i++) {
		/* @first is added to the file's slots, unless it is the lowest of them. */
		slots[i] = has_positions ? file->positions[i] + (first == lowest ? 0 : first) :
					   first + i;
		if (slots[i] >= display->info.glyph_slots)
			fail("%u glyphs do not fit the slots from %u to %u", file->count, first,
			     display->info.glyph_slots - 1);
		if (taken & BIT(slots[i]))
			fail("two glyphs have the position %u", file->positions[i]);
		taken |= BIT(slots[i]);
	}
}

static void define_glyph(const struct display *display, struct gpiolcd_glyph *glyph,
			 const struct request *rows)
{
	bool from_file = names_a_file(rows);
	unsigned int slots[MAX_GLYPHS];
	struct glyph_set file;
	const char *text, *error;
	size_t size;

	text = from_file ? read_input(rows->argv[0], &size,
				      "copy the glyphs into a file of their own") :
			   join_operands(rows, &size);
	error = glyph_file_parse(&file, text, size, display->info.glyph_rows, rows->pick);
	if (error && from_file)
		fail("%s:%u: %s", rows->argv[0], file.line, error);
	if (error)
		usage_error("%s", error);
	if (!file.count)
		fail("there is no glyph '%s'; the file has %u, counted from 0%s%s", rows->pick,
		     file.seen, *file.names ? ", named" : "", file.names);
	find_slots(display, &file, glyph->slot, slots);

	if (file.may_be_decimal)
		warn("these numbers are read as hex. If they are decimal, put them in\n"
		     "square brackets, as in [0, 10, 31]; if not, write 0x before one of them.");
	if (file.may_be_hex)
		warn("each 0 and 1 is read as a dot; if they are hex, write 0x before one of them");
	if (file.namesakes > 1)
		warn("%u glyphs are called %s, and only the first is loaded. It has the number\n"
		     "%u, and --pick takes the others by their numbers.", file.namesakes, file.pick,
		     file.first_namesake);
	if (file.too_wide)
		warn("a row is above 31, and only its five dots on the right show");
	for (unsigned int i = 0; i < file.count; i++) {
		glyph->slot = slots[i];
		memcpy(glyph->rows, file.glyphs[i], sizeof(glyph->rows));
		display_ioctl(display, GPIOLCD_SET_GLYPH, glyph);
	}
}

static void command_glyph(const struct display *display, const struct request *request)
{
	struct gpiolcd_glyph glyph = {
		.slot = parse_number(request->argv[0], "slot", (int)display->info.glyph_slots - 1),
	};
	struct request rows = {
		.argc = request->argc - 1, .argv = request->argv + 1, .pick = request->pick,
	};

	if (request->release && rows.argc)
		usage_error("--release takes only the slot");
	if (request->pick && !rows.argc)
		usage_error("--pick needs a file to take the glyph from");
	if (request->release)
		INSIST(display, gpiolcd_release_glyph(screen_of(display), (int)glyph.slot));
	else if (rows.argc)
		define_glyph(display, &glyph, &rows);
	else
		print_glyph(display, &glyph);
}

static const struct flag release_flag = {
	"release", NULL, "give a glyph's slot back to the driver", take_switch, INTO(release),
};

static const struct flag pick_flag = {
	"pick", "NAME", "take one glyph from the file, by its name or number", take_text,
	INTO(pick),
};

const struct command glyph_command = {
	"glyph", "SLOT [FILE|ROWS]", "define glyphs, or print one; FILE may be -",
	"lcdctl glyph 0 00 0a 1f 1f 0e 04 00",
	.flags = FLAGS(&release_flag, &pick_flag),
	.min_operands = 1, .max_operands = INT_MAX, .access = WRITES_IF_ASKED, .run = command_glyph,
};
