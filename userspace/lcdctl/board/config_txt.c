// SPDX-License-Identifier: GPL-2.0-only
/* Reads what config.txt says about displays, as the firmware of this Pi would. */

#include <stdlib.h>
#include <strings.h>

#include "config_txt.h"
#include "header.h"
#include "lib/lines.h"

#define MAX_FILE_SIZE	(1 << 20)
#define MAX_DEPTH	8
#define DEBIAN_SOURCE	"raspi-firmware-custom"

struct reader {
	struct config *config;
	struct filters filters;
	/*
	 * The entry that a dtparam line would continue. Lines that are filtered out do not change
	 * it.
	 */
	struct entry *last;
	struct entry *last_applied;
	struct neighbour *neighbour;	/* the same for an overlay that is not ours */
	bool in_overlay;
	bool is_generated;	/* config.txt says that it must not be edited */
};

/* One file that is being read. */
struct level {
	const struct config_file *file;
	struct lines lines;
	unsigned int number;
};

/* A file that is missing counts as empty if it is @wanted for a new line. */
static const struct config_file *load(struct config *config, const char *name, bool wanted)
{
	struct config_file *file = &config->files[config->nr_files];
	char path[PATH_MAX];
	FILE *in;

	snprintf(path, sizeof(path), "%s/%s", config->directory, name);
	for (const struct config_file *known = config->files; known < file; known++)
		if (!strcmp(known->path, path))
			return known;
	in = fopen(path, "rb");
	if (!in && wanted && errno == ENOENT)
		in = fopen("/dev/null", "rb");
	if (!in)
		return NULL;
	if (config->nr_files++ == MAX_FILES)
		fail("%s: config.txt includes too many files", path);

	memcpy(file->path, path, sizeof(path));
	file->text = malloc(MAX_FILE_SIZE);
	file->size = file->text ? fread(file->text, 1, MAX_FILE_SIZE, in) : 0;
	if (ferror(in) || !feof(in))
		fail("%s: cannot read all of it", path);
	fclose(in);
	return file;
}

/*
 * Returns the start of the blanks before the line's comment, or @stop if it has no comment. In a
 * message for the screen, a # is part of the text.
 */
static const char *find_comment(const char *start, const char *stop)
{
	char word[PARAMETER_SIZE] = "";

	for (const char *at = start; at < stop; at++) {
		if (*at == ',' || (*at == '=' && !*word))
			snprintf(word, sizeof(word), "%.*s",
				 (int)min(stop - at - 1, PARAMETER_SIZE), at + 1);
		if (*at != '#' || at == start || !isblank((u8)at[-1]) ||
		    is_message(word + strspn(word, " \t")))
			continue;
		while (at > start && isblank((u8)at[-1]))
			at--;
		return at;
	}
	return stop;
}

/* Stores what the firmware reads of the line, without a comment and the blanks at its ends. */
static void trim(const struct lines *lines, char text[MAX_READ + 1], const char **start)
{
	const char *stop = min(find_comment(lines->start, lines->stop), lines->start + MAX_READ);

	for (*start = lines->start; *start < stop && isblank((u8)**start); )
		(*start)++;
	while (stop > *start && isblank((u8)stop[-1]))
		stop--;
	snprintf(text, MAX_READ + 1, "%.*s", (int)(stop - *start), *start);
}

static const char *value_of(const char *line, const char *key)
{
	return strncmp(line, key, strlen(key)) != 0 ? NULL : line + strlen(key);
}

bool take_word(const struct own_line *line, const char **list, char word[PARAMETER_SIZE])
{
	const char *start = *list, *stop;

	while (start < line->comment && (*start == ',' || isblank((u8)*start)))
		start++;
	for (stop = start; stop < line->comment && *stop != ','; )
		stop++;
	*list = stop;
	while (stop > start && isblank((u8)stop[-1]))
		stop--;
	snprintf(word, PARAMETER_SIZE, "%.*s", (int)(stop - start), start);
	return stop > start;
}

bool is_for_display(const struct own_line *line, const char *word)
{
	return overlay_takes(line->entry->board, word) || !board_takes(word);
}

static struct own_line *add_line(struct config *config, struct entry *entry,
				 const struct level *level, const char *list)
{
	struct own_line *line = &config->lines[config->nr_lines], as_read;
	char word[PARAMETER_SIZE];

	if (config->nr_lines++ == MAX_OWN_LINES)
		fail("%s: too many lines for displays", level->file->path);
	*line = (struct own_line) {
		entry, level->file, level->number, level->lines.start, level->lines.stop,
		find_comment(level->lines.start, level->lines.stop), list,
	};
	if (line->comment < line->stop)
		snprintf(entry->comment, sizeof(entry->comment), "%.*s",
			 (int)(line->stop - line->comment), line->comment);

	as_read = *line;
	as_read.comment = min(line->comment, line->start + MAX_READ);
	while (take_word(&as_read, &list, word))
		if (is_for_display(line, word))
			parameters_add(&entry->parameters, word);
	return line;
}

