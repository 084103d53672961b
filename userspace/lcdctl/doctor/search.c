// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds a module's wiring without knowing any of it. A faulty line garbles instructions, so
 * this relies on none. Reading data advances the module's address whatever the data lines
 * do, and reading the status shows that address on them.
 */

#include "probe.h"

#define DATA_PULSES	6
#define STATUS_PULSES	6
/* In this many rounds the address takes all its values, even if each step needs two pulses. */
#define ROUNDS		48
/* In this many rounds, even the upper bits of the address have changed. */
#define FIRST_ROUNDS	12
#define LEAST_CHANGES	6

/* A round is some reads of data, and then some reads of the status. */
struct round {
	u8 pulled_low;		/* the ports that the module has pulled low */
	u16 status;		/* the last two readings */
	bool steady;		/* the two before them were the same, as a status is */
};

/* All ports stay high but for @enable, @rs and @held_low. */
static struct round read_round(struct ports *ports, u8 enable, u8 rs, u8 held_low)
{
	struct round round = {};
	u32 readings = 0;
	u8 resting;

	ports_set(ports, ~(enable | rs | held_low));
	resting = ports_get(ports) & ~(enable | rs | held_low);
	for (int i = 0; i < DATA_PULSES + STATUS_PULSES; i++) {
		u8 levels = ~(held_low | (i < DATA_PULSES ? 0 : rs));
		u8 seen = probe_pulse(ports, levels, enable, true);

		round.pulled_low |= resting & ~seen;
		readings = readings << 8 | seen;
	}
	round.status = readings;
	round.steady = readings >> 16 == round.status;
	return round;
}

/* Whether the module counts if these are its E and its RS. */
static bool counts(struct ports *ports, u8 enable, u8 rs, struct answer *answer)
{
	int changes = 0;
	u16 last = 0;

	answer->data_ports = 0;
	for (int i = 0; i < ROUNDS; i++) {
		struct round round = read_round(ports, enable, rs, 0);

		answer->heard |= !!round.pulled_low;
		answer->data_ports |= round.pulled_low;
		changes += i && round.status != last;
		last = round.status;
		if (!answer->data_ports || !round.steady || (i == FIRST_ROUNDS && !changes))
			return false;
	}
	return changes >= LEAST_CHANGES;
}

#define for_each_port(port, mask)					\
	for (unsigned int (port) = 1; (port) < BIT(NR_PORTS); (port) <<= 1)	\
		if ((port) & (mask))

/* The module falls silent when its R/W is low. */
static u8 find_rw(struct ports *ports, const struct answer *answer)
{
	u8 enable = answer->map.port[ENABLE], rs = answer->map.port[RS];

	for_each_port(port, ports->usable & ~(enable | rs | answer->data_ports))
		if (!read_round(ports, enable, rs, port).pulled_low)
			return port;
	return 0;
}

struct answer search_answer(struct ports *ports)
{
	struct answer answer = {};

	for_each_port(enable, ports->usable) {
		for_each_port(rs, ports->usable & ~enable) {
			if (!counts(ports, enable, rs, &answer))
				continue;
			answer.map.port[ENABLE] = enable;
			answer.map.port[RS] = rs;
			answer.map.port[RW] = find_rw(ports, &answer);
			return answer;
		}
	}
	return answer;
}

bool search_data_order(struct ports *ports, const struct answer *answer, struct pin_map *map)
{
	struct pin_map trial = answer->map;
	u8 all = answer->data_ports, *port = trial.port;

	if (!port[RW] || __builtin_popcount(all) != NR_DATA_LINES)
		return false;
	port[LIGHT] = ports->usable & ~(all | port[RS] | port[RW] | port[ENABLE]);
	for_each_port(first, all) {
		for_each_port(second, all & ~first) {
			for_each_port(third, all & ~(first | second)) {
				port[DB4] = first;
				port[DB5] = second;
				port[DB6] = third;
				port[DB7] = all & ~(first | second | third);
				if (probe_works(ports, &trial)) {
					*map = trial;
					return true;
				}
			}
		}
	}
	return false;
}

/* Returns the ports that read low while only those in @low are pulled low. */
static u8 low_with(struct ports *ports, u8 low)
{
	ports_set(ports, ~low);
	return ~ports_get(ports);
}

struct shorts search_shorts(struct ports *ports, const struct pin_map *map)
{
	/* While either of these is low, the module leaves the data lines alone. */
	u8 enable = map->port[ENABLE], rw = map->port[RW];
	u8 lines = ports->usable & ~map->port[LIGHT], control = enable | rw | map->port[RS];
	u8 by_enable = low_with(ports, enable), by_rw = low_with(ports, rw);
	struct shorts shorts = {};

	shorts.to_ground = lines & by_enable & by_rw & (low_with(ports, 0) | ~control);
	for_each_port(port, lines) {
		bool alone = port == enable || port == rw;
		u8 low = low_with(ports, alone ? port : port | enable);
		u8 others = low & lines & ~(port | shorts.to_ground | (alone ? 0 : by_enable));

		shorts.to_supply |= port & ~low;
		if (others && !shorts.together)
			shorts.together = port | others;
	}
	return shorts;
}
