/* SPDX-License-Identifier: GPL-2.0-only */
/* What the readers of glyph files fill. Each error is a text, or NULL for none. */
#ifndef LCDCTL_GLYPH_SET_H
#define LCDCTL_GLYPH_SET_H

#define GLYPH_WIDTH	5
#define GLYPH_DOTS	0x1f
/* The cursor's row may be left out. */
#define GLYPH_MIN_ROWS	7
#define GLYPH_MAX_ROWS	16
#define MAX_GLYPHS	8
/* One run may hold a whole collection, to pick from. */
#define MAX_RUN_ROWS	1024
#define GLYPH_NAME_SIZE	64
#define GLYPH_TOO_SHORT	"the glyph ends before its seventh row"
#define GLYPH_TOO_LONG	"more rows than a glyph of this display has"

/* Rows that follow each other: one glyph, or several of the full height. */
struct glyph_run {
	unsigned int count;
	u8 rows[MAX_RUN_ROWS];
	unsigned int lines[MAX_RUN_ROWS];
};

/* The glyphs of a file. Before use, set @max_rows and @pick, and make all else zero. */
struct glyph_set {
	unsigned int max_rows;
	const char *pick;	/* the name or the number of the one glyph to keep, or NULL */
	unsigned int count;
	u8 glyphs[MAX_GLYPHS][GLYPH_MAX_ROWS];

	unsigned int seen;		/* glyphs in the file, also those that are not kept */
	unsigned int namesakes;		/* glyphs that have the name in @pick */
	unsigned int first_namesake;	/* the number of the one that is kept */
	unsigned int ninth_line;	/* where the first glyph too many starts */
	char name[GLYPH_NAME_SIZE];	/* what the file calls the next glyph */
	char names[512];		/* the names seen so far, each after a blank, if they fit */
	/* The slots that an ESPHome file gives its glyphs. They count if each glyph has one. */
	unsigned int positions[MAX_GLYPHS];
	unsigned int nr_positions;

	unsigned int line;	/* of the error */
	bool may_be_decimal;	/* it was read as hex, and would differ as decimal */
	bool may_be_hex;	/* it was read as bits, and would differ as hex */
	bool too_wide;		/* a row has had more than five dots */
};

const char *glyph_run_add(struct glyph_run *run, unsigned int row, unsigned int line);
void glyph_set_name(struct glyph_set *set, const char *name, size_t length);
/* Whether a glyph of another name is picked, so that an error in this one does not matter. */
bool glyph_set_skips(const struct glyph_set *set);
/* @run has at least GLYPH_MIN_ROWS. */
const char *glyph_set_add(struct glyph_set *set, const struct glyph_run *run);

#endif
