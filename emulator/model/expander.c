// SPDX-License-Identifier: GPL-2.0-only
/* The port expanders, byte by byte, from their datasheets. */

#include <linux/string.h>

#include "model.h"

enum { MCP_IODIR, MCP_GPPU = 6, MCP_GPIO = 9, MCP_OLAT, MCP_REGISTERS };
enum { PCA_INPUT, PCA_OUTPUT, PCA_POLARITY, PCA_CONFIGURATION };

const char *const expander_names[NR_EXPANDERS] = {
	[PCF8574] = "pcf8574", [MCP23008] = "mcp23008", [MCP23017] = "mcp23017",
	[PCA9554] = "pca9554", [HC595] = "74hc595",
};

/* The pins of a PCF8574 are only pulled up when high, so they also listen. */
static void drive_pcf8574(struct model *model)
{
	u32 port = model->expander.registers[0];
	u32 listening = 0;
	unsigned int pin;

	for (pin = 0; pin < 8; pin++)
		if (model->wires[pin] & DATA_LINES)
			listening |= port & BIT(pin);
	wires_drive(model, port, listening);
}

static void drive(struct model *model)
{
	const u16 *registers = model->expander.registers;
	u32 pulled_up;

	switch (model->expander.kind) {
	case PCF8574:
		return drive_pcf8574(model);
	case PCA9554:
		return wires_drive(model, registers[PCA_OUTPUT], registers[PCA_CONFIGURATION]);
	case HC595:
		return wires_drive(model, registers[0], 0);
	default:
		pulled_up = registers[MCP_IODIR] & registers[MCP_GPPU] & wires_of(model, LINE_E(0));
		return wires_drive(model, registers[MCP_OLAT] | pulled_up,
				   registers[MCP_IODIR] & ~pulled_up);
	}
}

/* Sets the registers as at power-on, without touching the pins yet. */
void expander_init(struct expander *expander)
{
	memset(expander->registers, 0, sizeof(expander->registers));
	expander->pointer = 0;
	if (expander->kind == PCA9554) {
		expander->registers[PCA_OUTPUT] = 0xff;
		expander->registers[PCA_CONFIGURATION] = 0xff;
	} else if (expander->kind != HC595) {
		expander->registers[0] = 0xffff;
	}
}

void expander_lose_power(struct model *model)
{
	expander_init(&model->expander);
	drive(model);
}

/* Returns the register at the pointer, and in *@shift which half is meant. */
static unsigned int take_register(struct expander *expander, unsigned int *shift)
{
	unsigned int ports = expander->kind == MCP23017 ? 2 : 1;
	unsigned int address = expander->pointer % (ports * MCP_REGISTERS);

	*shift = address % ports * 8;
	if (expander->kind == PCA9554)
		return address & 3;
	expander->pointer = address + 1;
	return address / ports;
}

/* @first: the byte opens a message, and so may be a register's address. */
void expander_write(struct model *model, u8 byte, bool first)
{
	struct expander *expander = &model->expander;
	unsigned int index = 0, shift = 0;

	model->counters.bytes_written++;
	if (expander->kind != PCF8574 && expander->kind != HC595) {
		if (first) {
			expander->pointer = byte;
			return;
		}
		index = take_register(expander, &shift);
	}
	if (index == MCP_GPIO)
		index = MCP_OLAT;
	expander->registers[index] &= ~(0xff << shift);
	expander->registers[index] |= byte << shift;
	drive(model);
}

/* A port reads the level at its pin, which a short can hold against the latch. */
static u32 with_faults(struct model *model, u32 ports)
{
	const struct knobs *knobs = &model->knobs;
	u32 low = knobs->stuck_low | (knobs->light_reads_low ? LINE_LIGHT : 0);

	if (~model->levels & knobs->bridged)
		low |= knobs->bridged;
	return (ports & ~wires_of(model, low)) | wires_of(model, knobs->stuck_high);
}

u8 expander_read(struct model *model)
{
	struct expander *expander = &model->expander;
	const u16 *registers = expander->registers;
	unsigned int index, shift;
	u32 inputs, outputs;

	if (expander->kind == PCF8574)
		return with_faults(model, (wires_sense(model, 0) | ~wires_of(model, ~0)) &
					  registers[0]);

	index = take_register(expander, &shift);
	if (expander->kind == PCA9554 && index == PCA_INPUT) {
		inputs = registers[PCA_CONFIGURATION];
		outputs = registers[PCA_OUTPUT];
	} else if (index == MCP_GPIO) {
		inputs = registers[MCP_IODIR];
		outputs = registers[MCP_OLAT];
	} else {
		return registers[index] >> shift;
	}
	return with_faults(model, (wires_sense(model, registers[MCP_GPPU]) & inputs) |
				  (outputs & ~inputs)) >> shift;
}
