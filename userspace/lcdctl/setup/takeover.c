// SPDX-License-Identifier: GPL-2.0-only
/* Moves a display from mainline's driver to ours, as takeover.conf does at a boot. */

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "attach.h"
#include "choice.h"

#define CONF_DIRECTORY	"/etc/modprobe.d"
#define CONF		CONF_DIRECTORY "/gpiolcd.conf"

static const char rules[] = "blacklist hd44780\n"
			    "alias of:N*T*Chit,hd44780 gpiolcd\n"
			    "alias of:N*T*Chit,hd44780C* gpiolcd\n";

static void save_rules(void)
{
	char before[4096];
	FILE *file;

	if (!exists("/sys/module/hd44780/initstate")) {
		puts("Mainline's driver is part of this kernel, and has the display again after a\n"
		     "reboot. To keep it away, run 'sudo lcdctl setup' once more, for a new line.");
		return;
	}
	read_small_file(before, sizeof(before), CONF);
	if (strstr(before, "blacklist hd44780"))
		return;
	mkdir(CONF_DIRECTORY, 0755);
	file = fopen(CONF, "a");
	if (!file || fprintf(file, "%s%s", *before ? "\n" : "", rules) < 0 || fclose(file))
		fail(CONF ": %s. Until it has these lines, a reboot undoes the move:\n%s",
		     strerror(errno), rules);
	puts(CONF " keeps it so after a reboot. Remove that file to go back.");
}

void take_over(const struct known_display *known, const struct request *request)
{
	/* Mainline's driver admits one program, and must not be unbound under it. */
	int fd = open(known->device, O_WRONLY);

	if (fd < 0 && errno == EBUSY)
		fail("a program has %s open; stop it, and run 'sudo lcdctl setup' again",
		     known->device);
	close(fd);
	load_driver();

	if (!write_small_file(known->node, PLATFORM "/drivers/hd44780/unbind") ||
	    !write_small_file(known->node, PLATFORM "/drivers/gpiolcd/bind")) {
		write_small_file(known->node, PLATFORM "/drivers/hd44780/bind");
		fail("gpiolcd does not take %s, so it stays with mainline's driver; "
		     "'dmesg' says why", known->node);
	}
	printf("gpiolcd runs %s now, with mainline's defaults.\n", known->device);
	if (request->setup.save)
		save_rules();
}
