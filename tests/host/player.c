// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays the text cases for harness/player.py. Takes columns, rows and the tall and
 * split flags as arguments, then requests on standard input: a letter, a 32-bit
 * length and that many bytes. Each reply is a length and its bytes.
 */

#include "sim.h"

static struct sim sim;

static void reply(const void *data, u32 size)
{
	fwrite(&size, sizeof(size), 1, stdout);
	fwrite(data, 1, size, stdout);
	fflush(stdout);
}

static void serve(int request, u8 *data, u32 size)
{
	switch (request) {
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

int main(int argc, char **argv)
{
	struct lcd_geometry geometry = { .chips = 1 };
	struct lcd_settings settings = {};
	static u8 data[1 << 16];
	int request;
	u32 size;

	require(argc == 5);
	geometry.columns = strtoul(argv[1], NULL, 10);
	geometry.rows = strtoul(argv[2], NULL, 10);
	geometry.tall = *argv[3] == '1';
	geometry.split = *argv[4] == '1';
	geometry.buffer_width = geometry.rows > 2 ? geometry.columns : 40;
	sim_init(&sim, &geometry, &settings);

	while ((request = getchar()) != EOF) {
		require(fread(&size, sizeof(size), 1, stdin) == 1 && size < sizeof(data));
		require(fread(data, 1, size, stdin) == size);
		data[size] = 0;
		serve(request, data, size);
	}
	return EXIT_SUCCESS;
}
