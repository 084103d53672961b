/* SPDX-License-Identifier: GPL-2.0-only */
/* An HD44780 without its timing. Also builds on the host. */
#ifndef MODEL_CHIP_H
#define MODEL_CHIP_H

#include <linux/types.h>

/* Only bytes, because emulator/harness/glass.py reads it as it lies in memory. */
struct chip {
	u8 ddram[80];
	u8 cgram[64];
	u8 counter;
	u8 in_cgram;
	u8 shift;		/* to the left */
	u8 increment;
	u8 shift_on_write;
	u8 display;
	u8 underline;
	u8 blink;
	u8 eight_bits;
	u8 two_lines;
	u8 tall;
	u8 half;		/* one nibble of a transfer has passed */
	u8 high_nibble;
	u8 data_register;	/* what the next read returns */

	u8 keeps_counter;	/* a clone whose Clear leaves the address alone */
	u8 ws0010;
	u8 zeros;		/* WS0010: zero nibbles in a row */
	u8 font_table;		/* WS0010 */
	u8 graphics;		/* WS0010 */
	u8 powered;		/* WS0010: the internal supply */
	u8 strict;		/* keeps Hitachi's rule for Function Set */
	u8 past_head;		/* it has had another instruction since */
	u8 unused[2];
};

enum chip_work {
	CHIP_SHORT,
	CHIP_LONG,
	CHIP_NO_SUCH_ADDRESS,
};

void chip_reset(struct chip *chip);
enum chip_work chip_instruction(struct chip *chip, u8 code);
enum chip_work chip_write(struct chip *chip, u8 value);
enum chip_work chip_read(struct chip *chip);
bool chip_strobe(struct chip *chip, bool is_instruction, u8 *value);

#endif
