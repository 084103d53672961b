// SPDX-License-Identifier: GPL-2.0-only
/* Turns the measurements of probe.h into findings that name a line. */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "board/i2c.h"
#include "board/pin_list.h"
#include "findings.h"
#include "module.h"
#include "probe.h"

#define USUAL_TIME_US	62
#define MOST_SHORTS	4

const struct backpack backpacks[NR_BACKPACKS] = {
	{ "", false },
	{ "d4=0,d5=1,d6=2,d7=3,en=4,rw=5,rs=6,bl=7", true },
	{ "d4=0,d5=1,d6=2,d7=3,rs=4,rw=5,en=6,bl=7", true },
};

const int slower_times[] = { 100, 150, 200, 300, 450, 0 };

static const char *const parameter_of[NR_LINES] = {
	[DB4] = "pin_d4", [DB5] = "pin_d5", [DB6] = "pin_d6", [DB7] = "pin_d7",
	[RS] = "pin_rs", [RW] = "pin_rw", [ENABLE] = "pin_en", [LIGHT] = "pin_bl",
};

static const struct parameter_fact *facts(enum line line)
{
	return fact_of(parameter_of[line]);
}

#define for_each_module_line(line)	for (int (line) = 0; (line) < LIGHT; (line)++)

static const char check_joints[] = "Check its solder joints, on the module and on the board.";

struct examination {
	struct ports ports;
	struct pin_map map;
	bool any_pins;		/* the map is only a guess, and may be replaced */
	int time_us;		/* the driver's execution time, and afterwards the one needed */
};

static struct pin_map map_of(const struct parameters *parameters, bool with_defaults)
{
	struct pin_map map = {};

	for (int line = 0; line < NR_LINES; line++) {
		const char *name = parameter_of[line];
		int pin = parameters_peek(parameters, name,
					  with_defaults ? overlay_default_pin(PCF8574, name) : -1);

		map.port[line] = pin < 0 ? 0 : BIT(pin % NR_PORTS);
	}
	return map;
}

static struct pin_map map_of_backpack(const struct backpack *backpack)
{
	static struct parameters pins;

	pins.count = 0;
	set_pins(&pins, backpack->pins);
	return map_of(&pins, true);
}

static int pin_at(const struct examination *examination, u8 port)
{
	return __builtin_ctz(port) + (examination->ports.is_plate ? PLATE_FIRST_PIN : 0);
}

/* Names each line whose port is among @ports. Returns whether there is any. */
static bool name_lines(const struct examination *examination, u8 ports, const char *fault)
{
	bool any = false;

	for_each_module_line(line) {
		u8 port = examination->map.port[line];

		if (!(port & ports))
			continue;
		found_problem(check_joints, "%s (module pin %d, port %d) %s.", facts(line)->signal,
			      facts(line)->module_pin, pin_at(examination, port), fault);
		any = true;
	}
	return any;
}

static bool name_bridge(const struct examination *examination, u8 ports)
{
	char list[128] = "";
	int length = 0;

	for_each_module_line(line)
		if (examination->map.port[line] & ports)
			length += snprintf(list + length, sizeof(list) - length,
					   "%s%s (module pin %d)", length ? " and " : "",
					   facts(line)->signal, facts(line)->module_pin);
	if (length)
		found_problem("Look for a blob of solder between them.", "%s touch.", list);
	return length;
}

/* Names the shorts, and returns whether there is one. R/W on ground does not count. */
static bool name_shorts(struct examination *examination, const struct answer *answer)
{
	struct shorts shorts = search_shorts(&examination->ports, &examination->map);

	if (!answer->heard)
		shorts.to_ground &= ~examination->map.port[RW];
	/* A module whose R/W stays high pulls data lines low, as if they touched that port. */
	if (answer->map.port[RS] && !answer->map.port[RW])
		shorts.together = 0;
	/* Until the module has answered, it may be on any kind of backpack. */
	for (int i = 0; i < NR_BACKPACKS && examination->any_pins && !answer->heard; i++) {
		struct pin_map map = map_of_backpack(&backpacks[i]);

		shorts.to_ground &= ~(map.port[RW] | map.port[LIGHT]);
	}
	if (!answer->heard && __builtin_popcount(shorts.to_supply | shorts.to_ground) > MOST_SHORTS)
		return !found_problem("Check its address. A module with " NATIVE_MODULES ".",
				      "The chip does not act as a port expander does.");
	/* Name only the first kind of short, as it makes the later kinds seem to be there too. */
	return name_lines(examination, shorts.to_supply, "is shorted to the supply") ||
	       name_lines(examination, shorts.to_ground, "is shorted to ground") ||
	       name_bridge(examination, shorts.together);
}

