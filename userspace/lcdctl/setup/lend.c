// SPDX-License-Identifier: GPL-2.0-only
/* Gives a program the display's bare pins or bus, and then takes the display back. */

#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <unistd.h>

#include "attach.h"
#include "board/header.h"
#include "board/i2c.h"
#include "borrower.h"
#include "loan.h"
#include "setup.h"

#define SYSFS_GPIO	"/sys/class/gpio"
#define PINS_PER_SIDE	8

static struct inventory inventory;

static bool has_pin(const struct known_display *known, int pin)
{
	for_each_wire(wire, &known->wiring)
		if (wire->pin == pin && !strcmp(wire->chip, known->wiring.wires->chip))
			return true;
	return false;
}

/* An MCP230xx is reset after a loan, which makes all of its pins inputs. */
static void refuse_spare_outputs(const struct known_display *known)
{
	int fd = open_chip(known->bus, known->address);

	for (int side = 0; side < (known->board == MCP23017 ? 2 : 1); side++) {
		/* The first registers have the directions, and 1 is an input. */
		int inputs = read_chip_register(fd, side);

		for (int bit = 0; bit < PINS_PER_SIDE; bit++)
			if (!(inputs & BIT(bit)) && !has_pin(known, side * PINS_PER_SIDE + bit))
				fail("pin %d of the expander is an output that is not the display's, "
				     "and a loan would switch it off. Make it an input first",
				     side * PINS_PER_SIDE + bit);
	}
	close(fd);
}

static void refuse_a_shared_chip(const struct known_display *known)
{
	for_each_known(other, &inventory)
		if (known->bus != UNSET && other->bus == known->bus &&
		    other->address == known->address && strcmp(other->node, known->node) != 0)
			fail("%s is on the same expander, and would stop too",
			     describe_known_display(other));
	if (known->board == MCP23008 || known->board == MCP23017)
		refuse_spare_outputs(known);
}

/* @node is the path of a GPIO chip's node, within the device tree. */
static bool is_lent_gpio(const struct known_display *known, const char *node, int gpio)
{
	char header[PATH_MAX];

	for_each_wire(wire, &known->wiring)
		if (wire->pin == gpio && !strcmp(wire->chip, node))
			return true;
	read_small_file(header, sizeof(header), DEVICE_TREE "/__symbols__/gpio");
	for (int i = 0; i < inventory.config.nr_neighbours && !strcmp(node, header); i++)
		if (!strcmp(inventory.config.neighbours[i].overlay, KEYS_OVERLAY) &&
		    neighbour_uses(&inventory.config.neighbours[i], gpio))
			return true;
	return false;
}

/* A pin that a program has exported stays claimed after it. Those that were lent are freed. */
static void unexport_gpios(const struct known_display *known)
{
	char link[PATH_MAX], node[PATH_MAX], number[16];
	glob_t chips = {};

	glob(SYSFS_GPIO "/gpiochip*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc; i++) {
		long base = strtol(chips.gl_pathv[i] + strlen(SYSFS_GPIO "/gpiochip"), NULL, 10);

		snprintf(link, sizeof(link), "%s/device/of_node", chips.gl_pathv[i]);
		if (!realpath(link, node))
			continue;
		for (int gpio = 0; gpio <= MAX_PIN; gpio++) {
			snprintf(number, sizeof(number), "%ld", base + gpio);
			if (exists(SYSFS_GPIO "/gpio%s", number) &&
			    is_lent_gpio(known, node + strlen(DEVICE_TREE), gpio))
				write_small_file(number, SYSFS_GPIO "/unexport");
		}
	}
	globfree(&chips);
}

static _Noreturn void fail_to_return(const struct known_display *known)
{
	if (known->bus == UNSET || known->bus != header_bus() ||
	    chip_answers(known->bus, known->address))
		fail("the bus of %s is not back, and its text is kept. A program may still have its "
		     "pins, or its chip may not answer. " LOAN_REMEDY,
		     known->device, known->device);
	fail("the bus of %s is not back, as its chip does not answer. Some libraries, such as "
	     "bcm2835, leave GPIOs %d and %d as inputs. Run 'pinctrl set %d,%d a0' as root, or else "
	     "check the wires. " LOAN_REMEDY, known->device, SDA_GPIO, SCL_GPIO, SDA_GPIO, SCL_GPIO,
	     known->device);
}

static struct known_display find_display(const char *path)
{
	struct display display;
	struct known_display known;

	require_own_module();
	display_open(&display, path, O_RDONLY | O_CLOEXEC);
	known = known_display_of(&display);
	if (!*known.node)
		fail("the display's wiring cannot be seen from here; a container needs /sys");
	if (!is_away(&display))
		refuse_a_shared_chip(&known);
	if (!journal_open(known.device))
		fail("%s cannot be taken now: %s", known.device,
		     is_away(&display) ? away_reason(&display) : "another lcdctl is about to");
	device_close(&display);
	return known;
}

static int command_lend(const struct request *request)
{
	char name[NAME_MAX];
	struct known_display known;
	bool resumes;
	int status, child;

	if (geteuid())
		fail("lend stops and starts a driver; run it with sudo");
	take_inventory(&inventory);
	hold_signals();
	known = find_display(request->device);
	atexit(journal_close);
	loan_begin(known.device);

	/* A setup that was killed may have left its trial on the pins. */
	resumes = journal_length();
	if (journal_is_setup() && journal_undo(0))
		journal_cut(0);
	loan_take_display(&known);
	loan_take_helpers(&known, true);
	loan_take_chip(&known);
	/* This loads i2c-dev, which the program cannot do without root. */
	if (known.bus != UNSET)
		close(open_chip(known.bus, known.address));

	status = run_borrower(request->argv, !resumes);
	child = find_child_on_bus(known.bus, name);
	if (child)
		fail("the bus of %s is not back, as the command has left %s (process %d) on it. "
		     LOAN_REMEDY, known.device, name, child, known.device);
	unexport_gpios(&known);
	if (!loan_undo())
		fail_to_return(&known);
	return status;
}

const struct command lend_command = {
	"lend", "COMMAND...", "run a program that drives the pins or the bus itself",
	"sudo lcdctl lend ./lesson --fast",
	.min_operands = 1, .max_operands = INT_MAX, .takes_the_rest = true,
	.run_alone = command_lend,
};
