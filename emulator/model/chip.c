// SPDX-License-Identifier: GPL-2.0-only
/* The instruction set, from the datasheets of the supported modules. */

#include <linux/stddef.h>
#include <linux/string.h>

#include "chip.h"

/* The internal reset circuit. It does not touch CGRAM. */
void chip_reset(struct chip *chip)
{
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	memset((u8 *)chip + offsetof(struct chip, counter), 0,
	       offsetof(struct chip, keeps_counter) - offsetof(struct chip, counter));
	chip->eight_bits = true;
	chip->increment = true;
	chip->zeros = 0;
	chip->past_head = false;
	chip->font_table = 0;
	chip->graphics = false;
	chip->powered = !chip->ws0010;
}

static u8 *addressed(struct chip *chip)
{
	unsigned int offset = chip->counter & 0x3f;

	if (chip->in_cgram)
		return &chip->cgram[offset];
	if (!chip->two_lines)
		return chip->counter < 80 ? &chip->ddram[chip->counter] : NULL;
	return offset < 40 ? &chip->ddram[chip->counter / 0x40 * 40 + offset] : NULL;
}

static void fetch(struct chip *chip)
{
	const u8 *byte = addressed(chip);

	chip->data_register = byte ? *byte : 0xff;
}

static void count(struct chip *chip, bool up)
{
	u8 last = chip->two_lines ? 0x67 : 0x4f;
	u8 now = chip->counter;

	if (chip->in_cgram)
		chip->counter = (now + (up ? 1 : -1)) & 0x3f;
	else if (now == (up ? last : 0))
		chip->counter = up ? 0 : last;
	else if (chip->two_lines && now == (up ? 0x27 : 0x40))
		chip->counter = up ? 0x40 : 0x27;
	else
		chip->counter = (now + (up ? 1 : -1)) & 0x7f;
}

static void shift_display(struct chip *chip, bool left)
{
	chip->shift = (chip->shift + (left ? 1 : 79)) % 80;
}

static void shift_instruction(struct chip *chip, u8 code)
{
	if (chip->ws0010 && (code & 3) == 3) {
		chip->graphics = !!(code & 0x08);
		chip->powered = !!(code & 0x04);
	} else if (code & 0x08) {
		shift_display(chip, !(code & 0x04));
	} else {
		count(chip, code & 0x04);
		fetch(chip);
	}
}

static void function_set(struct chip *chip, u8 code)
{
	/* Hitachi allows it only at the head of a program, or with a change of width. */
	if (chip->strict && chip->past_head && chip->eight_bits == !!(code & 0x10))
		return;
	chip->past_head = false;

	/* A WS0010 that is in 4-bit mode stays there until it loses power. */
	if (!chip->ws0010 || chip->eight_bits)
		chip->eight_bits = !!(code & 0x10);
	chip->two_lines = !!(code & 0x08);
	chip->tall = !!(code & 0x04);
	if (chip->ws0010)
		chip->font_table = code & 3;
}

static void clear_or_home(struct chip *chip, bool clear)
{
	if (clear) {
		memset(chip->ddram, ' ', sizeof(chip->ddram));
		chip->increment = true;
	}
	if (!clear || !chip->keeps_counter)
		chip->counter = 0;
	chip->in_cgram = false;
	chip->shift = 0;
}

enum chip_work chip_instruction(struct chip *chip, u8 code)
{
	chip->past_head |= code >> 5 != 1;
	if (code >= 0x40) {
		chip->in_cgram = code < 0x80;
		chip->counter = code & (chip->in_cgram ? 0x3f : 0x7f);
		fetch(chip);
	} else if (code >= 0x20) {
		function_set(chip, code);
	} else if (code >= 0x10) {
		shift_instruction(chip, code);
	} else if (code >= 0x08) {
		chip->display = !!(code & 4);
		chip->underline = !!(code & 2);
		chip->blink = code & 1;
	} else if (code >= 0x04) {
		chip->increment = !!(code & 2);
		chip->shift_on_write = code & 1;
	} else if (code) {
		clear_or_home(chip, code == 1);
		return CHIP_LONG;
	}
	return CHIP_SHORT;
}

/* The data register keeps the value, so a read that follows is stale. */
enum chip_work chip_write(struct chip *chip, u8 value)
{
	u8 *byte = addressed(chip);

	if (byte)
		*byte = value;
	chip->data_register = value;
	count(chip, chip->increment);
	if (chip->shift_on_write && !chip->in_cgram)
		shift_display(chip, chip->increment);
	return byte ? CHIP_SHORT : CHIP_NO_SUCH_ADDRESS;
}

/* What follows once the data register has been read. */
enum chip_work chip_read(struct chip *chip)
{
	count(chip, chip->increment);
	fetch(chip);
	return CHIP_SHORT;
}

/*
 * One fall of E with DB7-DB0 at *@value. Returns true if it completes a
 * transfer, whose byte is then in *@value.
 */
bool chip_strobe(struct chip *chip, bool is_instruction, u8 *value)
{
	u8 nibble = *value >> 4;

	chip->zeros = is_instruction && !nibble ? chip->zeros + 1 : 0;
	if (chip->eight_bits)
		return true;

	/* After five zeros, a WS0010 takes the next nibble as a low one. */
	if (chip->ws0010 && chip->zeros >= 5)
		chip->half = false;

	chip->half = !chip->half;
	if (chip->half)
		chip->high_nibble = nibble;
	else
		*value = chip->high_nibble << 4 | nibble;
	return !chip->half;
}
