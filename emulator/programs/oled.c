// SPDX-License-Identifier: GPL-2.0-only
/* Keeps I2C bus 0 busy as an OLED's driver does, with frames of the given size. */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define ADDRESS	0x3c

int main(int argc, char **argv)
{
	static const char frame[8192];
	size_t size = argc == 2 ? strtoul(argv[1], NULL, 10) : 1024;
	int bus = open("/dev/i2c-0", O_RDWR);

	if (size <= sizeof(frame) && bus >= 0 && !ioctl(bus, I2C_SLAVE, ADDRESS))
		while (write(bus, frame, size) > 0)
			usleep(100);
	perror("oled");
	return 1;
}
