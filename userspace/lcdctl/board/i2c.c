// SPDX-License-Identifier: GPL-2.0-only
/* Finds the header's I2C bus, and the expanders on a bus. */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/request.h"
#include "i2c.h"
#include "tree.h"

#define MAX_BUS		255
/* An MCP23017 has this many registers, and each read steps to the next one. */
#define REGISTERS	22
/* This many registers show the levels of the pins, and so may change by themselves. */
#define LIVE_REGISTERS	4

/*
 * The addresses in the order of the search: first those that backpacks are sold with, then those
 * that their jumpers select, and last those where other chips are common.
 */
static const struct place {
	int address;
	bool crowded;
	const char *others;
} places[MAX_EXPANDERS] = {
	{ 0x27 },
	{ 0x3f },
	{ 0x20, false, "relay and I/O boards" },
	{ 0x26, false, "relay and I/O boards" },
	{ 0x25, false, "relay and I/O boards" },
	{ 0x24, false, "relay and I/O boards" },
	{ 0x22, false, "relay and I/O boards" },
	{ 0x21, false, "relay and I/O boards" },
	{ 0x23, false, "relay and I/O boards, and the BH1750 light sensor" },
	{ NATIVE_ADDRESS, false, "displays with native I2C" },
	{ 0x3b, false, "I/O boards" },
	{ 0x3a, false, "I/O boards" },
	{ 0x39, true, "light and gesture sensors" },
	{ 0x38, true, "the AHT20 sensor" },
	{ 0x3d, true, "SSD1306 OLED displays" },
	{ 0x3c, true, "SSD1306 OLED displays" },
};

void parse_chip_name(const char *name, int *bus, int *address)
{
	char *end;

	*bus = (int)strtol(name, &end, 10);
	*address = (int)strtol(end + 1, NULL, 16);
}

bool bus_node(int bus, char path[PATH_MAX])
{
	char link[PATH_MAX], target[PATH_MAX];

	snprintf(link, sizeof(link), I2C_DEVICES "/i2c-%d/of_node", bus);
	if (!realpath(link, target))
		return false;
	snprintf(path, PATH_MAX, "%s", target + strlen(DEVICE_TREE));
	return true;
}

int header_bus(void)
{
	char wanted[PATH_MAX], path[PATH_MAX];

	/* The overlays name the bus by this label. Without labels, take its node on a Pi 0 to 4. */
	if (read_small_file(wanted, sizeof(wanted), DEVICE_TREE "/__symbols__/i2c1") <= 0)
		strcpy(wanted, "/soc/i2c@7e804000");
	for (int bus = 0; bus <= MAX_BUS; bus++)
		if (bus_node(bus, path) && !strcmp(path, wanted))
			return bus;
	return -1;
}

bool list_buses(void)
{
	char name[64];
	bool any = false;

	for (int bus = 0; bus <= MAX_BUS; bus++) {
		if (read_small_file(name, sizeof(name), I2C_DEVICES "/i2c-%d/name", bus) < 0)
			continue;
		printf("There is I2C bus %d: %s.\n", bus, name);
		any = true;
	}
	return any;
}

unsigned int bus_clock_hz(int bus)
{
	u32 cells[MAX_CELLS];
	char node[PATH_MAX];

	snprintf(node, sizeof(node), I2C_DEVICES "/i2c-%d/of_node", bus);
	return read_cells(cells, node, "clock-frequency") ? cells[0] : 0;
}

static int smbus_read(int fd, u32 kind, int command)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_READ, command, kind, &data };

	return ioctl(fd, I2C_SMBUS, &call) ? -1 : data.byte;
}

static int read_byte(int fd)
{
	return smbus_read(fd, I2C_SMBUS_BYTE, 0);
}

int read_chip_register(int fd, int address)
{
	return smbus_read(fd, I2C_SMBUS_BYTE_DATA, address);
}

/*
 * A backpack's ports are high after power-up, except one that the light's transistor pulls down.
 * The module takes those levels for a read, and drives the four data lines. The module or a program
 * can leave nearly any value, so the test is strict only at an address that other chips often have.
 */
static bool reads_as_backpack(const struct place *place, int ports)
{
	bool fresh = (ports & 0x07) == 0x07 || (ports & 0x70) == 0x70;
	bool parked = (ports & ~0x08) == 0x80;

	return fresh || parked || !place->others || (!place->crowded && ports);
}

static bool look_at(int fd, const struct place *place, int named, struct expander *expander)
{
	struct i2c_smbus_ioctl_data address_alone = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK };
	int bytes[2 * REGISTERS], changes = 0;

	/* This fails with EBUSY if a driver has the address. */
	if ((named != UNSET && named != place->address) ||
	    ioctl(fd, I2C_SLAVE, (long)place->address))
		return false;
	*expander = (struct expander) {
		.address = place->address,
		.is_unread = place->address == NATIVE_ADDRESS && named == UNSET,
	};
	if (expander->is_unread)
		return !ioctl(fd, I2C_SMBUS, &address_alone);
	if (read_byte(fd) < 0)
		return false;
	for (int i = 0; i < 2 * REGISTERS; i++) {
		bytes[i] = read_byte(fd);
		expander->has_registers |= bytes[i] != bytes[0];
		changes += i >= REGISTERS && bytes[i] != bytes[i - REGISTERS];
	}
	expander->is_plausible = expander->has_registers ?
				 place->address <= 0x27 && changes <= LIVE_REGISTERS :
				 reads_as_backpack(place, bytes[0]);
	expander->has_registers &= expander->is_plausible;
	return true;
}

static int open_bus(int bus)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/i2c-%d", bus);
	if (!exists("%s", path) && !geteuid())
		run_program((const char *[]) { "modprobe", "i2c-dev", NULL });
	return open(path, O_RDWR | O_CLOEXEC);
}

int scan_bus(int bus, int named, struct expander found[MAX_EXPANDERS])
{
	struct expander all[MAX_EXPANDERS];
	int fd = open_bus(bus), answering = 0, count = 0;

	if (fd < 0)
		return -1;
	for (int i = 0; i < MAX_EXPANDERS; i++)
		answering += look_at(fd, &places[i], named, &all[answering]);
	close(fd);
	for (int plausible = 1; plausible >= 0; plausible--)
		for (int i = 0; i < answering; i++)
			if (all[i].is_plausible == plausible)
				found[count++] = all[i];
	return count;
}

int open_chip(int bus, int address)
{
	int fd = open_bus(bus);

	if (fd >= 0 && ioctl(fd, I2C_SLAVE_FORCE, (long)address)) {
		close(fd);
		return -1;
	}
	return fd;
}

bool chip_answers(int bus, int address)
{
	int fd = open_chip(bus, address);
	/* A chip that cannot be asked is taken to be there. */
	bool answers = fd < 0 || read_byte(fd) >= 0;

	if (fd >= 0)
		close(fd);
	return answers;
}

const char *describe_expander(const struct expander *expander)
{
	const char *kind = expander->has_registers ? "reads as an MCP23008 or MCP23017" :
						     "reads as a backpack's PCF8574";
	const struct place *place = places;
	static char text[256];

	if (expander->is_unread)
		return "A chip at addr=0x3e is left alone. A module with " NATIVE_MODULES
		       ". If it is a backpack, give setup --address=0x3e.";
	while (place->address != expander->address)
		place++;
	snprintf(text, sizeof(text), "A chip at addr=0x%02x %s%s%s.", place->address,
		 expander->is_plausible ? kind : "does not read as an expander would",
		 place->others ? ". That address is also used by " : "", place->others ?: "");
	return text;
}
