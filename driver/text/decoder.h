/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_DECODER_H
#define GPIOLCD_DECODER_H

#include <linux/types.h>

#define LCD_UTF8_MAX	4

/* All zero is the start state. */
struct lcd_decoder {
	u8 held[LCD_UTF8_MAX];
	unsigned int nr_held;
};

/* Both return how many code points they stored in @out. @first opens the stream. */
unsigned int lcd_decode(struct lcd_decoder *decoder, u8 byte, bool first,
			u32 out[LCD_UTF8_MAX]);
unsigned int lcd_decode_flush(struct lcd_decoder *decoder,
			      u32 out[LCD_UTF8_MAX]);

/* Stores @character as UTF-8 at @text, and returns the end. */
u8 *lcd_encode(u8 *text, u32 character);

#endif
