// SPDX-License-Identifier: GPL-2.0-only
/* The bus: turns edges into transfers, and counts every broken rule. */

#include <linux/random.h>
#include <linux/string.h>

#include "model.h"

/* The worst of all the datasheets, in ns. */
#define T_CYCLE		1200
#define T_PULSE		450
#define T_LOW_PULSE	230
#define T_ADDRESS_SETUP	140
#define T_ADDRESS_HOLD	20
#define T_DATA_SETUP	195
#define T_DATA_HOLD	10
#define T_DATA_DELAY	360
#define T_COUNTER	8000

void pins_snapshot(const struct model *model, struct snapshot *snapshot)
{
	*snapshot = (struct snapshot) {
		.time_ns = model_now(model),
		.levels = model->levels,
	};
	memcpy(snapshot->chips, model->chips, sizeof(model->chips));
}

static void record(struct model *model, unsigned int chip, bool is_data, u8 value)
{
	struct snapshot *snapshot;

	if (!model->knobs.recording || model->nr_history == HISTORY_SIZE)
		return;
	snapshot = &model->history[model->nr_history++];
	pins_snapshot(model, snapshot);
	snapshot->is_data = is_data;
	snapshot->value = value;
	snapshot->chip = chip;
}

/* @cold: the internal reset has failed, so only the full chart will do. */
void pins_power_up(struct model *model, u32 deaf_us, bool cold)
{
	unsigned int i;

	for (i = 0; i < CHIPS; i++) {
		get_random_bytes(model->chips[i].cgram, sizeof(model->chips[i].cgram));
		chip_reset(&model->chips[i]);
		if (cold)
			memset(model->chips[i].ddram, '#', sizeof(model->chips[i].ddram));
		model->timing[i].busy_until = model_now(model) + deaf_us * 1000ULL;
		model->timing[i].cold_steps = cold ? 2 : 0;
		model->timing[i].function_sets = 0;
	}
}

static u32 work_time(struct model *model, struct chip_timing *timing,
		     enum chip_work work, bool function_set)
{
	const struct knobs *knobs = &model->knobs;

	if (timing->cold_steps && function_set)
		return --timing->cold_steps ? 4100000 : 100000;
	if (knobs->first_functions_ns && function_set && timing->function_sets < 3) {
		timing->function_sets++;
		return knobs->first_functions_ns;
	}
	if (work == CHIP_LONG)
		return knobs->clear_ns;
	if (knobs->jitter_ns)
		return knobs->execution_ns + get_random_u32() % knobs->jitter_ns;
	return knobs->execution_ns;
}

static void transfer(struct model *model, unsigned int index, u32 levels, u64 now)
{
	struct chip_timing *timing = &model->timing[index];
	struct counters *counters = &model->counters;
	struct chip *chip = &model->chips[index];
	bool is_data = levels & LINE_RS, reading = levels & LINE_RW;
	u8 value = levels;
	enum chip_work work;

	/* A busy controller answers for its status, and drops all else. */
	if ((is_data || !reading) && now < timing->busy_until)
		return;
	if (!chip_strobe(chip, !is_data && !reading, &value) || (reading && !is_data))
		return;

	timing->old_counter = chip->counter;
	if (reading) {
		work = chip_read(chip);
		counters->data_reads++;
	} else if (is_data) {
		work = chip_write(chip, value);
		counters->data_writes++;
		counters->last_write_ns = now;
	} else {
		work = chip_instruction(chip, value);
		counters->instructions++;
		counters->clears += value == 1;
	}
	counters->bad_address += work == CHIP_NO_SUCH_ADDRESS;
	timing->busy_until = now + work_time(model, timing, work,
					     !is_data && value >> 5 == 1);
	if (!reading)
		record(model, index, is_data, value);
}

/* Noise: a pulse that the host did not make, so no timing is checked. */
void pins_pulse(struct model *model, unsigned int chip, u32 levels)
{
	transfer(model, chip, levels, model_now(model));
}

static void enable_rises(struct model *model, unsigned int index, u64 now)
{
	struct chip_timing *timing = &model->timing[index];
	struct counters *counters = &model->counters;
	const struct chip *chip = &model->chips[index];
	bool status = (model->levels & (LINE_RS | LINE_RW)) == LINE_RW;

	counters->bad_cycle += now - timing->rose < T_CYCLE;
	counters->bad_low_pulse += now - timing->fell < T_LOW_PULSE;
	counters->bad_address_setup += now - model->address_changed < T_ADDRESS_SETUP;
	counters->bad_while_busy += !status &&
				    now < timing->busy_until + model->knobs.grace_ns;
	timing->rose = now;

	if (!status) {
		timing->output = chip->data_register;
	} else if (!chip->half) {
		timing->output = now < timing->busy_until + T_COUNTER ?
				 timing->old_counter : chip->counter;
		if (now < timing->busy_until || model->knobs.stuck_busy)
			timing->output |= 0x80;
	}
}

