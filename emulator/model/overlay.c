// SPDX-License-Identifier: GPL-2.0-only
/* A debugfs file that applies the overlay written to it until it is closed. */

#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "model.h"

static ssize_t overlay_write(struct file *file, const char __user *buf,
			     size_t count, loff_t *offset)
{
	void *blob = memdup_user(buf, count);
	int err, changeset = 0;

	if (IS_ERR(blob))
		return PTR_ERR(blob);
	err = of_overlay_fdt_apply(blob, count, &changeset, NULL);
	file->private_data = (void *)(long)changeset;
	kfree(blob);
	return err ?: count;
}

static int overlay_release(struct inode *inode, struct file *file)
{
	int changeset = (long)file->private_data;

	WARN_ON(of_overlay_remove(&changeset));
	return 0;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
	.release = overlay_release,
};

void overlay_register(void)
{
	debugfs_create_file("overlay", 0200, model_debugfs, NULL, &overlay_fops);
}
