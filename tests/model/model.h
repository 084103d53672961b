/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An emulated LCD module for the tests: a GPIO chip, or an I2C backpack, with
 * two controllers behind it. It shares no code with the driver.
 */
#ifndef MODEL_H
#define MODEL_H

#include <linux/bits.h>
#include <linux/debugfs.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>
#include <linux/timekeeping.h>

#include "chip.h"

#define CHIPS		2

/* Lines 0 to 7 are DB0 to DB7. */
#define DATA_LINES	0xffU
#define LINE_RS		BIT(8)
#define LINE_RW		BIT(9)
#define LINE_E(chip)	BIT(10 + (chip))
#define LINE_LIGHT	BIT(12)
#define NR_LINES	13

#define HISTORY_SIZE	2048

enum floating {
	FLOATS_HIGH,
	FLOATS_LOW,
	FLOATS_AT_LAST_LEVEL,
};

/* What a test can set; control.c has the names. */
struct knobs {
	u32 execution_ns;
	u32 jitter_ns;		/* added at random to each instruction */
	u32 clear_ns;
	u32 grace_ns;		/* needed after the busy flag falls */
	u32 wired;		/* the data lines that are connected */
	u32 inverted;		/* lines with an inverter in them */
	u32 access_us;		/* of an expander */
	u32 port_map;		/* a hex digit for the line at each backpack port */
	u32 recording;

	u32 unplugged;
	u32 floating;
	u32 stuck_busy;
	u32 stuck_low;
	u32 stuck_high;
	u32 open;
	u32 failing;		/* accesses that are still to fail */
	u32 stray_after;	/* accesses until an extra pulse on E */
	u32 refuse_after;	/* pin requests until one is refused */
	u32 loses_power;	/* in suspend */
};

struct counters {
	u64 accesses;
	u64 instructions;
	u64 data_writes;
	u64 data_reads;
	u64 clears;
	u64 rw_rises;
	u64 light_rises;
	u64 last_write_ns;
	u64 last_access_ns;

	/* Violations */
	u64 bad_cycle;
	u64 bad_pulse;
	u64 bad_address_setup;
	u64 bad_address_hold;
	u64 bad_data_setup;
	u64 bad_data_hold;
	u64 bad_early_read;
	u64 bad_while_busy;
	u64 bad_contention;
	u64 bad_address;
};

/* The module just after a transfer. Read by tests/harness/glass.py. */
struct snapshot {
	u64 time_ns;
	u32 levels;
	u8 is_data;
	u8 value;
	u8 chip;
	u8 unused;
	struct chip chips[CHIPS];
};

struct chip_timing {
	u64 rose;
	u64 fell;
	u64 busy_until;
	u8 old_counter;		/* what a read sees until the counter settles */
	u8 output;		/* the byte that is being read */
	u8 cold_steps;		/* the slow steps of the initialisation chart */
};

struct model {
	raw_spinlock_t lock;	/* protects all that follows */
	struct knobs knobs;
	struct counters counters;
	struct chip chips[CHIPS];
	struct chip_timing timing[CHIPS];

	u32 latch;		/* as the host sets the pins */
	u32 inputs;		/* the pins that the host does not drive */
	u32 levels;		/* as the module sees them */
	u64 address_changed;
	u64 data_changed;
	u64 scripted_ns;	/* replaces the clock once a test drives the pins */

	unsigned int nr_history;
	struct snapshot *history;
};

static inline u64 model_now(const struct model *model)
{
	return model->scripted_ns ?: ktime_get_ns();
}

extern struct dentry *model_debugfs;

/* pins.c; the caller holds the lock. */
void pins_set(struct model *model, u32 latch, u32 inputs);
u32 pins_get(struct model *model, u32 wanted);
void pins_pulse(struct model *model, unsigned int chip, u32 levels);
void pins_power_up(struct model *model, u32 deaf_us, bool cold);
void pins_snapshot(const struct model *model, struct snapshot *snapshot);

int model_access(struct model *model);
void model_reset(struct model *model);
int control_register(struct device *dev, struct model *model);
int gpio_register(struct device *dev, struct model *model);
int backpack_register(struct device *dev, struct model *model);
int pwm_register(struct device *dev);
void overlay_register(void);

#endif
