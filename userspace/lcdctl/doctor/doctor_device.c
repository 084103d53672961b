// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's first half: why there is no device file that we may use. */

#include <glob.h>
#include <grp.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "board/i2c.h"
#include "board/inventory.h"
#include "board/log.h"
#include "doctor.h"
#include "findings.h"

static const char take_over[] =
	"Run 'sudo lcdctl setup', which moves it over. Or run\n"
	"         sudo cp /usr/share/gpiolcd/takeover.conf /etc/modprobe.d/gpiolcd.conf\n"
	"         and reboot.";

static bool has_config_txt(void)
{
	static struct config config;

	return config_read(&config);
}

static void explain_waiting(const char *name)
{
	if (check_suppliers(name))
		found_problem(geteuid() ? "Run as root to see the kernel's log." :
			      "'dmesg' and /sys/kernel/debug/devices_deferred may say why.",
			      "%s has not started, and waits for no GPIO chip or light.", name);
	if (check_bus_pins(header_bus()))
		name_backpacks(header_bus());
}

void explain_unbound(const char *device)
{
	const char *name = strrchr(device, '/') + 1;
	const char *complaint = log_last_complaint(name);
	char waiting[4];

	read_small_file(waiting, sizeof(waiting), "%s/waiting_for_supplier", device);
	if (!exists("/sys/module/gpiolcd") && !is_display_node(device, false))
		found_problem("Run 'sudo modprobe gpiolcd'.",
			      "%s is a node for mainline's driver, which has not taken it.", name);
	else if (!exists("/sys/module/gpiolcd"))
		found_problem("Run 'sudo modprobe gpiolcd'. If that fails, install the headers of\n"
			      "         the running kernel, and run 'sudo dkms autoinstall'.",
			      "The gpiolcd module is not loaded.");
	else if (waiting[0] == '1' || !complaint)
		explain_waiting(name);
	else if (strstr(complaint, "cannot get"))
		found_problem("Choose another pin, or turn off what has it: 'gpioinfo', of the\n"
			      "         package gpiod, names that.",
			      "A pin is in use or does not exist: %s", complaint);
	else
		found_problem(has_config_txt() ?
			      "Correct the overlay's parameters in config.txt, and reboot." :
			      "Correct that property in the device tree, and reboot.",
			      "The driver has refused the node: %s", complaint);
	check_properties(name);
}

/* The kernel makes a device file only once, and not if a plain file has its name. */
static bool explain_lost_file(const char *path)
{
	char remedy[PATH_MAX];

	if (strncmp(path, "/dev/lcd", strlen("/dev/lcd")) != 0 ||
	    !exists(DISPLAYS "/%s", name_in_dev(path)))
		return false;
	snprintf(remedy, sizeof(remedy), "Run 'sudo lcdctl -d %s mknod', and then\n"
		 "         'sudo udevadm trigger %s'.", path, path);
	found_problem(remedy, "The display runs, but its device file %s is missing.", path);
	return true;
}

static bool explain_missing(const char *path)
{
	size_t nodes = 0, unbound = 0;
	glob_t devices = {};
	int nr_lines;

	if (explain_lost_file(path))
		return false;
	if ((!exists("/sys/module/gpiolcd") && !check_word_size()) || !check_config(&nr_lines))
		return false;

	glob(PLATFORM "/devices/*", 0, NULL, &devices);
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		const char *device = devices.gl_pathv[i];

		if (!is_display_node(device, true) && !is_attached(strrchr(device, '/') + 1))
			continue;
		nodes++;
		if (!exists("%s/driver", device)) {
			unbound++;
			explain_unbound(device);
		}
	}
	globfree(&devices);

	if (!nodes && nr_lines) {
		found_problem("Reboot. If that does not help, run 'sudo lcdctl setup'.",
			      "config.txt has a display, but the device tree has none.");
	} else if (!nodes && !has_config_txt()) {
		found_problem("For a backpack, run 'sudo lcdctl setup --bus N'. Otherwise add a node to\n"
			      "         the device tree, as Documentation/overlays.md shows, and reboot.",
			      "The device tree has no node for a display.");
		name_backpacks(header_bus());
	} else if (!nodes) {
		found_problem("Run 'sudo lcdctl setup'. Or add dtoverlay=gpiolcd, or for a\n"
			      "         backpack dtoverlay=gpiolcd-i2c, to config.txt and reboot.",
			      "The device tree has no display: the overlay is missing.");
		name_backpacks(header_bus());
	} else if (!unbound) {
		found_problem("Choose one of /dev/lcd* with --device.",
			      "Every display is running, but none is %s.", path);
	}
	return false;
}

static bool check_permissions(const char *path, const struct stat *status)
{
	const struct group *group = getgrgid(status->st_gid);
	char remedy[LOG_LINE];

	if (!access(path, W_OK))
		return true;
	if (!status->st_gid || !group)
		return found_problem("Install gpiolcd's udev rule and reboot, or use sudo.",
				     "Only root may write to %s.", path);
	snprintf(remedy, sizeof(remedy), "Run 'sudo usermod -aG %s $USER', and log in again.",
		 group->gr_name);
	return found_problem(remedy, "You may not write to %s.", path);
}

bool check_device_file(const char *path)
{
	struct stat status;
	char sysfs[SYSFS_SIZE];

	if (stat(path, &status))
		return explain_missing(path);
	if (!S_ISCHR(status.st_mode)) {
		found_note("%s is a plain file, which a write has made while the display was\n"
			   "         not there. Its text shows when the display takes the name.",
			   path);
		return explain_missing(path);
	}

	sysfs_directory(sysfs, status.st_rdev);
	if (!exists("%s/character_rom", sysfs))
		return found_problem(take_over, "%s belongs to another driver, such as mainline's.",
				     path);
	found_good("The gpiolcd driver runs %s.", path);
	return check_permissions(path, &status);
}
