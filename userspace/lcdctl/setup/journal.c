// SPDX-License-Identifier: GPL-2.0-only
/* In the file, a change is its letter, its subject and its value. A NUL ends each of the two. */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "attach.h"
#include "board/i2c.h"
#include "board/inventory.h"
#include "journal.h"

#define JOURNAL		"/run/gpiolcd-%.32s.journal"
#define JOURNAL_SIZE	65536
#define MAX_CHANGES	1024

static char path[PATH_MAX], text[JOURNAL_SIZE + 2];
/* Where each change starts in @text, and after the last one the end. */
static size_t starts[MAX_CHANGES + 1];
static int fd = -1, count;

bool journal_exists(const char *device)
{
	return exists(JOURNAL, name_in_dev(device));
}

/* A last change that is cut short was never made, and is left out. */
static void find_changes(size_t size)
{
	for (count = 0; count < MAX_CHANGES; count++) {
		size_t end = starts[count];

		for (int part = 0; part < 2 && end <= size; part++)
			end += strnlen(text + end, size - end) + 1;
		if (end > size)
			return;
		starts[count + 1] = end;
	}
}

bool journal_open(const char *device)
{
	struct stat status = {};
	ssize_t size;

	snprintf(path, sizeof(path), JOURNAL, name_in_dev(device));
	/* The lock's last owner may have removed the file that we have opened. */
	while (!status.st_nlink) {
		close(fd);
		fd = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
		if (fd < 0)
			fail("%s: %s", path, strerror(errno));
		if (flock(fd, LOCK_EX | LOCK_NB) || fstat(fd, &status)) {
			close(fd);
			fd = -1;
			return false;
		}
	}
	size = read(fd, text, JOURNAL_SIZE);
	find_changes(max(size, 0));
	journal_cut(count);
	return true;
}

int journal_length(void)
{
	return count;
}

bool journal_is_setup(void)
{
	return !count || *text == BY_SETUP;
}

void journal_add(enum change change, const char *subject, const char *value)
{
	size_t start = starts[count], size = 1 + strlen(subject) + 1 + strlen(value) + 1;

	if (count == MAX_CHANGES || start + size > JOURNAL_SIZE)
		fail("%s is full", path);
	sprintf(text + start, "%c%s%c%s", change, subject, '\0', value);
	errno = ENOSPC;
	if (pwrite(fd, text + start, size, (off_t)start) != (ssize_t)size)
		fail("%s: %s", path, strerror(errno));
	starts[++count] = start + size;
}

void journal_cut(int first)
{
	count = first;
	if (fd >= 0 && ftruncate(fd, (off_t)starts[count]))
		warn("%s: %s", path, strerror(errno));
}

void journal_close(void)
{
	if (fd >= 0 && !count)
		unlink(path);
	close(fd);
	fd = -1;
	count = 0;
}

void block_device(const char *name, bool blocked)
{
	write_small_file(blocked ? KEEP_UNBOUND : "\n", PLATFORM "/devices/%s/driver_override",
			 name);
	if (blocked) {
		write_small_file(name, PLATFORM "/devices/%s/driver/unbind", name);
		return;
	}
	write_small_file(name, PLATFORM "/drivers_probe");
	/*
	 * That returns at once if the kernel is probing the device already, as it does when
	 * a supplier returns. Binding waits for such a probe, and then changes nothing.
	 */
	write_small_file(name, PLATFORM "/devices/%s/driver/bind", name);
}

/*
 * The kernel's driver takes an MCP230xx to be as after power-up. The old files for
 * Adafruit's plate even leave its registers in another order, which IOCON selects.
 */
static void reset_expander(const char *chip, int sides)
{
	enum { IODIR, IOCON = 5, NR_REGISTERS = 11 };
	u8 message[2] = { IOCON, 0 };
	int bus, address, file;
	bool answers;

	parse_chip_name(chip, &bus, &address);
	file = open_chip(bus, address);
	answers = write(file, message, sizeof(message)) > 0;
	for (int at = 0; answers && at < sides * NR_REGISTERS; at++) {
		message[0] = at;
		message[1] = at / sides == IODIR ? 0xff : 0;
		answers = write(file, message, sizeof(message)) > 0;
	}
	close(file);
}

static bool bind_chip(const char *chip, const char *driver)
{
	char kind[32];

	if (exists(I2C_DEVICES "/%s/driver", chip))
		return true;
	read_small_file(kind, sizeof(kind), I2C_DEVICES "/%s/name", chip);
	if (!strcmp(kind, "mcp23008") || !strcmp(kind, "mcp23017"))
		reset_expander(chip, strcmp(kind, "mcp23008") != 0 ? 2 : 1);
	return write_small_file(chip, "/sys/bus/i2c/drivers/%s/bind", driver);
}

static bool undo_on_backpack(enum change change, const char *chip, const char *description)
{
	char device[DEVICE_SIZE];
	int bus, address;

	parse_chip_name(chip, &bus, &address);
	if (change == DETACHED && find_attached(bus, address, device))
		return true;
	/* A chip without a display is left if lcdctl is killed while it attaches one. */
	if (exists("/sys/bus/i2c/drivers/gpiolcd/%s", chip))
		detach_backpack(bus, address);
	return change == ATTACHED || start_backpack(bus, address, description);
}

static bool undo(enum change change, const char *subject, const char *value)
{
	switch (change) {
	case DEVICE_UNBOUND:
	case DEVICE_BLOCKED:
		block_device(subject, false);
		/* A device whose overlay has been removed meanwhile is not missed. */
		return change == DEVICE_BLOCKED || !exists(PLATFORM "/devices/%s", subject) ||
		       exists(PLATFORM "/devices/%s/driver", subject);
	case DEVICE_BOUND:
		block_device(subject, true);
		return true;
	case CHIP_UNBOUND:
		return bind_chip(subject, value);
	case DETACHED:
	case ATTACHED:
		return undo_on_backpack(change, subject, value);
	case OVERLAY_APPLIED:
		return !exists(PLATFORM "/devices/%s", subject) ||
		       run_program((const char *[]) { "dtoverlay", "-r", value, NULL });
	case FILE_WRITTEN:
		write_small_file(*value ? value : "\n", "%s", subject);
		return true;
	default:
		return true;
	}
}

bool journal_undo(int first)
{
	bool complete = true;

	for (int i = count - 1; i >= first; i--) {
		const char *subject = text + starts[i] + 1;

		complete &= undo(subject[-1], subject, subject + strlen(subject) + 1);
	}
	return complete;
}
