// SPDX-License-Identifier: GPL-2.0-only
/* The format is version 17 of the Devicetree Specification's. */

#include <endian.h>
#include <stdlib.h>

#include "dtb.h"

#define MAGIC		0xd00dfeed
#define HEADER_SIZE	40
#define NO_RESERVATIONS	16	/* zeros, which end an empty list */

enum token { BEGIN_NODE = 1, END_NODE, PROPERTY, END = 9 };

static void put_number(FILE *out, u32 number)
{
	number = htobe32(number);
	fwrite(&number, sizeof(number), 1, out);
}

static void put_padded(FILE *out, const void *bytes, size_t size)
{
	fwrite(bytes, 1, size, out);
	for (; size % 4; size++)
		fputc(0, out);
}

void dtb_begin(struct dtb *dtb)
{
	dtb->nodes = open_text(&dtb->node_bytes, &dtb->nodes_size);
	dtb->names = open_text(&dtb->name_bytes, &dtb->names_size);
	dtb_begin_node(dtb, "");
}

void dtb_begin_node(struct dtb *dtb, const char *name)
{
	put_number(dtb->nodes, BEGIN_NODE);
	put_padded(dtb->nodes, name, strlen(name) + 1);
}

void dtb_end_node(struct dtb *dtb)
{
	put_number(dtb->nodes, END_NODE);
}

void dtb_add(struct dtb *dtb, const char *name, const void *value, size_t size)
{
	put_number(dtb->nodes, PROPERTY);
	put_number(dtb->nodes, size);
	put_number(dtb->nodes, ftell(dtb->names));
	put_padded(dtb->nodes, value, size);
	fwrite(name, 1, strlen(name) + 1, dtb->names);
}

void dtb_add_string(struct dtb *dtb, const char *name, const char *value)
{
	dtb_add(dtb, name, value, strlen(value) + 1);
}

void dtb_add_number(struct dtb *dtb, const char *name, u32 value)
{
	value = htobe32(value);
	dtb_add(dtb, name, &value, sizeof(value));
}

static void put_header(const struct dtb *dtb, FILE *out)
{
	u32 nodes_at = HEADER_SIZE + NO_RESERVATIONS, names_at = nodes_at + dtb->nodes_size;
	const u32 header[(HEADER_SIZE + NO_RESERVATIONS) / 4] = {
		MAGIC, names_at + dtb->names_size, nodes_at, names_at, HEADER_SIZE,
		17, 16, 0, dtb->names_size, dtb->nodes_size,
	};

	for (size_t i = 0; i < ARRAY_SIZE(header); i++)
		put_number(out, header[i]);
}

void dtb_save(struct dtb *dtb, const char *path)
{
	FILE *out = fopen(path, "wb");

	if (!out)
		fail("%s: %s", path, strerror(errno));
	dtb_end_node(dtb);
	put_number(dtb->nodes, END);
	close_text(dtb->nodes);
	close_text(dtb->names);

	put_header(dtb, out);
	fwrite(dtb->node_bytes, 1, dtb->nodes_size, out);
	fwrite(dtb->name_bytes, 1, dtb->names_size, out);
	if (fclose(out))
		fail("%s: %s", path, strerror(errno));
	free(dtb->node_bytes);
	free(dtb->name_bytes);
}
