// SPDX-License-Identifier: GPL-2.0-only
/* The ports of a PCF8574. The pins of a plate's MCP23017 are made to act in the same way. */

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "board/i2c.h"
#include "ports.h"

#define CLOCKS_PER_BYTE	9
#define TIMED_BYTES	32
#define TIMINGS		5

/* The MCP23017's registers for its second eight pins. */
enum { IODIRB = 0x01, GPPUB = 0x0d, GPIOB = 0x13, OLATB = 0x15 };
/* The first of those pins has the blue light. */
#define PLATE_USABLE	0xfe
/* The module has no pull-up on E, and the chip's is too weak, so this pin is driven high. */
#define PLATE_E		0x20

static u8 transfer(struct ports *ports, u8 direction, u32 kind, u8 command, u8 value)
{
	union i2c_smbus_data data = { .byte = value };
	struct i2c_smbus_ioctl_data call = { direction, command, kind, &data };

	ports->failed = ports->failed || ioctl(ports->fd, I2C_SMBUS, &call);
	return data.byte;
}

static u8 read_register(struct ports *ports, u8 address)
{
	return transfer(ports, I2C_SMBUS_READ, I2C_SMBUS_BYTE_DATA, address, 0xff);
}

static void write_register(struct ports *ports, u8 address, u8 value)
{
	transfer(ports, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE_DATA, address, value);
}

bool ports_open(struct ports *ports, int bus, int address, bool is_plate)
{
	unsigned int hz = bus_clock_hz(bus);

	*ports = (struct ports) {
		.fd = open_chip(bus, address),
		.is_plate = is_plate,
		.usable = is_plate ? PLATE_USABLE : 0xff,
		.stated_ns = hz ? 1000000000 / hz * CLOCKS_PER_BYTE : 0,
	};
	if (ports->fd >= 0 && is_plate) {
		ports->found.inputs = read_register(ports, IODIRB);
		ports->found.latch = read_register(ports, OLATB);
		ports->found.pull_ups = read_register(ports, GPPUB);
		ports->now = ports->found;
	}
	return ports->fd >= 0;
}

void ports_close(struct ports *ports)
{
	ports->failed = false;
	if (ports->is_plate) {
		write_register(ports, OLATB, ports->found.latch);
		write_register(ports, IODIRB, ports->found.inputs);
		write_register(ports, GPPUB, ports->found.pull_ups);
	}
	close(ports->fd);
}

void ports_set(struct ports *ports, u8 levels)
{
	u8 inputs = (ports->found.inputs & ~PLATE_USABLE) | (levels & PLATE_USABLE & ~PLATE_E);
	u8 latch = (ports->found.latch & ~PLATE_USABLE) | (levels & PLATE_E);

	if (!ports->is_plate) {
		transfer(ports, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE, levels, 0);
		return;
	}
	if (latch != ports->now.latch)
		write_register(ports, OLATB, latch);
	if (inputs != ports->now.inputs)
		write_register(ports, IODIRB, inputs);
	ports->now.latch = latch;
	ports->now.inputs = inputs;
}

u8 ports_get(struct ports *ports)
{
	if (!ports->is_plate)
		return transfer(ports, I2C_SMBUS_READ, I2C_SMBUS_BYTE, 0, 0xff);
	/* The driver of the plate's buttons writes this register too, every two seconds. */
	write_register(ports, GPPUB, ports->found.pull_ups | PLATE_USABLE);
	return read_register(ports, GPIOB) | (u8)~PLATE_USABLE;
}

bool ports_stream(struct ports *ports, const u8 *levels, size_t count)
{
	return !ports->is_plate && write(ports->fd, levels, count) == (ssize_t)count;
}

/*
 * Returns the nanoseconds that the shortest of several transfers takes, because other work can
 * only lengthen one. Returns 0 if a transfer fails.
 */
static long long time_stream(struct ports *ports, const u8 *levels, size_t count)
{
	long long shortest = LLONG_MAX;

	for (int i = 0; i < TIMINGS; i++) {
		long long began_us = now_us();

		if (!ports_stream(ports, levels, count))
			return 0;
		shortest = min(shortest, (now_us() - began_us) * 1000);
	}
	return shortest;
}

bool ports_measure(struct ports *ports, u8 resting)
{
	u8 levels[1 + TIMED_BYTES];
	long long ns;

	memset(levels, resting, sizeof(levels));
	ns = (time_stream(ports, levels, sizeof(levels)) - time_stream(ports, levels, 1)) /
	     TIMED_BYTES;
	/* A bus that keeps to its stated clock gives the same result each time. */
	ports->byte_ns = llabs(ns - ports->stated_ns) * 10 < ports->stated_ns ?
			 ports->stated_ns : ns;
	return ns > 0;
}
