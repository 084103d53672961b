// SPDX-License-Identifier: GPL-2.0-only
/* Gives a program the display's bare pins or bus, and then takes the display back. */

#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "board/i2c.h"
#include "board/loan.h"
#include "board/running.h"
#include "board/tree.h"
#include "borrower.h"
#include "losses.h"
#include "retire.h"
#include "setup.h"

#define SYSFS_GPIO	"/sys/class/gpio"
/* A program that was killed may take a moment to let go of its pins. */
#define ATTEMPTS	10
#define RETRY_US	200000

/* The start of the loan's file. What retire_save() writes follows it. */
static struct {
	char version[16];
	char chip_driver[64];	/* that of the expander, or "" */
	u64 gpios;		/* all of the display's, with those of its light */
} loan;

static void name_chip(const struct known *known, char name[16])
{
	snprintf(name, 16, "%d-%04x", known->bus, known->address);
}

static void note_wiring(const struct known *known)
{
	static struct parameters pins;
	char link[PATH_MAX], driver[PATH_MAX], chip[16];

	running_description(known, &pins);
	for_each_word(word, &pins)
		if (known->board == GPIO && is_pin(word) && parameters_peek(&pins, word, 0) <= MAX_PIN)
			loan.gpios |= 1ULL << parameters_peek(&pins, word, 0);
	name_chip(known, chip);
	snprintf(link, sizeof(link), I2C_DEVICES "/%s/driver", chip);
	if (known->bus != UNSET && realpath(link, driver))
		snprintf(loan.chip_driver, sizeof(loan.chip_driver), "%s", strrchr(driver, '/') + 1);
}

/* An address is free only if its chip has no driver. An attached chip is gone altogether. */
static void set_chip_bound(const struct known *known, bool bound)
{
	char chip[16];

	name_chip(known, chip);
	if (*loan.chip_driver)
		write_small_file(chip, "/sys/bus/i2c/drivers/%s/%s", loan.chip_driver,
				 bound ? "bind" : "unbind");
}

static void refuse_a_shared_chip(const struct known *known)
{
	struct inventory inventory = {};

	take_inventory(&inventory);
	for_each_known(other, &inventory)
		if (known->bus != UNSET && other->bus == known->bus &&
		    other->address == known->address && strcmp(other->node, known->node) != 0)
			fail("%s is on the same expander, and would stop too", describe_known(other));
}

/*
 * The kernel's driver takes an MCP230xx to be as after power-up. The old files for
 * Adafruit's plate even leave its registers in another order, which IOCON selects.
 */
static void reset_expander(const struct known *known)
{
	enum { IODIR, IOCON = 5, NR_REGISTERS = 11 };
	int sides = known->board == MCP23017 ? 2 : 1;
	int fd = open_chip(known->bus, known->address);
	u8 message[2] = { IOCON, 0 };
	bool answers = write(fd, message, sizeof(message)) > 0;

	for (int address = 0; answers && address < sides * NR_REGISTERS; address++) {
		message[0] = address;
		message[1] = address / sides == IODIR ? 0xff : 0;
		answers = write(fd, message, sizeof(message)) > 0;
	}
	close(fd);
}

/* @chip is a folder in SYSFS_GPIO. */
static bool is_gpio_chip_of(const struct known *known, const char *chip)
{
	u32 ours[MAX_CELLS], theirs[MAX_CELLS];
	char node[PATH_MAX];

	snprintf(node, sizeof(node), PLATFORM "/devices/%s/of_node", known->node);
	return read_cells(ours, node, "rs-gpios") &&
	       read_cells(theirs, chip, "device/of_node/phandle") && *ours == *theirs;
}

/* A pin that a program has exported stays claimed after it. Those of the display are freed. */
static void unexport_gpios(const struct known *known)
{
	glob_t chips = {};
	char number[16];

	glob(SYSFS_GPIO "/gpiochip*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc; i++) {
		long base = strtol(chips.gl_pathv[i] + strlen(SYSFS_GPIO "/gpiochip"), NULL, 10);

		if (!is_gpio_chip_of(known, chips.gl_pathv[i]))
			continue;
		for (int gpio = 0; gpio <= MAX_PIN; gpio++) {
			snprintf(number, sizeof(number), "%ld", base + gpio);
			if (loan.gpios >> gpio & 1 && exists(SYSFS_GPIO "/gpio%s", number))
				write_small_file(number, SYSFS_GPIO "/unexport");
		}
	}
	globfree(&chips);
}

static bool take_back(void)
{
	const struct known *known = retired_display();

	if (known->board == MCP23008 || known->board == MCP23017)
		reset_expander(known);
	unexport_gpios(known);
	for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
		set_chip_bound(known, true);
		if (bring_back())
			return true;
		usleep(RETRY_US);
	}
	return false;
}

/* The lock on the file tells a loan that goes on from one whose lcdctl was killed. */
static FILE *open_loan(const char *path, const char *device, int flags)
{
	int fd = open(path, O_RDWR | O_CLOEXEC | flags, 0600);

	if (fd < 0 && errno != EEXIST)
		fail("%s: %s", path, strerror(errno));
	if (fd < 0 || flock(fd, LOCK_EX | LOCK_NB))
		fail("%s is lent to another program already", device);
	return fdopen(fd, "r+");
}

static void resume_loan(const char *path, const char *device)
{
	FILE *file = open_loan(path, device, 0);

	if (!fread(&loan, sizeof(loan), 1, file) || strcmp(loan.version, VERSION) != 0 ||
	    !retire_load(file))
		fail("%s is cut short, or from another release. Reboot to get the display back", path);
}

static void begin_loan(const char *path, const char *device)
{
	struct display display;
	struct known known;
	FILE *file;

	display_open(&display, device, O_RDONLY | O_CLOEXEC);
	known = known_of(&display);
	close(display.fd);
	if (!*known.node)
		fail("the display's wiring cannot be seen from here; a container needs /sys");
	refuse_a_shared_chip(&known);
	if (name_losses(known.device, "When the display is back", stderr))
		fputs("Each of them gets an error, and must open the display again afterwards.\n",
		      stderr);

	file = open_loan(path, device, O_CREAT | O_EXCL);
	strcpy(loan.version, VERSION);
	note_wiring(&known);
	retire_prepare(&known, false);
	if (!fwrite(&loan, sizeof(loan), 1, file) || !retire_save(file) || fflush(file))
		warn("%s: %s. If lcdctl is killed, only a reboot brings the display back", path,
		     strerror(errno));
}

int command_lend(const struct request *request)
{
	char path[PATH_MAX], device[PATH_MAX];
	const struct known *known = retired_display();
	int status;

	if (geteuid())
		fail("lend stops and starts a driver; run it with sudo");
	/* A link to the display is gone while that is lent, so go by its own name. */
	if (!realpath(request->device, device))
		snprintf(device, sizeof(device), "%s", request->device);
	snprintf(path, sizeof(path), LOAN_FILE, loan_name(device));

	hold_signals();
	if (is_lent(device))
		resume_loan(path, device);
	else
		begin_loan(path, device);
	retire_stop();
	set_chip_bound(known, false);
	/* This loads i2c-dev, which the program cannot do without root. */
	if (known->bus != UNSET)
		close(open_chip(known->bus, known->address));

	status = run_borrower(request->argv);
	if (!take_back())
		fail("%s does not come back. A program may still have its pins, or its chip may not "
		     "answer. " LOAN_REMEDY, device, device);
	unlink(path);
	return status;
}
