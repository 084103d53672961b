// SPDX-License-Identifier: GPL-2.0-only
/* Setup starts from the parameters that a display has, wherever those were given. */

#include <unistd.h>

#include "board/running.h"
#include "inherit.h"

/* The parameters of a setup that was not saved. They last as long as its display. */
#define UNSAVED		"/run/gpiolcd-lcd%d.parameters"

void inherit_parameters(const struct known_display *known, struct entry *entry)
{
	char unsaved[MAX_PARAMETERS * PARAMETER_SIZE];

	entry->board = known->board;
	if (*known->device &&
	    read_small_file(unsaved, sizeof(unsaved), UNSAVED, known->number) >= 0) {
		parameters_add(&entry->parameters, unsaved);
	} else if (known->entry) {
		entry->board = known->entry->board;
		entry->parameters = known->entry->parameters;
	} else {
		running_parameters(known, &entry->parameters);
	}
}

void remember_unsaved(const struct entry *entry, int number)
{
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), UNSAVED, number);
	file = fopen(path, "we");
	if (!file)
		return;
	for_each_word(word, &entry->parameters)
		fprintf(file, "%s,", word);
	fclose(file);
}

void forget_unsaved(int number)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), UNSAVED, number);
	unlink(path);
}
