// SPDX-License-Identifier: GPL-2.0-only
/* The overlays' parameters and default pins. A test holds them to dts/. */

#include "common/names.h"
#include "geometry.h"
#include "overlays.h"

#define NONE		(-1)
#define PLATE_FREE_PINS	0x01e0
#define ON_GPIO		BIT(GPIO)
#define ON_PINS		(BIT(GPIO) | BIT(PCF8574))
#define ON_PLATE	BIT(MCP23017)
#define ON_COLOURS	(ON_GPIO | ON_PLATE)
#define ON_LIGHT	(ON_PINS | ON_PLATE)
#define ON_I2C		(BIT(PCF8574) | BIT(MCP23008) | BIT(MCP23017))
#define ON_ALL		(BIT(GPIO) | ON_I2C)

const char *const board_names[] = { "gpio", "pcf8574", "mcp23008", "mcp23017", NULL };
const char *const overlay_names[] = {
	"gpiolcd", "gpiolcd-i2c", "gpiolcd-mcp23008", "gpiolcd-mcp23017",
};

/* The pins of a set are in use together, as soon as one of them is named. */
enum set { ALWAYS_USED, ALONE, LOW_DATA, COLOURS };

static const struct name {
	const char *name;
	unsigned long boards;
	enum set set;
	int gpio, port;		/* the defaults of a pin */
} names[] = {
	{ "pin_rs", ON_PINS, ALWAYS_USED, 20, 0 }, { "pin_en", ON_PINS, ALWAYS_USED, 21, 2 },
	{ "pin_d4", ON_PINS, ALWAYS_USED, 6, 4 }, { "pin_d5", ON_PINS, ALWAYS_USED, 13, 5 },
	{ "pin_d6", ON_PINS, ALWAYS_USED, 19, 6 }, { "pin_d7", ON_PINS, ALWAYS_USED, 26, 7 },
	{ "pin_rw", ON_PINS, ALONE, NONE, 1 }, { "pin_bl", ON_LIGHT, ALONE, NONE, 3 },
	{ "pin_en2", ON_PINS, ALONE, NONE, NONE }, { "pin_pwm", ON_GPIO, ALONE, NONE },
	{ "pin_d0", ON_GPIO, LOW_DATA, 22 }, { "pin_d1", ON_GPIO, LOW_DATA, 23 },
	{ "pin_d2", ON_GPIO, LOW_DATA, 24 }, { "pin_d3", ON_GPIO, LOW_DATA, 25 },
	{ "bus8", ON_GPIO, LOW_DATA }, { "pin_red", ON_GPIO, COLOURS, 17 },
	{ "pin_green", ON_GPIO, COLOURS, 18 }, { "pin_blue", ON_GPIO, COLOURS, 27 },
	{ "bl_active_low", ON_LIGHT }, { "addr", ON_I2C }, { "i2c-path", ON_I2C },
	{ "display_width", ON_ALL }, { "display_height", ON_ALL }, { "buffer_width", ON_ALL },
	{ "linear", ON_ALL }, { "font_5x10", ON_ALL }, { "rom", ON_ALL }, { "controller", ON_ALL },
	{ "exec_us", ON_ALL }, { "read_back", ON_ALL }, { "overflow", ON_ALL },
	{ "exclusive", ON_ALL }, { "refresh_ms", ON_ALL }, { "idle_sec", ON_ALL },
	{ "light_sec", ON_ALL }, { "boot_msg", ON_ALL }, { "shutdown_msg", ON_ALL },
	{ "number", ON_ALL }, { "second", ON_ALL }, { "lcd1", ON_ALL }, { "lcd2", ON_ALL },
	{ "lcd3", ON_ALL }, { "lcd4", ON_ALL }, { "lcd5", ON_ALL }, { "lcd6", ON_ALL },
	{ "lcd7", ON_ALL }, { "node", ON_ALL }, { "pwm_node", ON_GPIO },
	{ "backlight_node", ON_GPIO }, { "leds_node", ON_COLOURS },
	{ "keys_node", ON_PLATE },
};

#define for_each_name(name, board)							\
	for (const struct name *(name) = names; (name) < names + ARRAY_SIZE(names); (name)++)	\
		if ((name)->boards & BIT(board))

int board_of_overlay(const char *overlay)
{
	for (int board = 0; board < NR_BOARDS; board++)
		if (!strcmp(overlay, overlay_names[board]))
			return board;
	if (!strcmp(overlay, "hd44780-lcd"))
		return GPIO;
	return strcmp(overlay, "hd44780-i2c-lcd") != 0 ? -1 : PCF8574;
}

bool overlay_takes(enum board board, const char *word)
{
	size_t length = strcspn(word, "=,");

	for_each_name(name, board)
		if (!strncmp(word, name->name, length) && !name->name[length])
			return true;
	return false;
}