static void take_neighbour(struct reader *reader, const struct level *level, const char *overlay,
			   const char *list)
{
	struct config *config = reader->config;
	struct neighbour *neighbour = &config->neighbours[config->nr_neighbours];

	reader->neighbour = NULL;
	if (config->nr_neighbours == MAX_ENTRIES || !neighbour_begin(neighbour, overlay))
		return;
	neighbour_take(neighbour, list);
	neighbour->path = level->file->path;
	neighbour->line = level->number;
	reader->neighbour = neighbour;
	config->nr_neighbours++;
}

/* @source is where @name stands in the file. */
static void take_overlay(struct reader *reader, const struct level *level, const char *name,
			 const char *source)
{
	struct config *config = reader->config;
	struct entry *entry = &config->entries[config->nr_entries];
	enum applies applies = filters_apply(&reader->filters, config->model);
	int board, length = (int)strcspn(name, ",:");
	char overlay[OVERLAY_SIZE];

	snprintf(overlay, sizeof(overlay), "%.*s", length, name);
	board = board_of_overlay(overlay);
	reader->last = board < 0 ? NULL : entry;
	if (board >= 0) {
		if (config->nr_entries++ == MAX_ENTRIES)
			fail("%s: too many lines for displays", level->file->path);
		*entry = (struct entry) {
			.board = board, .file = level->file, .line = level->number,
			.applies = applies, .follows_overlay = reader->in_overlay,
		};
		memcpy(entry->overlay, overlay, sizeof(overlay));
		memcpy(entry->model, reader->filters.model, sizeof(entry->model));
		add_line(config, entry, level, source + length + !!name[length])->opens = true;
	}
	if (applies != NEVER) {
		note_overlay(&config->interfaces, overlay);
		take_neighbour(reader, level, overlay, name + length + !!name[length]);
		reader->last_applied = reader->last;
		reader->in_overlay = length;
	}
}

static void take_parameters(struct reader *reader, const struct level *level, const char *list)
{
	enum applies applies = filters_apply(&reader->filters, reader->config->model);
	struct entry *entry = applies == NEVER ? reader->last : reader->last_applied;

	if (entry && (applies != NEVER || entry->applies == NEVER))
		add_line(reader->config, entry, level, list)->shared =
			applies != entry->applies || (reader->last && reader->last != entry);
}

static void note_settings(struct config *config, char *list)
{
	for (const char *word; (word = strsep(&list, ",")); )
		note_setting(&config->interfaces, word);
}

/* Volumio, and Ubuntu until 20.04, include a file for the user's own lines. */
static const struct config_file *take_include(struct reader *reader, const char *name)
{
	bool is_target = reader->is_generated &&
			 (!strcmp(name, "userconfig.txt") || !strcmp(name, "usercfg.txt"));
	const struct config_file *file = load(reader->config, name, is_target);

	if (is_target && file)
		reader->config->target = file;
	return file;
}

/* Returns the file that the line includes, or NULL. */
static const struct config_file *take_line(struct reader *reader, const struct level *level)
{
	struct config *config = reader->config;
	bool counts = filters_apply(&reader->filters, config->model) != NEVER;
	const char *start, *value;
	char line[MAX_READ + 1];

	trim(&level->lines, line, &start);
	if (*line == '[')
		filters_step(&reader->filters, line);
	else if ((value = value_of(line, "dtoverlay=")))
		take_overlay(reader, level, value, start + (value - line));
	else if ((value = value_of(line, "dtparam=")))
		take_parameters(reader, level, start + (value - line));
	else if (counts && (value = value_of(line, "os_prefix=")))
		snprintf(config->os_prefix, sizeof(config->os_prefix), "%s", value);
	else if (counts && (value = value_of(line, "overlay_prefix=")))
		snprintf(config->overlay_prefix, sizeof(config->overlay_prefix), "%s", value);
	else if ((value = value_of(line, "include")) && isblank((u8)*value))
		return take_include(reader, value + strspn(value, " \t"));
	if (counts && reader->neighbour && (value = value_of(line, "dtparam=")))
		neighbour_take(reader->neighbour, value);
	if (counts && *line != '#')
		note_settings(config, line + (value_of(line, "dtparam=") ? strlen("dtparam=") : 0));
	return NULL;
}

