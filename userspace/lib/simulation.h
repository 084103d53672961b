/* SPDX-License-Identifier: GPL-2.0-only */
/* What display.c and keys.c call in the place of the kernel, for a simulated display. */
#ifndef LIB_SIMULATION_H
#define LIB_SIMULATION_H

#include "display.h"

struct simulation;

/* The one that gpiolcd_stand_in() has named, or NULL. */
struct simulation *standing_in(void);

/* These return as the system calls do. */
int simulation_open(struct display *display, struct simulation *simulation);
void simulation_close(struct display *display);
int simulation_ioctl(struct display *display, unsigned long command, void *argument);
ssize_t simulation_write(struct display *display, const void *bytes, size_t size);
ssize_t simulation_read(struct display *display, void *bytes, size_t size);

bool simulation_is_lit(const struct display *display);
long long simulation_now_us(const struct display *display);
/* As gpiolcd_next_key(), but the event gets no name. */
int simulation_next_key(struct display *display, int flags, int timeout_ms,
			struct gpiolcd_key_event *event);

/* keys.c: returns the key that has this name, or 0. */
int key_named(const char *name);
/* keys.c: whether a long press of @key is told apart. */
bool may_be_long(int key, int flags);
/* area.c: gpiolcd_open(), on @simulation unless that is NULL. */
struct gpiolcd *open_screen(const char *path, struct simulation *simulation);

#endif
