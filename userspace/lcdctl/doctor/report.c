// SPDX-License-Identifier: GPL-2.0-only
/*
 * The report that an owner pastes into an issue. It must hold nothing private: no text from
 * the screen, no comment from config.txt, no serial number and no host name.
 */

#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "board/header.h"
#include "board/log.h"
#include "board/pin_list.h"
#include "board/running.h"
#include "board/tree.h"
#include "doctor.h"
#include "findings.h"
#include "show/rom.h"
#include "show/show.h"

#define NAME_LETTERS	"abcdefghijklmnopqrstuvwxyz0123456789_"

static void print_system(void)
{
	char module[32], board[128];
	struct utsname system;

	uname(&system);
	read_small_file(module, sizeof(module), "/sys/module/gpiolcd/version");
	read_small_file(board, sizeof(board), DEVICE_TREE "/model");
	printf("lcdctl: " VERSION "\nloaded_module: %s\nkernel: %s %s\nboard: %s\n",
	       *module ? module : "none", system.release, system.machine,
	       *board ? board : "unknown");
}

static bool is_among(const char *value, const char *const *names)
{
	while (*names && strcmp(*names, value) != 0)
		names++;
	return *names;
}

/* Whether all of @word is known to be harmless, also for a shell. */
static bool is_harmless(const char *word)
{
	static const char *const truths[] = { "", "off", "on", "no", "yes", "false", "true", NULL };
	const char *value = strchr(word, '=') ? strchr(word, '=') + 1 : "";
	enum parameter_kind kind = fact_of(word)->kind;
	char *end;

	if (kind == CHOICE)
		return is_among(value, rom_names) || is_among(value, controller_names) ||
		       is_among(value, overflow_names);
	if (kind == TEXT)
		return !strstr(value, "..") && exists(DEVICE_TREE "/%s/.", value);
	if (kind == MESSAGE ||
	    (!kind && (!board_takes(word) || strspn(word, NAME_LETTERS) != strcspn(word, "="))))
		return false;
	strtol(value, &end, 0);
	return is_among(value, truths) || (isdigit((u8)*value) && !*end);
}

/* A word that we do not know may be the rest of a message, after a comma. */
static void print_word(const char *word)
{
	if (is_harmless(word))
		fputs(word, stdout);
	else if (fact_of(word)->name)
		printf("%s=...", fact_of(word)->name);
	else
		fputs("...", stdout);
}

static void print_config(const struct inventory *inventory)
{
	char word[PARAMETER_SIZE];

	printf("\nLines in config.txt:%s\n", !inventory->has_config ? " there is no such file" :
	       inventory->config.nr_lines ? "" : " none");
	for_each_own_line(line, &inventory->config) {
		const char *separator = line->opens ? "," : "";

		printf("  %s:%u: %s%s", line->file->path, line->number,
		       line->opens ? "dtoverlay=" : "dtparam=",
		       line->opens ? line->entry->overlay : "");
		for (const char *list = line->list; take_word(line, &list, word); separator = ",") {
			fputs(separator, stdout);
			print_word(word);
		}
		puts(line->entry->applies == NEVER ? "  (under a filter for another Pi)" : "");
	}
}

/* Takes over the settings that were changed through sysfs. */
static void take_settings(const struct display *display, struct parameters *parameters)
{
	char value[32];

	for_each_fact(fact)
		if (fact->attribute && read_small_file(value, sizeof(value), "%s/%s",
						       display->sysfs, fact->attribute) > 0)
			parameters_printf(parameters, "%s=%s", fact->name, value);
	set_number(parameters, "display_width", (int)display->info.columns, UNSET);
	set_number(parameters, "display_height", (int)display->info.rows, UNSET);
}

/* The driver has not read these pins, so they are given as the device tree has them. */
static void print_gpio_properties(const char *device)
{
	char pattern[PATH_MAX];
	u32 cells[MAX_CELLS];
	glob_t files = {};

	snprintf(pattern, sizeof(pattern), PLATFORM "/devices/%s/of_node/*-gpios", device);
	glob(pattern, 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		printf("%s:", strrchr(files.gl_pathv[i], '/') + 1);
		for (int at = 0, count = read_cells(cells, "", files.gl_pathv[i]); at < count; at++)
			printf(" %u", cells[at]);
		putchar('\n');
	}
	globfree(&files);
}

