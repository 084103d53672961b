// SPDX-License-Identifier: GPL-2.0-only
/* A framebuffer that has nothing to do with the panel, and can be blanked. */

#include <linux/fb.h>

#include "model.h"

static int blank(int mode, struct fb_info *info)
{
	return 0;
}

static const struct fb_ops ops = {
	.owner = THIS_MODULE,
	.fb_blank = blank,
};

int screen_register(struct device *dev)
{
	struct fb_info *info = framebuffer_alloc(0, dev);

	if (!info)
		return -ENOMEM;
	info->fbops = &ops;
	return register_framebuffer(info);
}
