// SPDX-License-Identifier: GPL-2.0-only
/* Talks to a module as the datasheets say, but so slowly that every module keeps up. */

#include <unistd.h>

#include "hd44780.h"
#include "probe.h"

#define PULSE_WAIT_US	700
/* The first pulse may complete a Clear, on a module five times slower than most. */
#define CLEAR_WAIT_US	20000
#define MAX_STREAM	2048
/* By the datasheet, Return Home takes 1.52 ms, and other instructions 37 microseconds. */
#define HOME_FACTOR	41

/* Together, these bytes set every line low and high in both nibbles. */
static const u8 patterns[] = { 0x00, 0xff, 0x12, 0x48, 0xed, 0xb7, 0x5a, 0xa5 };

u8 probe_pulse(struct ports *ports, u8 levels, u8 enable, bool reading)
{
	u8 seen = levels;

	ports_set(ports, levels & ~enable);
	ports_set(ports, levels | enable);
	if (reading)
		seen = ports_get(ports);
	ports_set(ports, levels & ~enable);
	usleep(PULSE_WAIT_US);
	return seen;
}

/* Returns the levels of the ports for a transfer of @nibble, with E low. */
static u8 levels_for(const struct pin_map *map, bool is_data, bool reading, u8 nibble)
{
	u8 low = map->port[ENABLE];

	for (int line = DB4; line <= DB7; line++)
		low |= nibble & BIT(line) ? 0 : map->port[line];
	low |= is_data ? 0 : map->port[RS];
	low |= reading ? 0 : map->port[RW];
	low |= map->light_low ? map->port[LIGHT] : 0;
	return ~low;
}

static void write_nibble(struct ports *ports, const struct pin_map *map, bool is_data, u8 nibble)
{
	probe_pulse(ports, levels_for(map, is_data, false, nibble), map->port[ENABLE], false);
}

static void write_byte(struct ports *ports, const struct pin_map *map, bool is_data, u8 value)
{
	write_nibble(ports, map, is_data, value >> 4);
	write_nibble(ports, map, is_data, value & 0xf);
}

static u8 read_byte(struct ports *ports, const struct pin_map *map, bool is_data)
{
	u8 value = 0;

	for (int shift = 4; shift >= 0; shift -= 4) {
		u8 seen = probe_pulse(ports, levels_for(map, is_data, true, 0xf),
				      map->port[ENABLE], true);

		for (int line = DB4; line <= DB7; line++)
			value |= seen & map->port[line] ? BIT(line + shift) : 0;
	}
	return value;
}

void probe_initialise(struct ports *ports, const struct pin_map *map)
{
	const u8 eight_bits = HD44780_FUNCTION | HD44780_FUNCTION_8_BITS;

	/* After power-up all ports are high, and E must be the first to fall. */
	ports_set(ports, levels_for(map, true, true, 0xf));
	usleep(CLEAR_WAIT_US);
	write_nibble(ports, map, false, eight_bits >> 4);
	usleep(CLEAR_WAIT_US);
	write_nibble(ports, map, false, eight_bits >> 4);
	write_nibble(ports, map, false, eight_bits >> 4);
	write_nibble(ports, map, false, HD44780_FUNCTION >> 4);
	write_byte(ports, map, false, HD44780_FUNCTION | HD44780_FUNCTION_TWO_LINES);
	write_byte(ports, map, false, HD44780_CONTROL);
	write_byte(ports, map, false, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
}

/* Whether the memory begins with the patterns, each with the bits of @flipped inverted. */
static bool holds_patterns(struct ports *ports, const struct pin_map *map, u8 flipped)
{
	write_byte(ports, map, false, HD44780_DDRAM_ADDRESS);
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (read_byte(ports, map, true) != (patterns[i] ^ flipped))
			return false;
	return true;
}

bool probe_works(struct ports *ports, const struct pin_map *map)
{
	probe_initialise(ports, map);
	write_byte(ports, map, false, HD44780_DDRAM_ADDRESS);
	/* Swapped lines give data back as it was written, but they garble the count. */
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++) {
		if (read_byte(ports, map, false) != i)
			return false;
		write_byte(ports, map, true, patterns[i]);
	}
	return holds_patterns(ports, map, 0);
}

/*
 * Adds a byte to a stream. Like the driver, it fills the wait with @gap bytes that change nothing.
 */
static u8 *stream_byte(u8 *end, const struct pin_map *map, bool is_data, u8 value, unsigned int gap)
{
	u8 high = levels_for(map, is_data, false, value >> 4);
	u8 low = levels_for(map, is_data, false, value & 0xf);

	*end++ = high | map->port[ENABLE];
	*end++ = high;
	*end++ = low | map->port[ENABLE];
	memset(end, low, gap);
	return end + gap;
}

bool probe_keeps_pace(struct ports *ports, const struct pin_map *map, int *us)
{
	unsigned int gap, home_gap = 0;
	u8 stream[MAX_STREAM], *end = stream;

	/* A bus that cannot send a stream also slows the driver down, so the module keeps up. */
	if (!ports_measure(ports, levels_for(map, false, false, 0)))
		return true;
	gap = howmany(*us * 1000U, ports->byte_ns);
	/*
	 * A Pi's bus reaches its stated clock only under load. No wait can be that short now,
	 * but Return Home takes longer by the same factor as the module's other instructions.
	 */
	if (ports->stated_ns && ports->stated_ns < ports->byte_ns)
		home_gap = howmany(*us * 1000U, ports->stated_ns) * ports->stated_ns *
			   HOME_FACTOR / ports->byte_ns;
	if ((gap + 3) * ARRAY_SIZE(patterns) + home_gap + 5 > sizeof(stream))
		return true;

	write_byte(ports, map, false, HD44780_DDRAM_ADDRESS);
	if (home_gap)
		end = stream_byte(end, map, false, HD44780_HOME, home_gap);
	*end++ = levels_for(map, true, false, 0);
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		end = stream_byte(end, map, true, ~patterns[i], gap);
	if (!ports_stream(ports, stream, end - stream))
		return true;
	*us = (int)(gap * ports->byte_ns / 1000);
	/* A module that has missed a nibble is out of step. */
	probe_initialise(ports, map);
	return holds_patterns(ports, map, 0xff);
}
