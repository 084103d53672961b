// SPDX-License-Identifier: GPL-2.0-only
/* Finds the header's I2C bus, and the expanders on a bus. */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/common.h"
#include "i2c.h"

#define TREE		"/sys/firmware/devicetree/base"
#define MAX_BUS		255
/* An MCP23017 has this many, and each read steps to the next. */
#define REGISTERS	22

bool bus_node(int bus, char path[PATH_MAX])
{
	char link[PATH_MAX], target[PATH_MAX];

	snprintf(link, sizeof(link), I2C_DEVICES "/i2c-%d/of_node", bus);
	if (!realpath(link, target))
		return false;
	snprintf(path, PATH_MAX, "%s", target + strlen(TREE));
	return true;
}

int header_bus(void)
{
	char wanted[PATH_MAX], path[PATH_MAX];

	/* The label that the overlays name. */
	if (read_small_file(wanted, sizeof(wanted), TREE "/__symbols__/i2c1") <= 0)
		return -1;
	for (int bus = 0; bus <= MAX_BUS; bus++)
		if (bus_node(bus, path) && !strcmp(path, wanted))
			return bus;
	return -1;
}

static int read_byte(int fd)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };

	return ioctl(fd, I2C_SMBUS, &call) ? -1 : data.byte;
}

static bool look_at(int fd, int address, struct expander *expander)
{
	int first;

	/* This fails with EBUSY if a driver has the address. */
	if (ioctl(fd, I2C_SLAVE, (long)address))
		return false;
	first = read_byte(fd);
	*expander = (struct expander) { .address = address };
	for (int i = 0; i < REGISTERS && first >= 0; i++)
		expander->has_registers |= read_byte(fd) != first;
	return first >= 0;
}

int scan_bus(int bus, struct expander found[MAX_EXPANDERS])
{
	/* A PCF8574 or MCP230xx, and a PCF8574A, add three pins to these. */
	static const int bases[] = { 0x20, 0x38 };
	char path[32];
	int fd, count = 0;

	snprintf(path, sizeof(path), "/dev/i2c-%d", bus);
	if (!exists("%s", path) && !geteuid())
		run_program((const char *[]) { "modprobe", "i2c-dev", NULL });
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		return -1;
	for (int i = 0; i < MAX_EXPANDERS; i++)
		count += look_at(fd, bases[i / 8] + i % 8, &found[count]);
	close(fd);
	return count;
}
