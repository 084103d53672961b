// SPDX-License-Identifier: GPL-2.0-only
/* Any bytes as a chart file: an error has a true line, and a chart is one the driver takes. */

#include "formats/chart_file.h"
#include "fuzz.h"
#include "text/unicode.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct lcd_chart chart;
	struct chart_file file;

	if (chart_file_parse(&file, (const char *)data, size)) {
		require_line_of(file.line, data, size);
		return 0;
	}

	require(!lcd_chart_build(&chart, file.characters));
	require(lcd_rom_code(&chart.rom, ' ') == ' ');
	for (int code = 0; code < LCD_NR_CODES; code++) {
		u32 character = file.characters[code];

		require(!character || (lcd_rom_code(&chart.rom, character) >= 0 &&
				       file.characters[lcd_rom_code(&chart.rom, character)] ==
				       character));
	}
	return 0;
}
