// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes to code points: UTF-8, and Windows-1252 for every byte that is not
 * part of a valid sequence. The kernel's NLS helpers cannot resume a sequence
 * in the next write, and may not be built.
 */

#include "decoder.h"
#include "tables.h"

/* Lower bytes with the top bit set continue a sequence or are never valid. */
#define FIRST_LEAD	0xc2
#define LAST_LEAD	0xf4

static u32 from_windows_1252(u8 byte)
{
	if (byte >= 0x80 && byte < 0xa0)
		return lcd_windows_1252[byte - 0x80];
	return byte;
}

static unsigned int sequence_length(u8 lead)
{
	if (lead < 0xe0)
		return 2;
	return lead < 0xf0 ? 3 : 4;
}

static bool continues(const struct lcd_decoder *decoder, u8 byte)
{
	u8 lead = decoder->held[0];

	if ((byte & 0xc0) != 0x80 || lead > LAST_LEAD)
		return false;
	if (decoder->nr_held > 1)
		return true;

	/* The second byte shows overlong forms, surrogates and values beyond U+10FFFF. */
	switch (lead) {
	case 0xe0:
		return byte >= 0xa0;
	case 0xed:
		return byte < 0xa0;
	case 0xf0:
		return byte >= 0x90;
	case LAST_LEAD:
		return byte < 0x90;
	default:
		return true;
	}
}

static u32 take_sequence(struct lcd_decoder *decoder)
{
	u32 character = decoder->held[0] & (0x7f >> decoder->nr_held);
	unsigned int i;

	for (i = 1; i < decoder->nr_held; i++)
		character = character << 6 | (decoder->held[i] & 0x3f);
	decoder->nr_held = 0;
	return character;
}

unsigned int lcd_decode_flush(struct lcd_decoder *decoder,
			      u32 out[LCD_UTF8_MAX])
{
	unsigned int i;

	for (i = 0; i < decoder->nr_held; i++)
		out[i] = from_windows_1252(decoder->held[i]);
	decoder->nr_held = 0;
	return i;
}

unsigned int lcd_decode(struct lcd_decoder *decoder, u8 byte, bool first,
			u32 out[LCD_UTF8_MAX])
{
	unsigned int count;

	if (decoder->nr_held && continues(decoder, byte)) {
		decoder->held[decoder->nr_held++] = byte;
		if (decoder->nr_held < sequence_length(decoder->held[0]))
			return 0;
		out[0] = take_sequence(decoder);
		return 1;
	}

	count = lcd_decode_flush(decoder, out);
	/* A first FE or FF waits too: half a UTF-16 byte-order mark must not show. */
	if ((byte >= FIRST_LEAD && byte <= LAST_LEAD) || (first && byte >= 0xfe))
		decoder->held[decoder->nr_held++] = byte;
	else
		out[count++] = from_windows_1252(byte);
	return count;
}

u8 *lcd_encode(u8 *text, u32 character)
{
	unsigned int more = (character >= 0x80) + (character >= 0x800) +
			    (character >= 0x10000);

	*text++ = (more ? 0xff80 >> more : 0) | character >> (6 * more);
	while (more--)
		*text++ = 0x80 | (character >> (6 * more) & 0x3f);
	return text;
}