static void describe_node(const struct known_display *known, struct entry *entry)
{
	entry->board = known->board;
	running_parameters(known, &entry->parameters);
	if (known->board != GPIO)
		parameters_printf(&entry->parameters, "addr=0x%02x", known->address);
}

/* Stores the display in @entry. Returns false if there is no trace of one. */
static bool print_display(const char *path, const struct inventory *inventory, struct entry *entry)
{
	struct display display;
	char name[DEVICE_SIZE];

	putchar('\n');
	if (is_our_display(path)) {
		struct known_display known;

		display_open(&display, path, O_RDONLY | O_CLOEXEC);
		print_settings(&display);
		printf("windows: %u\n", open_windows(&display).count);
		known = known_display_of(&display);
		describe_node(&known, entry);
		take_settings(&display, &entry->parameters);
		device_close(&display);
		return true;
	}

	printf("device: %s, which does not run\n", path);
	for_each_known(known, inventory) {
		snprintf(name, sizeof(name), "/dev/lcd%.0d", known->number);
		if (strcmp(name, path) != 0)
			continue;
		print_wiring(known);
		if (known->entry) {
			*entry = *known->entry;
		} else {
			print_gpio_properties(known->node);
			describe_node(known, entry);
		}
		return true;
	}
	return false;
}

static bool is_for_demo(const struct entry *entry, const char *word)
{
	static const char *const left_out[] = {
		"display_width", "display_height", "rom", "i2c-path",
	};

	for (size_t i = 0; i < ARRAY_SIZE(left_out); i++)
		if (parameter_is(word, left_out[i]))
			return false;
	return overlay_takes(entry->board, word) && !names_the_display(word);
}

static void print_demo_line(struct entry *entry)
{
	struct parameters *parameters = &entry->parameters;
	const char *separator = " PARAMS=";

	for (int i = parameters->count - 1; i >= 0; i--)
		if (!is_harmless(parameters->words[i]))
			parameters_remove(parameters, parameters->words[i]);
	/* The emulated board has only the GPIOs of a Raspberry Pi's header. */
	for_each_word(word, parameters)
		if (entry->board == GPIO && is_pin(word) &&
		    parameters_peek(parameters, word, 0) > LAST_HEADER_GPIO)
			remove_pins(parameters);
	/* With no pin named, the demo would add a light. */
	if (entry->board == GPIO && !parameters_get(parameters, "pin_rs"))
		parameters_printf(parameters, "pin_rs=%d", overlay_default_pin(GPIO, "pin_rs"));

	printf("\nThe same display in emulation:\nmake demo BOARD=%s SIZE=%dx%d ROM=%s",
	       entry->board == MCP23017 ? "plate" : board_names[entry->board],
	       parameters_peek(parameters, "display_width", 16),
	       parameters_peek(parameters, "display_height", 2),
	       parameters_get(parameters, "rom") ?: "a00");
	for_each_word(word, parameters) {
		if (is_for_demo(entry, word)) {
			printf("%s%s", separator, word);
			separator = ",";
		}
	}
	putchar('\n');
}

int print_report(const char *path)
{
	struct inventory inventory = {};
	static struct entry entry;
	bool is_known;
	int status;

	hide_users_text();
	take_inventory(&inventory);
	print_system();
	is_known = print_display(path, &inventory, &entry);
	print_config(&inventory);
	puts("\nThe driver's kernel log:");
	log_print();
	puts("\nFindings:");
	status = run_doctor(path, FOR_REPORT);
	if (is_known)
		print_demo_line(&entry);
	else
		puts("\nNo display is known. This builds the usual backpack in emulation:\n"
		     "make demo BOARD=pcf8574 SIZE=16x2");
	return status;
}
