/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_SURVEY_H
#define LCDCTL_SURVEY_H

#include "board/pin_list.h"
#include "trial.h"

/* Takes a size such as "20x4". Returns false if it is none. */
bool set_size(struct parameters *parameters, const char *size);

/*
 * Each of these shows test pages, asks what they look like, and leaves @trial
 * running with the answer in its entry. What @request has settled is not asked.
 */
/* survey_wiring.c: returns false if the user has seen no text. */
bool survey_wiring(struct trial *trial, const struct request *request);
void survey_size(struct trial *trial, const struct request *request);
void survey_rom(struct trial *trial, const struct request *request);

/* If no trial can run, the size and the ROM come from the flags, a question and the defaults. */
void survey_blind(struct trial *trial, const struct request *request);

#endif
