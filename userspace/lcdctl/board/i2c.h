/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_I2C_H
#define LCDCTL_I2C_H

#define I2C_DEVICES	"/sys/bus/i2c/devices"
#define BACKPACK_NAME	"gpio-lcd-backpack"
#define MAX_ADDRESS	0x77
#define MAX_EXPANDERS	16
/* Grove's and Waveshare's modules are here, and a read may hang them until their power is cut. */
#define NATIVE_ADDRESS	0x3e
#define NATIVE_MODULES	"I2C of its own, such as Grove's or Waveshare's, is not supported"

struct expander {
	int address;
	bool has_registers;	/* as an MCP23008 or MCP23017 has, but no PCF8574 */
	bool is_plausible;	/* it reads as one of those three would */
	bool is_unread;		/* it is at NATIVE_ADDRESS, and was not named */
};

/* In sysfs, a chip is called by its bus and its address, as in 1-003f. */
#define CHIP_NAME	"%d-%04x"
#define CHIP_NAME_SIZE	24
void parse_chip_name(const char *name, int *bus, int *address);

/* The number of the bus on a Raspberry Pi's header, or -1 if that is off. */
int header_bus(void);
/* Prints the number and the name of each bus. Returns false if there is none. */
bool list_buses(void);
/* Stores the path of the bus's device-tree node. Returns false if it has none. */
bool bus_node(int bus, char path[PATH_MAX]);
/* The clock that the device tree states, or 0. */
unsigned int bus_clock_hz(int bus);

/*
 * Reads, and never writes, at the addresses of expanders that no driver has. If @named is
 * not UNSET, it reads only there. Returns how many answer, the likeliest first, or -1
 * with errno set.
 */
int scan_bus(int bus, int named, struct expander found[MAX_EXPANDERS]);
/* Returns a file for the chip even if a driver has it, or -1 with errno set. */
int open_chip(int bus, int address);
/* Returns the value of one of the chip's registers, or -1. */
int read_chip_register(int fd, int address);
/* Reads once, even if a driver has the chip. */
bool chip_answers(int bus, int address);
/* Returns a sentence on what the chip may be. The text lasts until the next call. */
const char *describe_expander(const struct expander *expander);

#endif