/* Whether the comment at the top of a file has @words, in any case. */
static bool begins_by_saying(const struct config_file *file, const char *words)
{
	struct lines lines = lines_of(file->text, file->size);

	while (next_line(&lines) && lines.stop > lines.start && *lines.start == '#')
		for (const char *at = lines.start; at + strlen(words) <= lines.stop; at++)
			if (!strncasecmp(at, words, strlen(words)))
				return true;
	return false;
}

static bool is_generated(const struct config_file *file)
{
	return file &&
	       (begins_by_saying(file, "do not edit") || begins_by_saying(file, "do not modify"));
}

static void parse(struct config *config, const struct config_file *file)
{
	struct reader reader = { .config = config, .is_generated = is_generated(file) };
	struct level levels[MAX_DEPTH];
	int depth = 0;

	config->target = file;
	while (file || depth) {
		for (int i = 0; i < depth; i++)
			if (levels[i].file == file)
				file = NULL;	/* it includes itself */
		if (file && depth < MAX_DEPTH)
			levels[depth++] = (struct level) { file, lines_of(file->text, file->size) };

		file = NULL;
		if (next_line(&levels[depth - 1].lines)) {
			levels[depth - 1].number++;
			file = take_line(&reader, &levels[depth - 1]);
		} else if (levels[--depth].file == config->target) {
			config->at_end = reader.filters;
		}
	}
}

static const struct config *read_debian_source(const char *model)
{
	static struct config source;
	const struct config_file *file;

	memset(&source, 0, sizeof(source));
	memcpy(source.model, model, sizeof(source.model));
	source.directory = "/etc/default";
	file = load(&source, DEBIAN_SOURCE, true);
	parse(&source, file);
	return file ? &source : NULL;
}

bool config_read(struct config *config)
{
	static const char *const directories[] = { "/boot/firmware", "/boot" };
	const struct config_file *file = NULL;

	memset(config, 0, sizeof(*config));
	strcpy(config->overlay_prefix, "overlays/");
	read_small_file(config->model, sizeof(config->model), DEVICE_TREE "/model");
	/* If an earlier folder has a config.txt, the one in /boot only points to it. */
	for (size_t i = 0; i < ARRAY_SIZE(directories) && !file; i++) {
		config->directory = directories[i];
		file = load(config, "config.txt", false);
	}
	parse(config, file);
	if (is_generated(file) && (begins_by_saying(file, "/etc/default/raspi-firmware") ||
				   exists("/etc/default/raspi-firmware")))
		config->source = read_debian_source(config->model);
	return file;
}

const struct neighbour *config_neighbour_at(const struct config *config, int gpio)
{
	for (int i = 0; i < config->nr_neighbours; i++)
		if (neighbour_uses(&config->neighbours[i], gpio))
			return &config->neighbours[i];
	return NULL;
}

const char *config_lasting_path(const struct config *config)
{
	return (config->source ? config->source : config)->target->path;
}

void config_overlay_file(const struct config *config, const char *overlay, char path[PATH_MAX])
{
	const char *top = config->directory, *os = config->os_prefix, *own = config->overlay_prefix;

	/* The firmware leaves out an os_prefix that has no overlays of its own. */
	if (!exists("%s/%s%sREADME", top, os, own) &&
	    (exists("%s/%s", top, own) || !exists("%s/%s%s", top, os, own)))
		os = "";
	snprintf(path, PATH_MAX, "%s/%s%s%s.dtbo", top, os, own, overlay);
}

bool config_overlay_has(const struct config *config, const struct entry *entry, const char *word)
{
	static char blob[1 << 16];
	size_t length = strcspn(word, "=");
	char path[PATH_MAX];
	ssize_t size;

	config_overlay_file(config, overlay_names[entry->board], path);
	size = read_bytes(blob, sizeof(blob) - 1, "%s", path);
	/* The names of all properties, and so of all parameters, are strings in the file. */
	for (const char *name = blob; name - blob < size; name += strlen(name) + 1)
		if (!strncmp(name, word, length) && !name[length])
			return true;
	return false;
}

int entry_number(const struct entry *entry)
{
	int number = !!parameters_get(&entry->parameters, "second");

	for (int n = 1; n <= MAX_NUMBER; n++) {
		char name[16];

		snprintf(name, sizeof(name), "lcd%d", n);
		if (parameters_get(&entry->parameters, name))
			number = n;
	}
	return parameters_peek(&entry->parameters, "number", number);
}
