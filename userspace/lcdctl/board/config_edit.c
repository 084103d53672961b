// SPDX-License-Identifier: GPL-2.0-only
/* Adds a display to config.txt, and disables the lines that it replaces on this Pi. */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config_txt.h"
#include "lib/lines.h"

#define MAX_LINE	79
/* This leaves room for a suffix after the longest path. */
#define NAME_SIZE	(PATH_MAX + 32)

void entry_print(const struct entry *entry, const char *newline, FILE *out)
{
	int length = fprintf(out, "dtoverlay=%s", overlay_names[entry->board]);

	for_each_word(word, &entry->parameters) {
		if (length + 1 + (int)strlen(word) <= MAX_LINE) {
			length += fprintf(out, ",%s", word);
		} else {
			fputs(newline, out);
			length = fprintf(out, "dtparam=%s", word);
		}
	}
	fputs(newline, out);
}

static bool are_equal(const struct entry *old, const struct entry *entry)
{
	return parameters_equal(&old->parameters, &entry->parameters) &&
	       !strcmp(old->overlay, overlay_names[entry->board]);
}

static bool gives_way(const struct entry *old, const struct entry *entry)
{
	return old->applies == ALWAYS && entry_number(old) == entry_number(entry);
}

static bool has_entry(const struct config *config, const struct entry *entry)
{
	int rivals = 0, equals = 0;

	for_each_entry(old, config) {
		rivals += gives_way(old, entry);
		equals += gives_way(old, entry) && are_equal(old, entry);
	}
	return rivals == 1 && equals == 1;
}

bool config_has(const struct config *config, const struct entry *entry)
{
	return has_entry(config, entry) && (!config->source || has_entry(config->source, entry));
}

/* A new line under [all] would also replace the display of a model that has its own line. */
static void choose_filter(const struct config *config, const struct entry *entry,
			  char filter[FILTER_SIZE])
{
	*filter = '\0';
	for_each_entry(old, config) {
		if (!*old->model || entry_number(old) != entry_number(entry))
			continue;
		if (gives_way(old, entry))
			memcpy(filter, old->model, FILTER_SIZE);
		else if (!*filter)
			filter_for(config->model, filter);
	}
}

static void print_addition(const struct config *config, const struct entry *entry,
			   const char *newline, FILE *out)
{
	char filter[FILTER_SIZE];

	choose_filter(config, entry, filter);
	if (*config->at_end.model || config->at_end.off || config->at_end.unknown)
		fprintf(out, "[all]%s", newline);
	if (*filter)
		fprintf(out, "%s%s", filter, newline);
	entry_print(entry, newline, out);
	/*
	 * A comment gets its own line, or the firmware would take it for a part of the last value.
	 */
	for_each_entry(old, config)
		if (gives_way(old, entry) && *old->comment)
			fprintf(out, "%s%s", strchr(old->comment, '#'), newline);
	if (*filter)
		fprintf(out, "[all]%s", newline);
}

/* Prints the parameters that are meant for the board. Returns how many are the display's. */
static int print_others(const struct own_line *line, const char *opening, FILE *out)
{
	char word[PARAMETER_SIZE];
	int ours = line->opens;

	for (const char *list = line->list; take_word(line, &list, word); ) {
		if (is_for_display(line, word)) {
			ours++;
		} else {
			fprintf(out, "%s%s", opening, word);
			opening = ",";
		}
	}
	return ours;
}

static bool keeps_others(const struct config *config, const struct entry *entry)
{
	char word[PARAMETER_SIZE];

	for_each_own_line(line, config) {
		const char *list = line->list;

		while (line->entry == entry && take_word(line, &list, word))
			if (!is_for_display(line, word))
				return true;
	}
	return false;
}

/*
 * Returns the text that replaces @line, without a last newline, or NULL if the line stays. The
 * caller frees it.
 */
static char *replacement(const struct config *config, const struct own_line *line,
			 const struct entry *entry, const char *newline)
{
	char *text = NULL, opening[16];
	size_t size;
	FILE *out;
	int ours;

	if (!line || line->shared || !gives_way(line->entry, entry))
		return NULL;
	out = open_text(&text, &size);
	fprintf(out, "#%.*s", (int)(line->stop - line->start), line->start);
	/* An empty dtoverlay line keeps later dtparam lines from the overlay above. */
	if (line->opens && line->entry->follows_overlay && keeps_others(config, line->entry))
		fprintf(out, "%sdtoverlay=", newline);
	snprintf(opening, sizeof(opening), "%sdtparam=", newline);
	ours = print_others(line, opening, out);
	close_text(out);
	if (ours)
		return text;
	free(text);
	return NULL;
}

