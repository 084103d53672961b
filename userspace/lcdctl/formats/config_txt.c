// SPDX-License-Identifier: GPL-2.0-only
/* Reads what config.txt says about displays, and adds one. */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config_txt.h"
#include "lines.h"

#define MAX_CONFIG_SIZE	(1 << 20)
#define MAX_LINE	79

/* Where in the file a line is. */
struct position {
	bool for_all;
	bool trying;	/* under [tryboot], which an ordinary boot skips */
	int entry;	/* the one that a dtparam line would continue, or -1 */
	int nr_entries;
};

/* A dtparam line after our overlay may still be for the board, as audio=on is. */
static bool is_our_parameter(const char *list)
{
	static const char *const starts[] = {
		"addr", "bl_active_low", "boot_msg", "buffer_width", "bus8", "controller",
		"display_", "exclusive", "exec_us", "font_5x10", "i2c-path", "idle_sec", "lcd",
		"linear", "overflow", "pin_", "read_back", "refresh_ms", "rom", "second",
		"shutdown_msg",
	};

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++)
		if (!strncmp(list, starts[i], strlen(starts[i])))
			return true;
	return false;
}

/* The line without the blanks at its ends. */
static const char *trimmed(const struct lines *lines)
{
	const char *start = lines->start, *stop = lines->stop;
	static char text[4 * PARAMETER_SIZE];

	while (start < stop && isblank((u8)*start))
		start++;
	while (stop > start && isblank((u8)stop[-1]))
		stop--;
	snprintf(text, sizeof(text), "%.*s", (int)(stop - start), start);
	return text;
}

static const char *value_of(const char *line, const char *key)
{
	return strncmp(line, key, strlen(key)) != 0 ? NULL : line + strlen(key);
}

/* Returns what the line adds to the entry @position->entry, or NULL. */
static const char *step(struct position *position, const char *line)
{
	const char *overlay = value_of(line, "dtoverlay=");
	const char *parameters = value_of(line, "dtparam=");

	if (*line == '[') {
		position->for_all = value_of(line, "[all]");
		position->trying = value_of(line, "[tryboot]") ||
				   (position->trying && !position->for_all);
	} else if (overlay) {
		bool ours = value_of(overlay, "gpiolcd") && position->nr_entries < MAX_ENTRIES;

		position->entry = ours ? position->nr_entries++ : -1;
		return ours ? overlay : NULL;
	}
	return position->entry >= 0 && parameters && is_our_parameter(parameters) ?
	       parameters : NULL;
}

static void parse(struct config *config)
{
	struct position position = { .for_all = true, .entry = -1 };
	struct lines lines = lines_of(config->text, config->size);

	for (unsigned int number = 1; next_line(&lines); number++) {
		const char *line = trimmed(&lines), *list = step(&position, line);
		const char *prefix = value_of(line, "os_prefix=");
		struct entry *entry = &config->entries[max(position.entry, 0)];

		if (prefix && !position.trying)
			snprintf(config->os_prefix, sizeof(config->os_prefix), "%s", prefix);
		if (list && !entry->line) {
			int length = (int)strcspn(list, ",:");

			snprintf(entry->overlay, sizeof(entry->overlay), "%.*s", length, list);
			entry->line = number;
			entry->for_all = position.for_all;
			list += length + !!list[length];
		}
		if (list)
			parameters_add(&entry->parameters, list);
	}
	config->nr_entries = position.nr_entries;
	config->ends_in_all = position.for_all;
}

bool config_read(struct config *config)
{
	static const char *const directories[] = { "/boot/firmware", "/boot" };
	static char text[MAX_CONFIG_SIZE];
	FILE *file = NULL;

	memset(config, 0, sizeof(*config));
	/* Where the first has one, that in /boot only says so. */
	for (size_t i = 0; i < ARRAY_SIZE(directories) && !file; i++) {
		config->directory = directories[i];
		snprintf(config->path, sizeof(config->path), "%s/config.txt", directories[i]);
		file = fopen(config->path, "rb");
	}
	if (!file)
		return false;
	config->text = text;
	config->size = fread(text, 1, sizeof(text), file);
	if (ferror(file) || !feof(file))
		fail("%s: cannot read all of it", config->path);
	fclose(file);
	parse(config);
	return true;
}