static void enable_falls(struct model *model, unsigned int index, u64 now)
{
	struct chip_timing *timing = &model->timing[index];

	model->counters.bad_pulse += now - timing->rose < T_PULSE;
	model->counters.bad_data_setup += !(model->levels & LINE_RW) &&
					  now - model->data_changed < T_DATA_SETUP;
	timing->fell = now;
	transfer(model, index, model->levels, now);
}

static void check_edges(struct model *model, u32 changed, u64 now)
{
	struct counters *counters = &model->counters;
	bool reading = model->levels & LINE_RW;
	unsigned int i;

	if (changed & (LINE_RS | LINE_RW))
		model->address_changed = now;
	if (changed & DATA_LINES)
		model->data_changed = now;

	for (i = 0; i < CHIPS; i++) {
		bool high = model->levels & LINE_E(i);
		u64 low_for;

		if (changed & LINE_E(i)) {
			if (high)
				enable_rises(model, i, now);
			else
				enable_falls(model, i, now);
		}

		low_for = now - model->timing[i].fell;
		if (changed & (LINE_RS | LINE_RW))
			counters->bad_address_hold += high ? !(changed & LINE_E(i)) :
							     low_for < T_ADDRESS_HOLD;
		if (changed & DATA_LINES && !high && !reading)
			counters->bad_data_hold += low_for < T_DATA_HOLD;
		if (high && reading && ~model->inputs & model->knobs.wired)
			counters->bad_contention++;
	}
	if (reading && model->levels & LINE_E(0) && model->levels & LINE_E(1))
		counters->bad_contention++;
}

static u32 with_shorts(const struct knobs *knobs, u32 levels)
{
	if (~levels & knobs->bridged)
		levels &= ~knobs->bridged;
	return (levels & ~knobs->stuck_low) | knobs->stuck_high;
}

static bool is_being_read(const struct model *model, unsigned int chip)
{
	return model->levels & LINE_E(chip) && model->levels & LINE_RW;
}

static u8 output_of(const struct model *model, unsigned int chip)
{
	return model->timing[chip].output << (model->chips[chip].half ? 4 : 0);
}

/* The levels with what a controller puts on the data lines. */
static u32 at_the_pins(const struct model *model)
{
	u32 wired = model->knobs.wired;
	unsigned int i;

	for (i = 0; i < CHIPS; i++)
		if (is_being_read(model, i))
			return (model->levels & ~wired) | (output_of(model, i) & wired);
	return model->levels;
}

/* One access of the host, in which all its pins change at the same instant. */
void pins_set(struct model *model, u32 latch, u32 inputs)
{
	struct knobs *knobs = &model->knobs;
	u32 loose = ((inputs | ~knobs->wired) & DATA_LINES) | knobs->open;
	u32 driven = (latch ^ knobs->inverted) & ~loose;
	u32 levels = with_shorts(knobs, driven | (loose & LINES_PULLED_UP));
	u32 changed = levels ^ model->levels;

	model->latch = latch;
	model->inputs = inputs;
	model->levels = levels;
	model->counters.accesses++;
	model->counters.rw_rises += !!(changed & levels & LINE_RW);
	model->counters.light_rises += !!(changed & levels & LINE_LIGHT);
	if (knobs->unplugged)
		return;

	model->counters.last_access_ns = model_now(model);
	check_edges(model, changed, model->counters.last_access_ns);
	if (model->edges)
		analyser_note(model, at_the_pins(model));
	if (knobs->stray_after && !--knobs->stray_after)
		pins_pulse(model, 0, levels);
}

/* What the host reads on the pins @wanted. */
u32 pins_get(struct model *model, u32 wanted)
{
	const struct knobs *knobs = &model->knobs;
	u32 driven = model->latch ^ knobs->inverted;
	u32 heard = wanted & model->inputs & DATA_LINES;
	u32 levels = driven;
	unsigned int i;

	if (knobs->floating != FLOATS_AT_LAST_LEVEL)
		levels = (driven & ~heard) | (knobs->floating == FLOATS_HIGH ? heard : 0);

	heard &= ~knobs->open;
	for (i = 0; heard && !knobs->unplugged && i < CHIPS; i++) {
		if (!is_being_read(model, i))
			continue;
		model->counters.bad_early_read +=
			model_now(model) - model->timing[i].rose < T_DATA_DELAY;
		levels = (levels & ~heard) | (output_of(model, i) & heard);
	}
	return with_shorts(knobs, levels) ^ knobs->inverted;
}