static void preview(const struct config *config, const struct entry *entry)
{
	if (has_entry(config, entry))
		return;
	for_each_own_line(line, config) {
		char *text = replacement(config, line, entry, "\n    ");

		if (text)
			printf("Line %u of %s will become:\n    %s\n", line->number,
			       line->file->path, text);
		free(text);
	}
	printf("The end of %s will get:\n    ", config->target->path);
	print_addition(config, entry, "\n    ", stdout);
	putchar('\n');
}

void config_preview(const struct config *config, const struct entry *entry)
{
	if (config->source)
		preview(config->source, entry);
	preview(config, entry);
}

static const struct own_line *own_line_at(const struct config *config, const char *start)
{
	/* A file that is included twice has its lines twice. */
	for_each_own_line(line, config)
		if (line->start == start && line->entry->applies == ALWAYS)
			return line;
	return NULL;
}

static void print_changed(const struct config *config, const struct config_file *file,
			  const struct entry *entry, FILE *out)
{
	const char *newline = memchr(file->text, '\r', file->size) ? "\r\n" : "\n";
	struct lines lines = lines_of(file->text, file->size);

	fwrite(file->text, 1, lines.next - file->text, out);
	while (next_line(&lines)) {
		char *text = replacement(config, own_line_at(config, lines.start), entry, newline);
		const char *rest = text ? lines.stop : lines.start;

		fputs(text ?: "", out);
		fwrite(rest, 1, lines.next - rest, out);
		free(text);
	}
	if (file != config->target)
		return;
	if (lines.stop == lines.end && lines.stop != lines.start)
		fputs(newline, out);
	print_addition(config, entry, newline, out);
}

/* Sets errno if it returns false. */
static bool write_file(const char *path, mode_t mode, const char *text, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, mode);

	errno = fd < 0 ? errno : ENOSPC;
	return fd >= 0 && write(fd, text, size) == (ssize_t)size && !fsync(fd) && !close(fd);
}

/* A file that is to change, with the paths of its new version and of its backup. */
struct staged {
	char backup[NAME_SIZE];
	char changed[NAME_SIZE];
	char real[PATH_MAX];	/* the file itself, also if its name is a symbolic link */
};

static bool stage(const struct config *config, const struct config_file *file,
		  const struct entry *entry, struct staged *staged)
{
	struct stat status = { .st_mode = 0644 };
	char *text = NULL;
	bool done = true;
	size_t size;
	FILE *out = open_text(&text, &size);

	print_changed(config, file, entry, out);
	close_text(out);
	if (size != file->size) {
		for (int number = 1; !*staged->backup || exists("%s", staged->backup); number++)
			snprintf(staged->backup, NAME_SIZE, "%s.bak%d", file->path, number);
		if (!realpath(file->path, staged->real))
			memcpy(staged->real, file->path, PATH_MAX);
		snprintf(staged->changed, NAME_SIZE, "%s.new", staged->real);
		if (stat(file->path, &status))
			*staged->backup = '\0';
		done = (!*staged->backup ||
			write_file(staged->backup, status.st_mode, file->text, file->size)) &&
		       write_file(staged->changed, status.st_mode, text, size);
	}
	free(text);
	return done;
}

/* No file is replaced before all have been written. */
static void add(const struct config *config, const struct entry *entry)
{
	static struct staged staged[MAX_FILES];

	if (has_entry(config, entry))
		return;
	memset(staged, 0, sizeof(staged));
	for (int i = 0; i < config->nr_files; i++) {
		int cause;

		if (stage(config, &config->files[i], entry, &staged[i]))
			continue;
		cause = errno;
		for (; i >= 0; i--) {
			unlink(staged[i].backup);
			unlink(staged[i].changed);
		}
		fail("%s: %s. It is unchanged; make %s writable or make room there, and add the "
		     "line above", config->target->path, strerror(cause), config->directory);
	}
	for (int i = 0; i < config->nr_files; i++) {
		if (!*staged[i].changed)
			continue;
		if (rename(staged[i].changed, staged[i].real))
			fail("%s: %s", config->files[i].path, strerror(errno));
		printf("Saved %s.", config->files[i].path);
		if (*staged[i].backup)
			printf(" Its old content is in %s.", staged[i].backup);
		putchar('\n');
	}
}

void config_add(const struct config *config, const struct entry *entry)
{
	add(config, entry);
	if (config->source)
		add(config->source, entry);
	sync();
}
