// SPDX-License-Identifier: GPL-2.0-only
/* Walks from the device tree to the glass, and says what to do at each fault. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "board/i2c.h"
#include "board/inventory.h"
#include "doctor.h"
#include "findings.h"
#include "module.h"
#include "show/show.h"

static void explain_dead_bus(const struct known_display *wiring)
{
	if (wiring->bus == UNSET) {
		found_problem("Check its power and its wires.", "The expander does not answer.");
		return;
	}
	found_problem("Check its power, SDA and SCL. If it has another address, correct the\n"
		      "         overlay's addr, or run 'sudo lcdctl setup'.",
		      "The expander does not answer at 0x%02x.", wiring->address);
	if (check_bus_pins(wiring->bus))
		name_backpacks(wiring->bus);
}

static bool check_presence(const struct display *display)
{
	char remedy[PATH_MAX];

	snprintf(remedy, sizeof(remedy), LOAN_REMEDY, display->path);
	return !is_away(display) ||
	       found_problem(away_process(display) ?
			     "Its text is kept, and shows when that process ends. If you have stopped\n"
			     "         the process with Ctrl-Z, 'fg' lets it go on." : remedy,
			     "%s is away, as %s.", display->path, away_reason(display));
}

static void explain_busy(const struct known_display *wiring)
{
	found_note("The driver holds %s. A program that drives the display itself\n"
		   "         may get \"Device or resource busy\". It may also get no error, and\n"
		   "         then it and the driver garble each other's text. Start a Python\n"
		   "         program with 'python3 -m gpiolcd.run PROGRAM'. For LCDd, set\n"
		   "         Driver=gpiolcd. Start any other with 'sudo lcdctl lend -- COMMAND'.\n"
		   "         Documentation/programs.md says which programs need that.",
		   wiring->bus == UNSET ? "the pins" : "the chip");
}

static void name_lines(__u32 lines, const char *fault)
{
	for (int line = 0; line < 8; line++)
		if (lines >> line & 1)
			found_problem("Check its wire and its solder joints.",
				      "Data line DB%d (module pin %d) is %s.", line,
				      line + 7, fault);
}

/* Runs the driver's own test, which needs read-back. With that, the owner allows reading. */
static enum verdict run_self_test(const struct display *display)
{
	__u32 all = display->info.bus_width == 8 ? 0xff : 0xf0;
	struct gpiolcd_self_test test;
	int fd;

	if (!(display->info.features & GPIOLCD_FEATURE_READ_BACK)) {
		puts("skipped  The wiring cannot be tested without read-back.");
		return MODULE_UNTESTED;
	}
	fd = open(display->path, O_WRONLY | O_CLOEXEC);
	if (fd < 0 || ioctl(fd, GPIOLCD_SELF_TEST, &test)) {
		printf("skipped  The self-test cannot run: %s.\n", strerror(errno));
		close(fd);
		return MODULE_UNTESTED;
	}
	fsync(fd);
	close(fd);
	if (test.passed) {
		found_good("The controller passes the self-test.");
		return MODULE_SOUND;
	}
	if ((test.stuck_low | test.stuck_high | test.open) == all) {
		found_problem("Check its power (pins 1 and 2), and RS, R/W and E (4 to 6).",
			      "The panel does not answer.");
	} else if (!(test.stuck_low | test.stuck_high | test.open)) {
		found_problem("Look for data lines that are swapped or touch, or raise exec_us.",
			      "The panel answers, but not with what was written.");
	} else {
		name_lines(test.stuck_low, "stuck low, or open");
		name_lines(test.stuck_high, "stuck high, or open");
		name_lines(test.open, "open");
	}
	return MODULE_FAULTY;
}

static enum verdict check_module(const struct display *display, const struct known_display *wiring)
{
	enum verdict verdict = MODULE_UNTESTED;
	bool bus_works = !fsync(display->fd);

	if (bus_works)
		found_good("The bus takes what is sent.");
	/* The driver takes some shorts for a dead expander. */
	if (bus_works || (wiring->bus != UNSET && chip_answers(wiring->bus, wiring->address)))
		verdict = examine_display(display, wiring);
	if (verdict != MODULE_FAULTY && !bus_works) {
		explain_dead_bus(wiring);
		return MODULE_FAULTY;
	}
	if (verdict == MODULE_SILENT && display->info.features & GPIOLCD_FEATURE_READ_BACK) {
		found_problem("If R/W is tied to ground, remove that parameter.",
			      "read_back is set, but the module does not answer.");
		return MODULE_FAULTY;
	}
	return verdict == MODULE_UNTESTED ? run_self_test(display) : verdict;
}

