/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An emulated LCD module for the tests: a GPIO chip, or a bus with an expander,
 * and two controllers behind it. It shares no code with the driver.
 */
#ifndef MODEL_H
#define MODEL_H

#include <linux/bits.h>
#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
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
#define LINES_RGB	GENMASK(15, 13)
#define NR_LINES	16
/* The module pulls these up when nothing drives them. E has no such resistor. */
#define LINES_PULLED_UP	(DATA_LINES | LINE_RS | LINE_RW)
#define LINES_BUTTONS	GENMASK(20, 16)
#define NR_PINS		28	/* of a header or an expander */

#define HISTORY_SIZE	2048
#define MAX_POSTED	32
#define MAX_FALLS	512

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
	u32 first_functions_ns;	/* of the first three Function Sets after power-up, unless 0 */
	u32 grace_ns;		/* needed after the busy flag falls */
	u32 wired;		/* the data lines that are connected */
	u32 inverted;		/* lines with an inverter in them */
	u32 access_us;		/* of an expander */
	u32 clock_hz;		/* of the I2C bus */
	u32 address;		/* of its expander; 0 is all from 20 to 27 */
	u32 max_length;		/* of a message that it sends */
	u32 hidden_length;	/* the same, but it declares no quirk */
	u32 smbus_only;		/* all the I2C_FUNC_* that it has, unless 0 */
	u32 pressed;		/* the lines of the buttons that are down */
	u32 recording;
	u32 posted;		/* writes to direct GPIOs arrive only with the next read */
	u32 late_fall_ns;	/* an interrupt holds up each fall of E for this long */
	u32 sink;		/* the address of another chip on the bus, which takes anything */

	u32 unplugged;
	u32 floating;
	u32 stuck_busy;
	u32 stuck_low;
	u32 stuck_high;
	u32 open;
	u32 bridged;		/* lines that touch, so that any low one pulls all low */
	u32 light_reads_low;	/* its transistor holds the port down */
	u32 other_chip;		/* unless 0, reads count up from this value by @other_step */
	u32 other_step;
	u32 sda_low;		/* all is acknowledged, and nothing arrives */
	u32 failing;		/* accesses that are still to fail */
	u32 fail_after;		/* good accesses before those */
	u32 stall_ms;		/* the time that each takes to fail */
	u32 stray_after;	/* accesses until an extra pulse on E */
	u32 refuse_after;	/* pin requests until one is refused */
	u32 loses_power;	/* in suspend */
	u32 stopped;		/* accesses to an expander wait until this is 0 again */
};

struct counters {
	u64 accesses;
	u64 transfers;		/* to an expander, failed ones too */
	u64 waiting;		/* accesses that have met the knob "stopped" */
	u64 bytes_written;
	u64 bytes_read;
	u64 sink_hash;		/* of all that was written to the other chip */
	u64 longest_transfer_ns;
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
	u64 bad_low_pulse;
	u64 bad_address_setup;
	u64 bad_address_hold;
	u64 bad_data_setup;
	u64 bad_data_hold;
	u64 bad_early_read;
	u64 bad_while_busy;
	u64 bad_contention;
	u64 bad_address;
};

/* The module just after a transfer. Read by emulator/harness/glass.py. */
struct snapshot {
	u64 time_ns;
	u32 levels;
	u8 is_data;
	u8 value;
	u8 chip;
	u8 unused;
	struct chip chips[CHIPS];
};

/* Read by emulator/demo/waveform.py. */
struct edge {
	u64 time_ns;
	u32 levels;
	u32 is_last;	/* no more fit */
};

struct chip_timing {
	u64 rose;
	u64 fell;
	u64 busy_until;
	u8 old_counter;		/* what a read sees until the counter settles */
	u8 output;		/* the byte that is being read */
	u8 function_sets;	/* since power-up, up to three */
	u8 cold_steps;		/* the slow steps of the initialisation chart */
};

