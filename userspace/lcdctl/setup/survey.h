/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_SURVEY_H
#define LCDCTL_SURVEY_H

#include "trial.h"

/* Adds @name=@value, but leaves out one that has the overlay's default @usual. */
void set_number(struct parameters *parameters, const char *name, int value, int usual);
/* Takes a list such as "rs=6,bl=none" as pin_rs and so on. Returns false if it is no list. */
bool set_pins(struct parameters *parameters, const char *list);
/* The same for a display that has pins. Those that the list gives to another line go. */
bool change_pins(struct parameters *parameters, const char *list);
void set_flag(struct parameters *parameters, const char *name, bool on);
/* Takes a size such as "20x4". Returns false if it is none. */
bool set_size(struct parameters *parameters, const char *size);

/*
 * Each of these shows test pages, asks what they look like, and leaves @trial
 * running with the answer in its entry. What @request has settled is not asked.
 */
/* Returns false if the user has seen no text with any pin map. */
bool survey_wiring(struct trial *trial, const struct request *request);
void survey_size(struct trial *trial, const struct request *request);
void survey_rom(struct trial *trial, const struct request *request);

/* Without a picture, size and ROM come from the flags, a question and the defaults. */
void survey_blind(struct trial *trial, const struct request *request);

#endif
