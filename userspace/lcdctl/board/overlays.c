// SPDX-License-Identifier: GPL-2.0-only
/* All that lcdctl knows about the overlays' parameters. A test compares it with dts/. */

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

#define PIN_FACT(parameter, on, ...)	{ parameter, on, PIN, __VA_ARGS__ }
/* The default GPIO and port of a line, its name and pin on the module, and its pin on the plate. */
#define LINE(default_gpio, default_port, name, on_module, on_plate)		\
	.gpio = (default_gpio), .port = (default_port), .signal = (name),	\
	.module_pin = (on_module), .plate_pin = (on_plate)

/* The pins of one property follow one another, in the order of its values. */
const struct parameter_fact parameter_facts[] = {
	PIN_FACT("pin_d0", ON_GPIO, .set = LOW_DATA, .gpio = 22),
	PIN_FACT("pin_d1", ON_GPIO, .set = LOW_DATA, .gpio = 23),
	PIN_FACT("pin_d2", ON_GPIO, .set = LOW_DATA, .gpio = 24),
	PIN_FACT("pin_d3", ON_GPIO, .set = LOW_DATA, .gpio = 25),
	PIN_FACT("pin_d4", ON_PINS, "data-ports", LINE(6, 4, "DB4", 11, 12)),
	PIN_FACT("pin_d5", ON_PINS, "data-ports", LINE(13, 5, "DB5", 12, 11)),
	PIN_FACT("pin_d6", ON_PINS, "data-ports", LINE(19, 6, "DB6", 13, 10)),
	PIN_FACT("pin_d7", ON_PINS, "data-ports", LINE(26, 7, "DB7", 14, 9)),
	PIN_FACT("pin_en", ON_PINS, "enable-ports", LINE(21, 2, "E", 6, 13)),
	PIN_FACT("pin_en2", ON_PINS, "enable-ports", .set = OPTIONAL, .gpio = NONE, .port = NONE),
	PIN_FACT("pin_rs", ON_PINS, "rs-ports", LINE(20, 0, "RS", 4, 15)),
	PIN_FACT("pin_rw", ON_PINS, "rw-ports", .set = OPTIONAL, LINE(NONE, 1, "R/W", 5, 14)),
	PIN_FACT("pin_bl", ON_LIGHT, "backlight-ports", .set = OPTIONAL, .gpio = NONE, .port = 3),
	PIN_FACT("pin_pwm", ON_GPIO, .set = OPTIONAL, .gpio = NONE),
	PIN_FACT("pin_red", ON_GPIO, .set = COLOURS, .gpio = 17),
	PIN_FACT("pin_green", ON_GPIO, .set = COLOURS, .gpio = 18),
	PIN_FACT("pin_blue", ON_GPIO, .set = COLOURS, .gpio = 27),
	{ "bus8", ON_GPIO, FLAG, .set = LOW_DATA },
	{ "addr", ON_I2C, NUMBER },
	{ "i2c-path", ON_I2C, TEXT },

	{ "display_width", ON_ALL, NUMBER, "display-width-chars", .usual = 16 },
	{ "display_height", ON_ALL, NUMBER, "display-height-chars", .usual = 2 },
	{ "buffer_width", ON_ALL, NUMBER, "internal-buffer-width" },
	{ "bl_active_low", ON_LIGHT, FLAG, "backlight-active-low" },
	{ "linear", ON_ALL, FLAG, "linear-addressing" },
	{ "font_5x10", ON_ALL, FLAG, "font-5x10" },
	{ "read_back", ON_ALL, FLAG, "read-back" },
	{ "exclusive", ON_ALL, FLAG, "exclusive" },
	{ "controller", ON_ALL, CHOICE, "controller" },
	{ "rom", ON_ALL, CHOICE, "character-rom", "character_rom" },
	{ "exec_us", ON_ALL, NUMBER, "execution-time-us", "execution_time_us" },
	{ "overflow", ON_ALL, CHOICE, "overflow", "overflow" },
	{ "refresh_ms", ON_ALL, NUMBER, "refresh-interval-ms", "refresh_interval_ms" },
	{ "idle_sec", ON_ALL, NUMBER, "idle-timeout-sec", "idle_timeout_sec" },
	{ "light_sec", ON_ALL, NUMBER, "light-timeout-sec", "light_timeout_sec" },
	{ "boot_msg", ON_ALL, MESSAGE, "boot-message" },
	{ "shutdown_msg", ON_ALL, MESSAGE, "shutdown-message" },

	{ "number", ON_ALL, NUMBER, "device-number", .set = NAMING },
	{ "second", ON_ALL, FLAG, .set = NAMING },
	{ "lcd1", ON_ALL, FLAG, .set = NAMING },
	{ "lcd2", ON_ALL, FLAG, .set = NAMING },
	{ "lcd3", ON_ALL, FLAG, .set = NAMING },
	{ "lcd4", ON_ALL, FLAG, .set = NAMING },
	{ "lcd5", ON_ALL, FLAG, .set = NAMING },
	{ "lcd6", ON_ALL, FLAG, .set = NAMING },
	{ "lcd7", ON_ALL, FLAG, .set = NAMING },
	{ "node", ON_ALL, TEXT, .set = NAMING },
	{ "pwm_node", ON_GPIO, TEXT, .set = NAMING },
	{ "backlight_node", ON_GPIO, TEXT, .set = NAMING },
	{ "leds_node", ON_COLOURS, TEXT, .set = NAMING },
	{ "keys_node", ON_PLATE, TEXT, .set = NAMING },
	{}
};

