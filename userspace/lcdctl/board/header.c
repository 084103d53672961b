// SPDX-License-Identifier: GPL-2.0-only
/* Which pins of the header I2S, SPI, I2C and the UART take, and what switches those on. */

#include "common/names.h"
#include "header.h"
#include "parameters.h"

#define PINS(first, last)	(BIT((last) + 1) - BIT(first))

static const struct interface {
	const char *name;
	unsigned long pins;
	const char *settings[4];
	const char *labels[3];		/* of its nodes in the device tree */
	const char *overlays[16];	/* as patterns */
} interfaces[] = {
	{ "I2S, which a sound card uses", PINS(18, 21), { "i2s" },
	  { "i2s", "i2s_clk_producer", "i2s_clk_consumer" },
	  { "*dac*", "*i2s*", "*codec*", "*sound*", "hifiberry*", "iqaudio*", "justboom*", "allo-*",
	    "audioinjector*", "max98357*", "rpi-digi*", "*voicecard*", "merus-amp" } },
	{ "SPI", PINS(7, 11), { "spi" }, { "spi0" }, { "spi0-*" } },
	{ "the second SPI bus", PINS(18, 21), {}, { "spi1" }, { "spi1-*" } },
	{ "I2C", PINS(2, 3), { "i2c_arm", "i2c", "i2c1" }, { "i2c1" }, { "i2c1", "i2c-rtc" } },
	{ "the UART", PINS(14, 15), { "enable_uart", "uart0", "uart0_console" }, {},
	  { "uart0*", "uart1", "disable-bt", "miniuart-bt" } },
};

#define for_each_interface(i)	for (size_t i = 0; (i) < ARRAY_SIZE(interfaces); (i)++)

int gpio_at(int position)
{
	/* For each GPIO, the number of its pin on the header. */
	static const u8 positions[LAST_HEADER_GPIO + 1] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	for (int gpio = 0; gpio <= LAST_HEADER_GPIO; gpio++)
		if (positions[gpio] == position)
			return gpio;
	return -1;
}

void note_setting(unsigned int *set, const char *word)
{
	static struct parameters setting;
	char name[32];

	snprintf(name, sizeof(name), "%.*s", (int)strcspn(word, "="), word);
	for_each_interface(i) {
		if (!matches_any(name, interfaces[i].settings, ARRAY_SIZE(interfaces[i].settings)))
			continue;
		setting.count = 0;
		parameters_add(&setting, word);
		*set = parameters_peek(&setting, name, 1) ? *set | BIT(i) : *set & ~BIT(i);
	}
}

void note_overlay(unsigned int *set, const char *overlay)
{
	for_each_interface(i)
		if (matches_any(overlay, interfaces[i].overlays,
				ARRAY_SIZE(interfaces[i].overlays)))
			*set |= BIT(i);
}

static bool is_enabled(const char *label)
{
	char node[PATH_MAX], status[16];

	if (!label ||
	    read_small_file(node, sizeof(node), DEVICE_TREE "/__symbols__/%s", label) <= 0)
		return false;
	return read_small_file(status, sizeof(status), DEVICE_TREE "%s/status", node) < 0 ||
	       !strncmp(status, "ok", strlen("ok"));
}

unsigned int running_interfaces(void)
{
	unsigned int set = 0;

	for_each_interface(i)
		for (size_t n = 0; n < ARRAY_SIZE(interfaces[i].labels); n++)
			if (is_enabled(interfaces[i].labels[n]))
				set |= BIT(i);
	return set;
}

const char *interface_at(unsigned int set, int gpio)
{
	for_each_interface(i)
		if (set & BIT(i) && gpio <= LAST_HEADER_GPIO && interfaces[i].pins & BIT(gpio))
			return interfaces[i].name;
	return NULL;
}