static void name_swaps(const struct examination *examination, const struct pin_map *real)
{
	const char *remedy = examination->ports.is_plate ? "Correct the wires to the module." :
			     "Run 'sudo lcdctl setup' without --pins, and it finds the right ones.";

	for_each_module_line(line)
		if (real->port[line] != examination->map.port[line])
			found_problem(remedy,
				      "%s (module pin %d) is swapped: it is on port %d, not %d.",
				      facts(line)->signal, facts(line)->module_pin,
				      pin_at(examination, real->port[line]),
				      pin_at(examination, examination->map.port[line]));
}

static bool has_control_lines(const struct pin_map *map, const struct answer *answer)
{
	return map->port[RS] == answer->map.port[RS] &&
	       map->port[ENABLE] == answer->map.port[ENABLE];
}

/* Names a loose line. The caller knows that the module answers and no line is shorted. */
static void name_open_line(const struct examination *examination, const struct answer *answer)
{
	const u8 *port = examination->map.port;
	u8 open = 0;

	if (!answer->map.port[RS])
		open = port[RS];
	else if (has_control_lines(&examination->map, answer))
		open = !answer->map.port[RW] ? port[RW] :
		       (port[DB4] | port[DB5] | port[DB6] | port[DB7]) & ~answer->data_ports;
	if (!name_lines(examination, open, "is open"))
		found_problem("Check its supply and all its solder joints, or try another module.",
			      "The module answers, but not with what was written.");
}

static enum verdict explain_silence(struct examination *examination)
{
	struct pin_map both = examination->map;

	/*
	 * With R/W on ground, the module has taken our reads for writes. So has the second half
	 * of a 40x4, whose E is on the port of R/W. Hide what that has written.
	 */
	both.port[ENABLE] |= both.port[RW];
	probe_initialise(&examination->ports, &both);
	found_note("The module does not answer when it is read. That has one of these causes:\n"
		   "         - Its R/W (pin 5) is tied to ground, as on some backpacks. That is harmless.\n"
		   "         - It has no power on its pins 1 and 2, or is not soldered to the board.\n"
		   "         - Its E (pin 6) is open.");
	return MODULE_SILENT;
}

/* The search pulls ports low that the module may drive, so it is the last resort. */
static bool finds_known_map(struct examination *examination)
{
	for (int i = 0; i < NR_BACKPACKS && examination->any_pins; i++) {
		struct pin_map map = map_of_backpack(&backpacks[i]);

		if (memcmp(map.port, examination->map.port, sizeof(map.port)) != 0 &&
		    probe_works(&examination->ports, &map)) {
			examination->map = map;
			return true;
		}
	}
	return false;
}

/* The module fails with the given pins. Searches for swapped or faulty lines, and names them. */
static enum verdict find_fault(struct examination *examination)
{
	struct answer answer = search_answer(&examination->ports);
	struct pin_map real;

	if (search_data_order(&examination->ports, &answer, &real) &&
	    (examination->any_pins || memcmp(real.port, examination->map.port, LIGHT) != 0)) {
		if (!examination->any_pins) {
			name_swaps(examination, &real);
			return MODULE_FAULTY;
		}
		examination->map = real;
		return MODULE_SOUND;
	}
	if (examination->ports.failed)
		return MODULE_FAULTY;
	for (int i = 0; i < NR_BACKPACKS && examination->any_pins; i++) {
		struct pin_map map = map_of_backpack(&backpacks[i]);

		if (has_control_lines(&map, &answer))
			examination->map = map;
	}
	if (name_shorts(examination, &answer))
		return MODULE_FAULTY;
	if (!answer.heard)
		return explain_silence(examination);
	name_open_line(examination, &answer);
	return MODULE_FAULTY;
}

static void measure_time(struct examination *examination)
{
	int us = examination->time_us;

	if (probe_keeps_pace(&examination->ports, &examination->map, &us))
		return;
	for (const int *slower = slower_times; *slower; slower++) {
		if (*slower <= us)
			continue;
		us = *slower;
		if (probe_keeps_pace(&examination->ports, &examination->map, &us))
			break;
	}
	examination->time_us = with_margin(us);
}

static enum verdict examine(struct examination *examination, int bus, int address, bool is_plate)
{
	enum verdict verdict = MODULE_SOUND;
	sigset_t all, before;