#define for_each_fact_of(fact, board)	for_each_fact(fact) if ((fact)->boards & BIT(board))

const struct parameter_fact *fact_of(const char *word)
{
	size_t length = strcspn(word, "=,");
	const struct parameter_fact *fact = parameter_facts;

	while (fact->name && (strncmp(word, fact->name, length) != 0 || fact->name[length]))
		fact++;
	return fact;
}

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
	return fact_of(word)->boards & BIT(board);
}

bool describes_the_wiring(const char *word)
{
	return fact_of(word)->boards && fact_of(word)->boards != ON_ALL;
}

const char *nearest_parameter(enum board board, const char *word)
{
	const char *nearest = NULL;

	for_each_fact_of(fact, board)
		nearest = nearer_name(nearest, fact->name, word);
	return nearest;
}

bool board_takes(const char *word)
{
	/* The board's usual parameters, for a system whose running tree does not list them. */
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

static int default_pin(const struct parameter_fact *fact, enum board board)
{
	return board == PCF8574 ? fact->port : fact->gpio;
}

int overlay_default_pin(enum board board, const char *parameter)
{
	return overlay_takes(board, parameter) ? default_pin(fact_of(parameter), board) : NONE;
}

static bool is_named(enum board board, const struct parameters *parameters, enum parameter_set set)
{
	for_each_fact_of(fact, board)
		if (fact->set == set && parameters_get(parameters, fact->name))
			return true;
	return false;
}

static int pin_of(const struct parameter_fact *fact, enum board board,
		  const struct parameters *parameters)
{
	if (fact->kind != PIN ||
	    (fact->set > OPTIONAL && !is_named(board, parameters, fact->set)))
		return NONE;
	/* On a backpack, the second E takes the place of R/W. */
	if (board == PCF8574 && !strcmp(fact->name, "pin_rw") &&
	    parameters_get(parameters, "pin_en2"))
		return NONE;
	return parameters_peek(parameters, fact->name, default_pin(fact, board));
}

u64 overlay_pins(enum board board, const struct parameters *parameters)
{
	u64 pins = 0;

	for_each_fact_of(fact, board) {
		int pin = pin_of(fact, board, parameters);

		pins |= pin >= 0 && pin <= MAX_PIN ? 1ULL << pin : 0;
	}
	return pins;
}

void overlay_list_pins(enum board board, const struct parameters *parameters,
		       struct parameters *pins)
{
	for_each_fact_of(fact, board)
		if (pin_of(fact, board, parameters) != NONE)
			parameters_printf(pins, "%s=%d", fact->name,
					  pin_of(fact, board, parameters));
}

const char *overlay_fault(enum board board, const struct parameters *parameters)
{
	int columns = parameters_peek(parameters, "display_width", 16);
	int rows = parameters_peek(parameters, "display_height", 2);
	bool has_second_e = parameters_get(parameters, "pin_en2");
	const char *users[MAX_PIN + 1] = {};
	static char text[PARAMETER_SIZE];

	*text = '\0';
	for_each_fact_of(fact, board) {
		int pin = pin_of(fact, board, parameters);

		if (pin > (board == GPIO ? MAX_PIN : board == MCP23017 ? 15 : 7))
			snprintf(text, sizeof(text), "%s=%d: there is no such pin", fact->name,
				 pin);
		else if (board == MCP23017 && pin != NONE && !(PLATE_FREE_PINS & BIT(pin)))
			snprintf(text, sizeof(text), "%s=%d: the plate has only pins 5 to 8 free",
				 fact->name, pin);
		else if (pin != NONE && users[pin])
			snprintf(text, sizeof(text), "%s and %s are both on %s %d", users[pin],
				 fact->name, board == GPIO ? "GPIO" : "port", pin);
		else if (pin != NONE)
			users[pin] = fact->name;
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
