/* SPDX-License-Identifier: GPL-2.0-only */
/* A hash for driver/device/schedule.c, which only compares one result with the next. */
#ifndef SHIM_JHASH_H
#define SHIM_JHASH_H

static inline u32 jhash(const void *bytes, size_t size, u32 hash)
{
	for (size_t i = 0; i < size; i++)
		hash = hash * 31 + ((const u8 *)bytes)[i];
	return hash;
}

#define jhash2(words, count, hash)	jhash(words, (count) * sizeof(u32), hash)
#define jhash_3words(a, b, c, hash)	jhash2(((u32[]) { a, b, c }), 3, hash)
#define jhash_2words(a, b, hash)	jhash_3words(a, b, 0, hash)

#endif
