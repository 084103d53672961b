// SPDX-License-Identifier: GPL-2.0-only
/* Documentation/architecture.md describes the driver's side of a loan. */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach.h"
#include "board/i2c.h"
#include "loan.h"

/* A program that was killed may take a moment to let go of its pins. */
#define ATTEMPTS	10
#define RETRY_US	200000

static struct display lent = { .fd = -1 };
static char lent_path[PATH_MAX];

void loan_begin(const char *device)
{
	if (lent.fd >= 0)
		return;
	snprintf(lent_path, sizeof(lent_path), "%s", device);
	/* Opening it for writing would clear a boot message. */
	display_open(&lent, lent_path, O_RDONLY | O_CLOEXEC);
	if (!is_away(&lent))
		fsync(lent.fd);
	if (ioctl(lent.fd, GPIOLCD_LEND)) {
		const char *cause = errno == EBUSY ? away_reason(&lent) : strerror(errno);

		close(lent.fd);
		lent.fd = -1;
		fail("%s cannot be taken now: %s", device, cause);
	}
}

static void take_device(const char *name)
{
	char override[32];

	if (read_small_file(override, sizeof(override), PLATFORM "/devices/%s/driver_override",
			    name) < 0)
		return;
	/* A device that is blocked is in the journal already, or has been replaced for good. */
	if (strcmp(override, KEEP_UNBOUND) != 0)
		journal_add(exists(PLATFORM "/devices/%s/driver", name) ? DEVICE_UNBOUND :
			    DEVICE_BLOCKED, name, "");
	block_device(name, true);
}

void loan_take_display(const struct known_display *known)
{
	char chip[CHIP_NAME_SIZE], description[4096];

	snprintf(chip, sizeof(chip), CHIP_NAME, known->bus, known->address);
	if (!is_attached(known->node)) {
		take_device(known->node);
	} else if (read_small_file(description, sizeof(description), I2C_DEVICES "/%s/display",
				   chip) > 0) {
		journal_add(DETACHED, chip, description);
		detach_backpack(known->bus, known->address);
	}
}

void loan_take_helpers(const struct known_display *known, bool with_gpio_keys)
{
	static const char *const gpio_keys[] = { "buttons", "knob" };
	char name[NODE_SIZE];

	/* Unbind each device before its supplier, so that it returns after it. */
	for (int i = NR_HELPERS - 1; i >= 0; i--) {
		name_helper(known->node, helper_names[i], name);
		if (strcmp(name, known->node) != 0)
			take_device(name);
	}
	for (size_t i = 0; i < ARRAY_SIZE(gpio_keys) && with_gpio_keys; i++) {
		snprintf(name, sizeof(name), "%s-%s", name_in_dev(known->device), gpio_keys[i]);
		take_device(name);
	}
}

void loan_take_chip(const struct known_display *known)
{
	char link[PATH_MAX], driver[PATH_MAX], chip[CHIP_NAME_SIZE];

	snprintf(chip, sizeof(chip), CHIP_NAME, known->bus, known->address);
	snprintf(link, sizeof(link), I2C_DEVICES "/%s/driver", chip);
	if (known->bus == UNSET || !realpath(link, driver))
		return;
	journal_add(CHIP_UNBOUND, chip, strrchr(driver, '/') + 1);
	write_small_file(chip, "%s/unbind", driver);
}

/*
 * Programs open the keys again when the display is back, so udev must have given those their
 * group by then. And systemd sets a dimmer that returns to an old level, which the driver
 * corrects only if that comes first.
 */
static void wait_for_system(void)
{
	char link[PATH_MAX], dimmer[PATH_MAX], unit[PATH_MAX];

	if (exists("/run/udev/control"))
		run_program((const char *[]) { "udevadm", "settle", "--timeout=5", NULL });
	snprintf(link, sizeof(link), "%s/device/dimmer", lent.sysfs);
	if (!exists("/run/systemd/system") || !realpath(link, dimmer))
		return;
	snprintf(unit, sizeof(unit), "systemd-backlight@backlight:%s", strrchr(dimmer, '/') + 1);
	run_program((const char *[]) {
		"sh", "-c", "systemctl start \"$0\" > /dev/null 2>&1", unit, NULL });
}

/* Returns whether the glass shows the display's text. */
static bool release(void)
{
	bool shows;
	int fd;

	if (lent.fd < 0)
		return true;
	wait_for_system();
	close(lent.fd);
	lent.fd = -1;
	fd = open(lent_path, O_RDONLY | O_CLOEXEC);
	shows = fd >= 0 && !fsync(fd) && exists("%s/device", lent.sysfs);
	close(fd);
	return shows;
}

bool loan_undo(void)
{
	bool complete = journal_undo(0);

	for (int attempt = 1; attempt < ATTEMPTS && !complete; attempt++) {
		usleep(RETRY_US);
		complete = journal_undo(0);
	}
	if (complete)
		journal_cut(0);
	complete &= release();
	journal_close();
	return complete;
}

void loan_keep(void)
{
	journal_cut(0);
	release();
	journal_close();
}