void config_overlays(const struct config *config, char directory[PATH_MAX])
{
	/* The firmware leaves out a prefix that has no overlays of its own. */
	snprintf(directory, PATH_MAX, "%s/%soverlays", config->directory, config->os_prefix);
	if (!exists("%s/README", directory) &&
	    (exists("%s/overlays", config->directory) || !exists("%s", directory)))
		snprintf(directory, PATH_MAX, "%s/overlays", config->directory);
}

int entry_number(const struct entry *entry)
{
	for (int number = MAX_NUMBER; number; number--) {
		char name[16];

		snprintf(name, sizeof(name), "lcd%d", number);
		if (parameters_get(&entry->parameters, name))
			return number;
	}
	return !!parameters_get(&entry->parameters, "second");
}

void entry_print(const struct entry *entry, const char *newline, FILE *out)
{
	int length = fprintf(out, "dtoverlay=%s", entry->overlay);

	for (int i = 0; i < entry->parameters.count; i++) {
		const char *word = entry->parameters.words[i];

		if (length + 1 + (int)strlen(word) <= MAX_LINE) {
			length += fprintf(out, ",%s", word);
		} else {
			fputs(newline, out);
			length = fprintf(out, "dtparam=%s", word);
		}
	}
	fputs(newline, out);
}

static bool are_equal(const struct entry *a, const struct entry *b)
{
	for (int i = 0; i < a->parameters.count; i++) {
		const char *word = a->parameters.words[i];
		const char *other = parameters_get(&b->parameters, word);

		if (!other || strcmp(other, parameters_get(&a->parameters, word)) != 0)
			return false;
	}
	return a->parameters.count == b->parameters.count && !strcmp(a->overlay, b->overlay);
}

bool config_has(const struct config *config, const struct entry *entry)
{
	int rivals = 0, equals = 0;

	for (int i = 0; i < config->nr_entries; i++) {
		const struct entry *other = &config->entries[i];

		rivals += entry_number(other) == entry_number(entry);
		equals += other->for_all && are_equal(other, entry);
	}
	return rivals == 1 && equals == 1;
}

/* A file that is not whole is removed. */
static void write_file(const char *path, int flags, mode_t mode, const char *text, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | flags, mode), cause;

	errno = fd < 0 ? errno : ENOSPC;
	if (fd >= 0 && write(fd, text, size) == (ssize_t)size && !fsync(fd) && !close(fd))
		return;
	cause = errno;
	if (fd >= 0)
		unlink(path);
	fail("%s: %s; config.txt is unchanged", path, strerror(cause));
}

static void print_changed(const struct config *config, const struct entry *entry, FILE *out)
{
	const char *newline = memchr(config->text, '\r', config->size) ? "\r\n" : "\n";
	struct position position = { .for_all = true, .entry = -1 };
	struct lines lines = lines_of(config->text, config->size);

	fwrite(config->text, 1, lines.next - config->text, out);
	while (next_line(&lines)) {
		if (step(&position, trimmed(&lines)) &&
		    entry_number(&config->entries[position.entry]) == entry_number(entry))
			fputc('#', out);
		fwrite(lines.start, 1, lines.next - lines.start, out);
	}
	if (lines.stop == lines.end && lines.stop != lines.start)
		fputs(newline, out);
	if (!config->ends_in_all)
		fprintf(out, "[all]%s", newline);
	entry_print(entry, newline, out);
}

void config_add(const struct config *config, const struct entry *entry, char backup[PATH_MAX])
{
	char temporary[PATH_MAX], *text = NULL;
	struct stat status;
	int number = 1;
	size_t size;
	FILE *out = open_text(&text, &size);

	print_changed(config, entry, out);
	close_text(out);
	if (stat(config->path, &status))
		fail("%s: %s", config->path, strerror(errno));

	do {
		snprintf(backup, PATH_MAX, "%s/config.txt.bak%d", config->directory, number++);
	} while (exists("%s", backup));
	write_file(backup, O_EXCL, status.st_mode, config->text, config->size);

	snprintf(temporary, sizeof(temporary), "%s/config.txt.new", config->directory);
	write_file(temporary, O_TRUNC, status.st_mode, text, size);
	if (rename(temporary, config->path))
		fail("%s: %s", config->path, strerror(errno));
	sync();
	free(text);
}
