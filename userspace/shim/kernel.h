/* SPDX-License-Identifier: GPL-2.0-only */
/* What driver/text and driver/plan need of the kernel's headers on the host. */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/param.h>
#include <sys/types.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef unsigned long long u64;

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define BIT(number) (1UL << (number))
#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))
#define noinline __attribute__((__noinline__))
#define swap(a, b) do { __typeof__(a) other = (a); (a) = (b); (b) = other; } while (0)
#define min MIN
#define max MAX
#define min_t(type, a, b) MIN((type)(a), (type)(b))
#define clamp(value, low, high) MIN(MAX(value, low), high)

#endif
