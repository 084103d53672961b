// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glyphs in the configuration of Klipper and of lcd4linux, and in YAML blocks. All else is skipped.
 */

#include <stdio.h>
#include <strings.h>

#include "glyph_config.h"
#include "glyph_rows.h"
#include "lib/lines.h"

#define LINE_SIZE	256
#define ICON_ROWS	8

struct reader {
	struct glyph_set *set;
	enum { OUTSIDE, IN_KLIPPER_DATA, IN_ICON, IN_BLOCK } place;
	char key[GLYPH_NAME_SIZE];	/* of the block */
	struct glyph_run run;
};

static const char *end_glyph(struct reader *reader)
{
	struct glyph_run run = reader->run;
	/* Most blocks of a YAML file are no glyphs. */
	bool inside = reader->place == IN_BLOCK ? run.count : reader->place != OUTSIDE;

	reader->place = OUTSIDE;
	reader->run = (struct glyph_run) {};
	if (!inside)
		return NULL;
	return run.count < GLYPH_MIN_ROWS ? GLYPH_TOO_SHORT : glyph_set_add(reader->set, &run);
}

/* lcd4linux's Row3 '.***.|.*.*.' has a row of each frame. Only the first frame is taken. */
static void take_icon_row(struct reader *reader, const char *line)
{
	const char *dots = strchr(line, '\'');
	unsigned int row;

	if (strncasecmp(line, "row", 3) != 0 || !dots)
		return;
	row = line[3] - '1';
	while (row < ICON_ROWS && !strchr("|'", *++dots))
		reader->run.rows[row] = (reader->run.rows[row] << 1 | (*dots == '*')) & GLYPH_DOTS;
}

static const char *take_line(struct reader *reader, const char *line)
{
	int dots = glyph_dots(line, strcspn(line, " \t#;"));
	char name[GLYPH_NAME_SIZE];
	const char *error;

	if (reader->place == IN_ICON) {
		take_icon_row(reader, line);
		return strchr(line, '}') ? end_glyph(reader) : NULL;
	}
	if (reader->place == IN_BLOCK && glyph_dots(line, strcspn(line, " \t")) >= 0) {
		if (!reader->run.count)
			glyph_set_name(reader->set, reader->key, strlen(reader->key));
		return glyph_run_add(&reader->run, glyph_dots(line, GLYPH_WIDTH),
				     reader->set->line);
	}
	if (!*line || *line == '#' || *line == ';')
		return NULL;
	if (reader->place == IN_KLIPPER_DATA && dots >= 0)
		return glyph_run_add(&reader->run, dots, reader->set->line);

	error = end_glyph(reader);
	if (sscanf(line, "[display_glyph %63[^] ]", name) == 1 ||
	    sscanf(line, "%*[Ww]idget %63[^{ \t]", name) == 1)
		glyph_set_name(reader->set, name, strlen(name));
	if (!strncmp(line, "hd44780_data", strlen("hd44780_data"))) {
		reader->place = IN_KLIPPER_DATA;
	} else if (!strncasecmp(line, "bitmap", 6) && line[6 + strspn(line + 6, " \t")] == '{' &&
		   !strpbrk(line, ",}")) {
		reader->place = IN_ICON;
		reader->run.count = ICON_ROWS;
	} else if (sscanf(line + strspn(line, "- "), "%63[^: ]: %1[|]", reader->key, name) == 2) {
		reader->place = IN_BLOCK;
	}
	return error;
}

const char *glyph_config_parse(struct glyph_set *set, const char *text, size_t size)
{
	struct reader reader = { .set = set };
	const char *error = NULL;
	char line[LINE_SIZE];

	for (struct lines lines = lines_of(text, size); !error && next_line(&lines); ) {
		snprintf(line, sizeof(line), "%.*s", (int)(lines.stop - lines.start), lines.start);
		set->line++;
		error = take_line(&reader, line + strspn(line, " \t"));
	}
	return error ?: end_glyph(&reader);
}
