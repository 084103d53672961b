/* SPDX-License-Identifier: GPL-2.0-only */
/* A time for driver/device/schedule.c. Here it counts milliseconds. */
#ifndef SHIM_KTIME_H
#define SHIM_KTIME_H

typedef long long ktime_t;

#define KTIME_MAX		LLONG_MAX
#define ktime_after(one, other)	((one) > (other))
#define ktime_add_ms(time, ms)	((time) + (ms))
#define ktime_set(seconds, ns)	((seconds) * 1000LL)
#define ktime_to_ms(time)	(time)
#define ms_to_ktime(ms)		((ktime_t)(ms))

#endif