	if (!ports_open(&examination->ports, bus, address, is_plate)) {
		printf("skipped  The module cannot be read through /dev/i2c-%d: %s.%s\n", bus,
		       strerror(errno), geteuid() ? " Try it as root." : "");
		return MODULE_UNTESTED;
	}
	/* A signal must not keep a plate's registers from being put back. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	if (!probe_works(&examination->ports, &examination->map) && !finds_known_map(examination))
		verdict = find_fault(examination);
	if (verdict == MODULE_SOUND)
		measure_time(examination);
	if (examination->ports.failed) {
		found_problem("Check the wires for its power, SDA and SCL.",
			      "The expander has stopped answering while the module was read.");
		verdict = MODULE_FAULTY;
	}
	ports_close(&examination->ports);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return verdict;
}

/* On any other board, a 5 V module might drive pins that take only 3.3 V. */
static bool is_safe_to_read(const struct known_display *known, const struct parameters *pins)
{
	if (!strcmp(known->chip, "mcp23017")) {
		for_each_module_line(line)
			if (parameters_peek(pins, parameter_of[line], -1) != facts(line)->plate_pin)
				return false;
		return true;
	}
	return known->board == PCF8574 && parameters_get(pins, "pin_rw") &&
	       (!known->by_gpio_driver || !strncmp(known->chip, "pcf8574", strlen("pcf8574")));
}

static int read_setting(const struct display *display, const char *attribute)
{
	char text[16];

	read_small_file(text, sizeof(text), "%s/%s", display->sysfs, attribute);
	return (int)strtol(text, NULL, 10);
}

enum verdict examine_display(const struct display *display, const struct known_display *known)
{
	struct examination examination = { .time_us = read_setting(display, "execution_time_us") };
	bool lit = read_setting(display, "backlight");
	int fd, time_us = examination.time_us;
	enum verdict verdict = MODULE_UNTESTED;
	static struct parameters pins;

	wiring_pins(&known->wiring, &pins);
	examination.map = map_of(&pins, false);
	examination.map.light_low = lit == !!parameters_get(&pins, "bl_active_low");
	if (known->board == MCP23017)
		examination.map.port[LIGHT] = 0;

	fd = open(display->path, (geteuid() ? O_WRONLY : O_RDONLY) | O_CLOEXEC);
	if (fd < 0 || ioctl(fd, GPIOLCD_PAUSE))
		printf("skipped  The module cannot be tested now: %s.\n", strerror(errno));
	else if (is_safe_to_read(known, &pins))
		verdict = examine(&examination, known->bus, known->address,
				  known->board == MCP23017);
	close(fd);
	fsync(display->fd);

	if (verdict == MODULE_SOUND && examination.time_us != time_us) {
		found_problem("Run 'sudo lcdctl setup', which saves that time.",
			      "The module is too slow for exec_us=%d. It needs exec_us=%d.",
			      time_us, examination.time_us);
		return MODULE_FAULTY;
	}
	if (verdict == MODULE_SOUND)
		found_good("The module answers, and all its lines work.");
	return verdict;
}

static void store_map(const struct pin_map *map, struct parameters *parameters)
{
	bool light_is_low = false;

	for (int line = 0; line < NR_LINES; line++)
		set_number(parameters, parameter_of[line], __builtin_ctz(map->port[line]),
			   overlay_default_pin(PCF8574, parameter_of[line]));
	/* Reading cannot tell which level is on, so start from that of a known backpack. */
	for (int i = 0; i < NR_BACKPACKS; i++)
		if (map_of_backpack(&backpacks[i]).port[LIGHT] == map->port[LIGHT])
			light_is_low = backpacks[i].light_is_low;
	set_flag(parameters, "bl_active_low", light_is_low);
}

enum verdict examine_backpack(int bus, int address, struct parameters *parameters, bool any_pins)
{
	struct pin_map given = map_of(parameters, true);
	int time_us = parameters_peek(parameters, "exec_us", USUAL_TIME_US);
	struct examination examination = { .map = given, .any_pins = any_pins, .time_us = time_us };
	enum verdict verdict = examine(&examination, bus, address, false);

	if (verdict != MODULE_SOUND)
		return verdict;
	found_good("The module answers, and all its lines work.");
	if (memcmp(examination.map.port, given.port, sizeof(given.port)) != 0)
		store_map(&examination.map, parameters);
	if (examination.time_us != time_us) {
		found_note("The module is slower than most, so it gets exec_us=%d.",
			   examination.time_us);
		set_number(parameters, "exec_us", examination.time_us, UNSET);
	}
	return verdict;
}
