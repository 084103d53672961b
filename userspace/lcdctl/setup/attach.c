// SPDX-License-Identifier: GPL-2.0-only
/* Starts and stops a display on a backpack, with no device tree. */

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "attach.h"
#include "board/i2c.h"
#include "board/log.h"
#include "board/overlays.h"
#include "board/properties.h"
#include "inherit.h"

#define I2C_DRIVER	"/sys/bus/i2c/drivers/gpiolcd"

static void translate(const struct translation *translation,
		      const struct parameters *parameters, FILE *out)
{
	const char *text = parameters_get(parameters, translation->parameter);
	int number;

	if (translation->kind == TEXT || translation->kind == MESSAGE) {
		if (text)
			fprintf(out, " %s=", translation->property);
		/* The driver reads the same backslash escapes as the firmware. */
		for (; text && *text; text++)
			fprintf(out, isspace((u8)*text) ? "\\x%02x" : "%c", *text);
		return;
	}

	number = parameters_number(parameters, translation->parameter, translation->kind == PIN ?
				   overlay_default_pin(PCF8574, translation->parameter) :
				   translation->otherwise);
	if (translation->kind == FLAG) {
		if (number)
			fprintf(out, " %s", translation->property);
	} else if (number != UNSET && translation->property) {
		fprintf(out, " %s=%d", translation->property, number);
	} else if (number != UNSET) {
		fprintf(out, ",%d", number);
	}
}

/* The text for the backpack's display attribute. The caller frees it. */
static char *describe(const struct parameters *parameters)
{
	struct parameters left = *parameters;
	char *text = NULL;
	size_t size;
	FILE *out = open_text(&text, &size);

	for_each_translation(translation) {
		const char *name = translation->parameter;

		/* As in the overlay, the second E takes the place of R/W. */
		if (strcmp(name, "pin_rw") != 0 || !parameters_get(parameters, "pin_en2"))
			translate(translation, parameters, out);
		parameters_remove(&left, name);
	}
	close_text(out);

	parameters_remove(&left, "addr");
	if (left.count)
		usage_error("'%s' is not a parameter of a backpack", left.words[0]);
	return text;
}

/* Such a chip cannot be deleted or added, but takes a display all the same. */
static bool is_in_tree(int bus, int address)
{
	return exists(I2C_DRIVER "/%d-%04x/of_node", bus, address);
}

bool detach_backpack(int bus, int address)
{
	char text[16];

	if (is_in_tree(bus, address)) {
		snprintf(text, sizeof(text), "%d-%04x", bus, address);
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
	if (write_small_file(description, I2C_DEVICES "/%d-%04x/display", bus, address))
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

static _Noreturn void fail_to_attach(int bus, int address)
{
	const char *complaint;

	/* The module of 1.1.0 does not even bind to a silent chip. */
	if (errno == ENXIO || errno == ENOENT)
		fail("no backpack answers at addr=%#x on bus %d", address, bus);
	if (errno == EBUSY)
		fail("addr=%#x on bus %d is in use", address, bus);
	if (errno == EINVAL) {
		require_own_module();
		complaint = log_last_complaint(NULL);
		fail("the driver refuses these parameters: %s",
		     complaint ? complaint : "'dmesg' names the wrong one");
	}
	fail("cannot add the backpack: %s%s", strerror(errno), geteuid() ? "; use sudo" : "");
}

void attach_backpack(int bus, const struct parameters *parameters, char device[DEVICE_SIZE])
{
	int address = parameters_number(parameters, "addr", BACKPACK_ADDRESS);
	char *description = describe(parameters), text[PATH_MAX];

	if (address > MAX_ADDRESS)
		usage_error("addr=%#x is not an I2C address", address);
	if (!exists(I2C_DEVICES "/i2c-%d", bus))
		fail("there is no I2C bus %d; " I2C_DEVICES " lists them", bus);
	load_driver();
	if (!exists(I2C_DRIVER)) {
		require_own_module();
		fail("the gpiolcd module was built for a kernel without I2C");
	}

	if (exists(I2C_DEVICES "/%d-%04x", bus, address) && !is_in_tree(bus, address))
		fail("addr=%#x on bus %d is in use", address, bus);
	log_skip_to_now();
	if (!start_backpack(bus, address, description))
		fail_to_attach(bus, address);
	free(description);

	snprintf(text, sizeof(text), I2C_DEVICES "/%d-%04x/gpiolcd.*", bus, address);
	find_device_file(text, device);
}

int command_attach(const struct request *request)
{
	static struct parameters parameters;
	int bus = request->bus == UNSET ? header_bus() : request->bus;
	char device[DEVICE_SIZE];

	for (int i = 0; i < request->argc; i++)
		parameters_add(&parameters, request->argv[i]);
	if (bus < 0)
		usage_error("no Raspberry Pi header's I2C bus is on; name a bus with --bus");
	attach_backpack(bus, &parameters, device);
	puts(device);
	return EXIT_SUCCESS;
}

void command_detach(const struct display *display, const struct request *request)
{
	char link[PATH_MAX], chip[PATH_MAX], *end;
	int bus, number = 0;

	if (realpath(display->sysfs, link))
		number = (int)strtol(strrchr(link, '/') + strlen("/lcd"), NULL, 10);
	snprintf(link, sizeof(link), "%s/device/..", display->sysfs);
	if (!realpath(link, chip) || !exists("%s/display", chip))
		fail("%s comes from the device tree; remove its overlay instead", display->path);
	/* The chip's name is its bus and its address, as in 1-003f. */
	bus = (int)strtol(strrchr(chip, '/') + 1, &end, 10);
	if (!detach_backpack(bus, (int)strtol(end + 1, NULL, 16)))
		fail("cannot remove the backpack: %s%s", strerror(errno),
		     geteuid() ? "; use sudo" : "");
	forget_unsaved(number);
}
