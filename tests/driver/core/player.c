// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays the text cases for harness/player.py. Takes requests on standard input: a letter,
 * a 32-bit length and that many bytes. Each reply is a length and its bytes. The first
 * request must make a display.
 */

#include "sim.h"

static struct sim sim;

static void reply(const void *data, u32 size)
{
	fwrite(&size, sizeof(size), 1, stdout);
	fwrite(data, 1, size, stdout);
	fflush(stdout);
}

/* @data has the columns, the rows, and whether it is tall and whether split. */
static void new_display(const u8 *data)
{
	struct lcd_geometry geometry = {
		.columns = data[0], .rows = data[1], .tall = data[2], .split = data[3],
		.chips = data[0] > 20 && data[1] > 2 ? 2 : 1,
		.buffer_width = data[1] > 2 ? data[0] : 40,
	};

	sim_init(&sim, &geometry, &(struct lcd_settings) {});
}

static void serve(int request, u8 *data, u32 size)
{
	switch (request) {
	case 'n':
		new_display(data);
		break;
	case 'w':
		*data = -sim_write(&sim, data, size);
		size = 1;
		break;
	case 'c':
		lcd_terminal_finish(sim.terminal);
		lcd_terminal_init(sim.terminal, &sim.screen);
		break;
	case 'f':
		sim.terminal = &sim.terminals[*data % SIM_WRITERS];
		break;
	case 's':
		require(size <= sizeof(sim.screen.settings));
		memcpy(&sim.screen.settings, data, size);
		lcd_screen_configure(&sim.screen);
		break;
	case 't':
		sim_wait(&sim, strtoul((char *)data, NULL, 10));
		break;
	case 'r':
		size = lcd_view_print(&sim.view, &sim.screen, data);
		break;
	default:
		size = sizeof(sim.chips);
		memcpy(data, sim.chips, size);
	}
	sim_update(&sim);
	reply(data, size);
}

int main(void)
{
	static u8 data[1 << 16];
	int request;
	u32 size;

	while ((request = getchar()) != EOF) {
		require(fread(&size, sizeof(size), 1, stdin) == 1 && size < sizeof(data));
		require(fread(data, 1, size, stdin) == size);
		data[size] = 0;
		serve(request, data, size);
	}
	return EXIT_SUCCESS;
}