bool describes_the_wiring(const char *word)
{
	bool by_some = false, by_all = true;

	for (int board = 0; board < NR_BOARDS; board++) {
		by_some |= overlay_takes(board, word);
		by_all &= overlay_takes(board, word);
	}
	return by_some && !by_all;
}

bool names_the_display(const char *word)
{
	static const char *const patterns[] = { "lcd[1-7]", "second", "number", "node", "*_node" };
	char name[PARAMETER_SIZE];

	snprintf(name, sizeof(name), "%.*s", (int)strcspn(word, "="), word);
	return matches_any(name, patterns, ARRAY_SIZE(patterns));
}

bool is_message(const char *word)
{
	return parameter_is(word, "boot_msg") || parameter_is(word, "shutdown_msg");
}

const char *nearest_parameter(enum board board, const char *word)
{
	const char *nearest = NULL;

	for_each_name(name, board)
		nearest = nearer_name(nearest, name->name, word);
	return nearest;
}

bool board_takes(const char *word)
{
	/* For a system whose running tree does not list them. */
	static const char *const usual[] = {
		"act_led", "audio", "eth_", "fan_", "i2c_", "i2c0", "i2c1", "i2s", "krnbt", "pcie",
		"pwr_led", "random", "sd_", "spi", "uart", "watchdog",
	};

	for (size_t i = 0; i < ARRAY_SIZE(usual); i++)
		if (!strncmp(word, usual[i], strlen(usual[i])))
			return true;
	return exists(DEVICE_TREE "/__overrides__/%.*s", (int)strcspn(word, "=,"), word);
}

int overlay_address(enum board board, const struct parameters *parameters)
{
	return parameters_peek(parameters, "addr", board == PCF8574 ? BACKPACK_ADDRESS : 0x20);
}

static int default_pin(const struct name *name, enum board board)
{
	return board == PCF8574 ? name->port : name->gpio;
}

int overlay_default_pin(enum board board, const char *parameter)
{
	for_each_name(name, board)
		if (parameter_is(parameter, name->name))
			return default_pin(name, board);
	return NONE;
}

static bool is_named(enum board board, const struct parameters *parameters, enum set set)
{
	for_each_name(name, board)
		if (name->set == set && parameters_get(parameters, name->name))
			return true;
	return false;
}

static int pin_of(const struct name *name, enum board board, const struct parameters *parameters)
{
	if (!is_pin(name->name) ||
	    (name->set > ALONE && !is_named(board, parameters, name->set)))
		return NONE;
	/* On a backpack, the second E takes the place of R/W. */
	if (board == PCF8574 && !strcmp(name->name, "pin_rw") &&
	    parameters_get(parameters, "pin_en2"))
		return NONE;
	return parameters_peek(parameters, name->name, default_pin(name, board));
}

u64 overlay_pins(enum board board, const struct parameters *parameters)
{
	u64 pins = 0;

	for_each_name(name, board) {
		int pin = pin_of(name, board, parameters);

		pins |= pin >= 0 && pin <= MAX_PIN ? 1ULL << pin : 0;
	}
	return pins;
}

void overlay_list_pins(enum board board, const struct parameters *parameters,
		       struct parameters *pins)
{
	for_each_name(name, board)
		if (pin_of(name, board, parameters) != NONE)
			parameters_printf(pins, "%s=%d", name->name, pin_of(name, board, parameters));
}

const char *overlay_fault(enum board board, const struct parameters *parameters)
{
	int columns = parameters_peek(parameters, "display_width", 16);
	int rows = parameters_peek(parameters, "display_height", 2);
	bool has_second_e = parameters_get(parameters, "pin_en2");
	const char *users[MAX_PIN + 1] = {};
	static char text[PARAMETER_SIZE];

	*text = '\0';
	for_each_name(name, board) {
		int pin = pin_of(name, board, parameters);

		if (pin > (board == GPIO ? MAX_PIN : board == MCP23017 ? 15 : 7))
			snprintf(text, sizeof(text), "%s=%d: there is no such pin", name->name,
				 pin);
		else if (board == MCP23017 && pin != NONE && !(PLATE_FREE_PINS & BIT(pin)))
			snprintf(text, sizeof(text), "%s=%d: the plate has only pins 5 to 8 free",
				 name->name, pin);
		else if (pin != NONE && users[pin])
			snprintf(text, sizeof(text), "%s and %s are both on %s %d", users[pin],
				 name->name, board == GPIO ? "GPIO" : "port", pin);
		else if (pin != NONE)
			users[pin] = name->name;
	}
	if (*text)
		return text;
	if (columns > (int)lcd_max_columns(rows, 1) && !has_second_e)
		return "a module of this size has a second E; "
		       "name its pin with pin_en2, or in --pins as en2";
	if (has_second_e && rows <= 2)
		return "only a module of three or four rows has a second E";
	if (parameters_get(parameters, "pin_pwm") && is_named(board, parameters, COLOURS))
		return "a light cannot have both pin_pwm and colours";
	return NULL;
}
