// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's look at the system around the driver: kernel, config.txt, I2C bus. */

#include <sys/utsname.h>

#include "board/config_txt.h"
#include "board/header.h"
#include "board/i2c.h"
#include "board/tree.h"
#include "doctor.h"
#include "findings.h"

bool check_word_size(void)
{
	struct utsname system;

	if (sizeof(long) == 8 || uname(&system) ||
	    (strcmp(system.machine, "aarch64") != 0 && strcmp(system.machine, "armv8l") != 0))
		return true;
	return found_problem("On a Pi 4 or 400 with Bookworm, add arm_64bit=0 to config.txt,\n"
			     "         reboot and install again. Otherwise, install the "
			     "64-bit image.",
			     "This 32-bit system has no headers for its 64-bit kernel, so the\n"
			     "         module cannot be built.");
}

static bool check_line(const struct own_line *line)
{
	char word[PARAMETER_SIZE], remedy[PARAMETER_SIZE];
	enum board board = line->entry->board;
	bool good = true;

	if (line->comment - line->start > MAX_READ)
		good = found_problem("End it at a comma, and go on in a line that "
				     "starts with dtparam=.",
				     "Line %u of %s has %d characters, and the firmware reads %d.",
				     line->number, line->file->path,
				     (int)(line->comment - line->start), MAX_READ);
	if (line->comment < line->stop)
		found_note("Line %u of %s ends in a comment, which the firmware may take for\n"
			   "         a part of the last word. Give the comment a line of its own.",
			   line->number, line->file->path);
	for (const char *list = line->list;
	     list < line->start + MAX_READ && take_word(line, &list, word); ) {
		if (overlay_takes(board, word) || board_takes(word))
			continue;
		snprintf(remedy, sizeof(remedy), "Correct it, perhaps to %s, and reboot.",
			 nearest_parameter(board, word));
		word[strcspn(word, "=")] = '\0';
		good = found_problem(remedy, "Line %u of %s: %s has no parameter '%s'.",
				     line->number, line->file->path, line->entry->overlay,
				     users_text(word));
	}
	return good;
}

static bool check_pin_is_free(const struct config *config, int gpio, const char *job)
{
	const struct neighbour *neighbour = config_neighbour_at(config, gpio);

	return !neighbour ||
	       found_problem("Give that overlay another pin, move its wire there, and reboot.",
			     "Line %u of %s gives GPIO %d to the overlay %s, but that is %s.",
			     neighbour->line, neighbour->path, gpio, neighbour->overlay, job);
}

bool check_bus_pins(int bus)
{
	struct config config = {};

	config_read(&config);
	return bus != header_bus() || (check_pin_is_free(&config, SDA_GPIO, "SDA") &&
				       check_pin_is_free(&config, SCL_GPIO, "SCL"));
}

static bool check_entry(const struct config *config, const struct entry *entry)
{
	const char *fault = overlay_fault(entry->board, &entry->parameters);
	const char *file = entry->file->path;
	char overlay[PATH_MAX];

	config_overlay_file(config, entry->overlay, overlay);
	if (!exists("%s", overlay))
		return found_problem("Run 'sudo " COPY_OVERLAYS "', and reboot.",
				     "%s is missing, so the firmware skips line %u of %s.", overlay,
				     entry->line, file);
	if (!tree_takes_overlay(entry->board))
		return found_problem(entry->board != PCF8574 ? NO_SYMBOLS_REMEDY :
				     "Run 'sudo lcdctl setup', which starts a backpack without one.",
				     NO_SYMBOLS);
	if (fault)
		return found_problem("Correct it, or run 'sudo lcdctl setup'.",
				     "Line %u of %s: %s.", entry->line, file, fault);

	for (int gpio = 0; gpio <= MAX_PIN && entry->board == GPIO; gpio++)
		if (overlay_pins(GPIO, &entry->parameters) >> gpio & 1 &&
		    !check_pin_is_free(config, gpio, "a pin of the display"))
			return false;
	for (const struct entry *other = config->entries; other < entry; other++)
		if (entry_number(other) == entry_number(entry) && other->applies == ALWAYS &&
		    entry->applies == ALWAYS)
			return found_problem("Give it a number of its own, from lcd1 to lcd7.",
					     "Line %u of %s replaces the display of line %u of %s.",
					     entry->line, file, other->line, other->file->path);
	return true;
}

bool check_config(int *nr_lines)
{
	static struct config config;
	bool good = true;

	config_read(&config);
	*nr_lines = 0;
	for (const struct own_line *line = config.lines; line < config.lines + config.nr_lines;
	     line++) {
		const struct entry *entry = line->entry;

		if (strcmp(entry->overlay, overlay_names[entry->board]) != 0)
			continue;
		if (entry->applies == NEVER && line->opens)
			found_note("Line %u of %s is under a filter that this Pi does not pass.",
				   line->number, line->file->path);
		if (entry->applies == NEVER)
			continue;
		good &= check_line(line);
		if (line->opens) {
			good &= check_entry(&config, entry);
			++*nr_lines;
		}
	}
	if (good && *nr_lines)
		found_good("The firmware has the overlays that %s names.", config.files->path);
	return check_keys(&config) && good;
}

void name_backpacks(int bus)
{
	struct expander found[MAX_EXPANDERS];
	int count = bus < 0 ? 0 : scan_bus(bus, UNSET, found);

	if (count < 0)
		found_note("I2C bus %d cannot be searched: %s. Try it as root.", bus,
			   strerror(errno));
	if (!count && bus >= 0)
		found_note("No free backpack answers on I2C bus %d.", bus);
	for (int i = 0; i < count; i++)
		found_note("Bus %d: %s", bus, describe_expander(&found[i]));
}
