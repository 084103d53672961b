// SPDX-License-Identifier: GPL-2.0-only
/* The properties of a display as text, for a system without a device tree. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/string_helpers.h>

#include "description.h"

static const char *const flags[] = {
	"backlight-active-low", "exclusive", "font-5x10", "linear-addressing", "read-back",
};

static const char *const numbers[] = {
	"backlight-ports", "data-ports", "enable-ports", "rs-ports", "rw-ports",
	"device-number", "display-height-chars", "display-width-chars", "internal-buffer-width",
	"execution-time-us", "idle-timeout-sec", "light-timeout-sec", "refresh-interval-ms",
};

static const char *const strings[] = {
	"boot-message", "character-rom", "controller", "overflow", "shutdown-message",
};

static bool parse_numbers(struct property_entry *property, u32 *values, char *list)
{
	unsigned int count;

	for (count = 0; list; count++)
		if (count == LCD_MAX_NUMBERS || kstrtou32(strsep(&list, ","), 10, &values[count]))
			return false;
	property->type = DEV_PROP_U32;
	property->length = count * sizeof(*values);
	property->pointer = values;
	return true;
}

static bool parse_word(struct lcd_description *description, unsigned int index, char *word)
{
	struct property_entry *property = &description->properties[index];
	const char *name = strsep(&word, "=");
	unsigned int i;

	for (i = 0; i < index; i++)
		if (!strcmp(description->properties[i].name, name))
			return false;
	property->name = name;

	if (!word) {
		property->is_inline = true;
		return sysfs_match_string(flags, name) >= 0;
	}
	if (sysfs_match_string(strings, name) < 0)
		return sysfs_match_string(numbers, name) >= 0 &&
		       parse_numbers(property, description->numbers[index], word);

	string_unescape_any_inplace(word);
	property->type = DEV_PROP_STRING;
	property->length = sizeof(const char *);
	property->is_inline = true;
	property->value.str[0] = word;
	return true;
}

struct lcd_description *lcd_description_parse(struct device *dev, const char *text)
{
	size_t size = strlen(text) + 1;
	struct lcd_description *description;
	unsigned int count = 0;
	char *rest, *word;

	description = kzalloc(struct_size(description, text, size), GFP_KERNEL);
	if (!description)
		return ERR_PTR(-ENOMEM);
	rest = memcpy(description->text, text, size);

	while ((word = strsep(&rest, " \t\r\n"))) {
		if (!*word)
			continue;
		if (count == LCD_MAX_PROPERTIES || !parse_word(description, count++, word)) {
			dev_err(dev, "\"%s\" is unknown or repeated, or has a wrong value\n",
				word);
			kfree(description);
			return ERR_PTR(-EINVAL);
		}
	}
	return description;
}
