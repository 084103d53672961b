// SPDX-License-Identifier: GPL-2.0-only
/*
 * A logic analyser on the module's pins. A write to the debugfs file "edges" starts it.
 * Reading that file gives a struct edge for each change, until the memory is full.
 */

#include <linux/sizes.h>
#include <linux/slab.h>

#include "model.h"

#define MAX_EDGES	SZ_512K

void analyser_note(struct model *model, u32 levels)
{
	struct edge *next = model->edges + model->nr_edges;

	if (!model->edges || model->nr_edges == MAX_EDGES ||
	    (model->nr_edges && next[-1].levels == levels))
		return;
	model->nr_edges++;
	*next = (struct edge) { model_now(model), levels, model->nr_edges == MAX_EDGES };
}

static ssize_t edges_write(struct file *file, const char __user *buf, size_t count, loff_t *offset)
{
	struct edge *edges = kvmalloc_array(MAX_EDGES, sizeof(*edges), GFP_KERNEL);
	struct model *model = file->private_data;
	unsigned long flags;

	if (!edges)
		return -ENOMEM;
	raw_spin_lock_irqsave(&model->lock, flags);
	if (!model->edges) {
		swap(model->edges, edges);
		analyser_note(model, model->levels);
	}
	raw_spin_unlock_irqrestore(&model->lock, flags);
	kvfree(edges);
	return count;
}

static ssize_t edges_read(struct file *file, char __user *buf, size_t count, loff_t *offset)
{
	struct model *model = file->private_data;

	return simple_read_from_buffer(buf, count, offset, model->edges,
				       READ_ONCE(model->nr_edges) * sizeof(*model->edges));
}

const struct file_operations analyser_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = edges_write,
	.read = edges_read,
};
