// SPDX-License-Identifier: GPL-2.0-only
/* Starts and stops a display on a backpack, with no device tree. */

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "attach.h"
#include "board/i2c.h"
#include "board/log.h"
#include "board/overlays.h"
#include "inherit.h"
#include "setup.h"

#define I2C_DRIVER	"/sys/bus/i2c/drivers/gpiolcd"

static void describe_text(const struct parameter_fact *fact, const char *text, FILE *out)
{
	fprintf(out, " %s=", fact->property);
	/* The driver reads the same backslash escapes as the firmware. */
	for (; *text; text++)
		fprintf(out, isspace((u8)*text) ? "\\x%02x" : "%c", *text);
}

static void describe_parameter(const struct parameter_fact *fact,
			       const struct parameters *parameters, FILE *out)
{
	int number;

	if (fact->kind == CHOICE || fact->kind == MESSAGE) {
		if (parameters_get(parameters, fact->name))
			describe_text(fact, parameters_get(parameters, fact->name), out);
		return;
	}
	number = parameters_number(parameters, fact->name,
				   fact->kind == PIN ? fact->port : fact->usual ?: UNSET);
	if (number == UNSET || (fact->kind == FLAG && !number))
		return;
	if (fact->kind == FLAG)
		fprintf(out, " %s", fact->property);
	else if (fact[-1].property && !strcmp(fact[-1].property, fact->property))
		fprintf(out, ",%d", number);
	else
		fprintf(out, " %s=%d", fact->property, number);
}

char *describe_display(const struct parameters *parameters, bool whole)
{
	char *text = NULL;
	size_t size;
	FILE *out = open_text(&text, &size);

	for_each_fact(fact) {
		if (!fact->property ||
		    (!whole && (describes_the_wiring(fact->name) || fact->kind == MESSAGE)))
			continue;
		/* As in the overlay, the second E takes the place of R/W. */
		if (strcmp(fact->name, "pin_rw") != 0 || !parameters_get(parameters, "pin_en2"))
			describe_parameter(fact, parameters, out);
	}
	close_text(out);
	return text;
}

/* A chip from the device tree cannot be deleted or added, but a display can be attached. */
static bool is_in_tree(int bus, int address)
{
	return exists(I2C_DRIVER "/" CHIP_NAME "/of_node", bus, address);
}

bool detach_backpack(int bus, int address)
{
	char text[16];

	if (is_in_tree(bus, address)) {
		snprintf(text, sizeof(text), CHIP_NAME, bus, address);
		return write_small_file(text, I2C_DRIVER "/unbind") &&
		       write_small_file(text, I2C_DRIVER "/bind");
	}
	snprintf(text, sizeof(text), "%#x", address);
	return write_small_file(text, I2C_DEVICES "/i2c-%d/delete_device", bus);
}

bool start_backpack(int bus, int address, const char *description)
{
	bool added = !is_in_tree(bus, address);
	char text[32];
	int cause;

	snprintf(text, sizeof(text), BACKPACK_NAME " %#x", address);
	if (added && !write_small_file(text, I2C_DEVICES "/i2c-%d/new_device", bus))
		return false;
	if (write_small_file(description, I2C_DEVICES "/" CHIP_NAME "/display", bus, address))
		return true;
	cause = errno;
	if (added)
		detach_backpack(bus, address);
	errno = cause;
	return false;
}

void require_own_module(void)
{
	char loaded[32];

	read_small_file(loaded, sizeof(loaded), "/sys/module/gpiolcd/version");
	if (exists("/sys/module/gpiolcd") && strcmp(loaded, VERSION) != 0)
		fail("the gpiolcd module of another release is still loaded; reboot first");
}

void load_driver(void)
{
	if (!exists("/sys/module/gpiolcd") &&
	    !run_program((const char *[]) { "modprobe", "gpiolcd", NULL }))
		fail("the gpiolcd module does not load; 'lcdctl doctor' finds out why");
}

void explain_not_attached(int bus, int address)
{
	if (errno == ENXIO)
		complain("no backpack answers at addr=%#x on bus %d", address, bus);
	else if (errno == EBUSY)
		complain("addr=%#x on bus %d is in use", address, bus);
	else if (errno == EINVAL)
		complain("the driver refuses these parameters: %s",
			 log_last_complaint(NULL) ?: "'dmesg' names the wrong one");
	else
		complain("cannot add the backpack: %s%s", strerror(errno),
			 geteuid() ? "; use sudo" : "");
}

void check_attachable(int bus, int address)
{
	if (address > MAX_ADDRESS)
		usage_error("addr=%#x is not an I2C address", address);
	if (!exists(I2C_DEVICES "/i2c-%d", bus))
		fail("there is no I2C bus %d; " I2C_DEVICES " lists them", bus);
	load_driver();
	require_own_module();
	if (!exists(I2C_DRIVER))
		fail("the gpiolcd module was built for a kernel without I2C");
	if (exists(I2C_DEVICES "/" CHIP_NAME, bus, address) && !is_in_tree(bus, address))
		fail("addr=%#x on bus %d is in use", address, bus);
	log_skip_to_now();
}

bool find_attached(int bus, int address, char device[DEVICE_SIZE])
{
	char pattern[PATH_MAX];

	snprintf(pattern, sizeof(pattern), I2C_DEVICES "/" CHIP_NAME "/gpiolcd.*", bus, address);
	return find_device_file(pattern, device);
}

static int command_attach(const struct request *request)
{
	static struct parameters parameters;
	int address, bus = request->bus == UNSET ? header_bus() : request->bus;
	char device[DEVICE_SIZE], *description;

	for (int i = 0; i < request->argc; i++)
		parameters_add(&parameters, request->argv[i]);
	if (bus < 0)
		usage_error("no Raspberry Pi header's I2C bus is on; name a bus with --bus");
	address = parameters_number(&parameters, "addr", BACKPACK_ADDRESS);
	description = describe_display(&parameters, true);
	for_each_word(word, &parameters)
		if (!fact_of(word)->property && !parameter_is(word, "addr"))
			usage_error("'%s' is not a parameter of a backpack", word);

	check_attachable(bus, address);
	if (!start_backpack(bus, address, description)) {
		explain_not_attached(bus, address);
		exit(EXIT_FAILURE);
	}
	free(description);
	find_attached(bus, address, device);
	mend_device_file(device);
	puts(device);
	return EXIT_SUCCESS;
}

static void command_detach(const struct display *display, const struct request *request)
{
	struct known_display known = known_display_of(display);

	if (!is_attached(known.node))
		fail("%s comes from the device tree; remove its overlay instead", display->path);
	if (is_away(display))
		fail("%s is away, as %s", display->path, away_reason(display));
	if (!detach_backpack(known.bus, known.address))
		fail("cannot remove the backpack: %s%s", strerror(errno),
		     geteuid() ? "; use sudo" : "");
	mend_device_file(known.device);
	forget_unsaved(known.number);
}

const struct command attach_command = {
	"attach", "[PARAMETER]...", "start a backpack, with the parameters of gpiolcd-i2c",
	"sudo lcdctl attach --bus 1 addr=0x3f",
	.flags = FLAGS(&bus_flag),
	.max_operands = INT_MAX, .run_alone = command_attach,
};

const struct command detach_command = {
	"detach", "", "remove a backpack that was attached",
	"sudo lcdctl -d /dev/lcd1 detach",
	.access = READS, .run = command_detach,
};
