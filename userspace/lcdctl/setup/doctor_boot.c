// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's look at the system around the driver: kernel, config.txt, I2C bus. */

#include <sys/utsname.h>

#include "doctor.h"
#include "findings.h"
#include "formats/config_txt.h"
#include "i2c.h"

bool check_word_size(void)
{
	struct utsname system;

	if (sizeof(long) == 8 || uname(&system) ||
	    (strcmp(system.machine, "aarch64") != 0 && strcmp(system.machine, "armv8l") != 0))
		return true;
	return found_problem("On a Pi 4 or 400 with Bookworm, add arm_64bit=0 to config.txt, reboot\n"
			     "         and install again. Otherwise it takes the 64-bit image.",
			     "This 32-bit system has no headers for its 64-bit kernel, so the module\n"
			     "         cannot be built.");
}

static bool check_entry(const struct config *config, const struct entry *entry)
{
	char directory[PATH_MAX];

	config_overlays(config, directory);
	if (!exists("%s/%s.dtbo", directory, entry->overlay))
		return found_problem("Run 'sudo /usr/share/gpiolcd/setup.sh overlays', and reboot.",
				     "%s/%s.dtbo is missing, so the firmware skips line %u of %s.",
				     directory, entry->overlay, entry->line, config->path);

	for (const struct entry *other = config->entries; other < entry; other++)
		if (entry_number(other) == entry_number(entry) && other->for_all && entry->for_all)
			return found_problem("Give it a number of its own, from lcd1 to lcd7.",
					     "Line %u of %s replaces the display of line %u.",
					     entry->line, config->path, other->line);
	return true;
}

bool check_config(int *nr_lines)
{
	static struct config config;
	bool good = true;

	config_read(&config);
	for (int i = 0; i < config.nr_entries; i++)
		good &= check_entry(&config, &config.entries[i]);
	if (good && config.nr_entries)
		found_good("The firmware has the overlays that %s names.", config.path);
	*nr_lines = config.nr_entries;
	return good;
}

void name_backpacks(int bus)
{
	struct expander found[MAX_EXPANDERS];
	int count = bus < 0 ? 0 : scan_bus(bus, found);

	if (count < 0)
		found_note("I2C bus %d cannot be searched: %s. Try it as root.", bus, strerror(errno));
	if (!count && bus >= 0)
		found_note("No free backpack answers on I2C bus %d.", bus);
	for (int i = 0; i < count; i++)
		found_note("%s answers on I2C bus %d at addr=0x%02x.", found[i].has_registers ?
			   "An MCP23008 or MCP23017" : "A backpack", bus, found[i].address);
}