enum expander_kind { PCF8574, MCP23008, MCP23017, PCA9554, HC595, NR_EXPANDERS };

struct expander {
	enum expander_kind kind;
	u16 registers[11];
	u8 pointer;
};

/* The expander's side of SDA and SCL, when a driver moves those itself. */
struct two_wire {
	bool sda_pulled;	/* low, by the host */
	bool scl_pulled;
	bool answering;		/* the expander pulls SDA low */
	bool selected;
	bool reading;
	unsigned int clocks;	/* since the start condition */
	u8 byte;
};

/* A write to the GPIOs: the pins in @mask get @bits, and those in @turn a direction. */
struct gpio_write {
	u32 mask;
	u32 bits;
	u32 turn;
	bool input;
};

struct model {
	raw_spinlock_t lock;	/* protects all that follows */
	struct knobs knobs;
	struct counters counters;
	struct chip chips[CHIPS];
	struct chip_timing timing[CHIPS];

	struct expander expander;
	struct two_wire two_wire;
	u32 wires[NR_PINS];	/* the line at each pin, as a mask */
	u32 header_levels;
	u32 header_inputs;
	u32 header_pull_ups;
	u32 header_grounded;	/* by switches */
	u32 header_supplied;	/* by switches to 3.3 V */
	struct gpio_chip *header;
	/* What /dev/gpiomem has cleared first: the pins that fell, and all levels before. */
	struct { u32 fallen, levels; } falls[MAX_FALLS];
	unsigned int nr_falls;
	struct debugfs_blob_wrapper falls_blob;

	struct gpio_write posted[MAX_POSTED];
	unsigned int nr_posted;

	u32 latch;		/* as the host sets the pins */
	u32 inputs;		/* the pins that the host does not drive */
	u32 levels;		/* as the module sees them */
	u64 address_changed;
	u64 data_changed;
	u64 scripted_ns;	/* replaces the clock, unless it is 0 */

	unsigned int nr_history;
	struct snapshot *history;
	unsigned int nr_edges;
	struct edge *edges;	/* NULL until the analyser is started */
};

u64 model_clock_ns(void);

static inline u64 model_now(const struct model *model)
{
	return model->scripted_ns ?: model_clock_ns();
}

extern struct dentry *model_debugfs;
extern const struct file_operations analyser_fops;

/* pins.c, wires.c, gpio.c, analyser.c and expander.c; the caller holds the lock. */
void analyser_note(struct model *model, u32 levels);
void gpio_deliver(struct model *model);
u32 header_sense(struct model *model);
void pins_set(struct model *model, u32 latch, u32 inputs);
u32 pins_get(struct model *model, u32 wanted);
void pins_pulse(struct model *model, unsigned int chip, u32 levels);
void pins_power_up(struct model *model, u32 deaf_us, bool cold);
void pins_snapshot(const struct model *model, struct snapshot *snapshot);
void wires_drive(struct model *model, u32 high, u32 inputs);
u32 wires_of(const struct model *model, u32 lines);
u32 wires_sense(struct model *model, u32 pull_ups);
extern const char *const expander_names[NR_EXPANDERS];
void expander_init(struct expander *expander);
void expander_lose_power(struct model *model);
void expander_write(struct model *model, u8 byte, bool first);
u8 expander_read(struct model *model);

void model_sleep(u32 microseconds);
int model_access(struct model *model);
void model_reset(struct model *model);
int control_register(struct device *dev, struct model *model);
int gpio_register(struct device *dev, struct model *model);
void switches_add(struct gpio_chip *gc, struct model *model);
void switches_close(struct model *model, u32 to_ground, u32 to_supply);
int gpiomem_register(struct device *dev, struct model *model);
int i2c_bus_register(struct device *dev, struct model *model);
int two_wire_register(struct device *dev, struct model *model);
int spi_bus_register(struct device *dev, struct model *model);
int screen_register(struct device *dev);
int pwm_register(struct device *dev);
void overlay_register(void);
void pause_register(void);
void host_init(void);

#endif