static bool check_switches(const struct display *display)
{
	struct gpiolcd_mode mode;
	char lit[4], idle[16];

	display_ioctl(display, GPIOLCD_GET_MODE, &mode);
	if (!(mode.flags & GPIOLCD_MODE_DISPLAY))
		return found_problem("Run 'lcdctl display on'.", "The display is switched off.");

	if (display->info.controller == GPIOLCD_CONTROLLER_WS0010 &&
	    display->info.rom == GPIOLCD_ROM_A02)
		found_note("A WS0010 has no table like a02, so accents are wrong: "
			   "use rom=western.");
	if (open_windows(display).count)
		found_note("Windows cover some of the screen: see 'lcdctl info'.");
	read_small_file(idle, sizeof(idle), "%s/idle_timeout_sec", display->sysfs);
	if (strcmp(idle, "0") != 0)
		found_note("The display goes dark after %s s without a change.", idle);
	if (read_small_file(idle, sizeof(idle), "%s/light_timeout_sec", display->sysfs) > 0 &&
	    strcmp(idle, "0") != 0)
		found_note("The light goes off after %s s without a change.", idle);
	read_small_file(lit, sizeof(lit), "%s/backlight", display->sysfs);
	if (lit[0] == '0')
		found_note("The light is off, and a blue or black module needs it:\n"
			   "         run 'lcdctl backlight on'.");
	return true;
}

static void advise_on_looks(enum verdict verdict, bool in_setup)
{
	printf("\n%s %s\n", verdict == MODULE_SOUND ? "Software can see no fault in the display." :
	       "Software cannot see what the module does.", in_setup ?
	       "Go by what you have seen, and then\nrun 'sudo lcdctl setup' again:" :
	       "Run 'lcdctl print Hello' and look:");
	puts("  Nothing, or every cell solid: turn the contrast trimmer, which feeds pin 3.\n"
	     "  No light: check the jumper at a backpack's edge, or the module's pins 15 and 16.");
	if (verdict != MODULE_SOUND)
		puts("  Only the first row solid: no command arrives. Check RS, E and the data\n"
		     "    lines, and that R/W (pin 5) is on ground or on a named GPIO.\n"
		     "  Wrong characters: check the order of the data lines.");
	if (in_setup)
		puts("  An RC1604A needs --controller=rw1063, and an OLED --controller=ws0010.");
	else
		puts("  Lost or garbled text: run 'sudo lcdctl setup', which tries slower times.\n"
		     "  Only accents wrong: run 'lcdctl rom'.");
}

int run_doctor(const char *path, enum audience audience)
{
	struct display display;
	enum verdict verdict;
	struct known_display wiring;
	bool will_boot;
	int nr_lines;

	if (audience != FOR_SETUP && !check_device_file(path))
		return EXIT_FAILURE;
	/* Opening it for writing would clear a boot message. */
	display_open(&display, path, O_RDONLY | O_CLOEXEC);
	if (!check_presence(&display))
		return EXIT_FAILURE;
	wiring = known_display_of(&display);
	/* A fault here leaves the display running, so the other checks go on. */
	will_boot = check_config(&nr_lines);
	will_boot &= check_properties(wiring.node);
	verdict = check_module(&display, &wiring);
	if (verdict == MODULE_FAULTY || !check_switches(&display))
		return EXIT_FAILURE;
	if (audience == FOR_OWNER)
		explain_busy(&wiring);
	if (audience != FOR_REPORT)
		advise_on_looks(verdict, audience == FOR_SETUP);
	return will_boot ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int command_doctor(const struct request *request)
{
	return request->report ? print_report(request->device) :
				 run_doctor(request->device, FOR_OWNER);
}

static const struct flag report_flag = {
	"report", NULL, "print all that a report of a fault needs", take_switch, INTO(report),
};

const struct command doctor_command = {
	"doctor", "", "find out why nothing shows",
	"sudo lcdctl doctor --report",
	.flags = FLAGS(&report_flag),
	.run_alone = command_doctor,
};
