// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/gpiomem for the header, with the registers of a Raspberry Pi 4, so that the real
 * RPi.GPIO reaches the emulated pins. No page is ever mapped. Each access faults, and the
 * handler carries out the arm64 instruction that has caused it.
 */

#include <linux/miscdevice.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/ptrace.h>
#include <linux/sched/task_stack.h>
#include <linux/uaccess.h>

#include "model.h"

#define LAST_FUNCTION	0x08	/* three bits for each of ten pins; 1 is an output */
#define SET		0x1c
#define CLEAR		0x28
#define LEVEL		0x34
#define PULL		0xe4	/* two bits for each of sixteen pins; 1 pulls up */
#define LAST_PULL	0xe8

/* LDR and STR of 32 bits. */
#define TRANSFER_MASK	0xfe800000
#define TRANSFER	0xb8000000
#define IS_LOAD		BIT(22)
#define ZERO_REGISTER	31

struct gpiomem {
	struct miscdevice misc;
	struct model *model;
};

/* A register with a field of @width bits for each pin from @first on, which is 1 or 0. */
static u32 spread(u32 pins, unsigned int first, unsigned int width)
{
	unsigned int i;
	u32 fields = 0;

	for (i = 0; i < 32 / width; i++)
		fields |= (pins >> (first + i) & 1) << i * width;
	return fields;
}

/* Returns @pins, with those from @first on set where their field is 1. */
static u32 gather(u32 pins, u32 fields, unsigned int first, unsigned int width)
{
	unsigned int i;

	for (i = 0; i < 32 / width; i++) {
		pins &= ~BIT(first + i);
		if ((fields >> i * width & (BIT(width) - 1)) == 1)
			pins |= BIT(first + i);
	}
	return pins;
}

static u32 load(struct model *model, unsigned int offset)
{
	if (offset <= LAST_FUNCTION)
		return spread(~model->header_inputs, offset / 4 * 10, 3);
	if (offset >= PULL && offset <= LAST_PULL)
		return spread(model->header_pull_ups, (offset - PULL) * 4, 2);
	return offset == LEVEL ? header_sense(model) : 0;
}

static void store(struct model *model, unsigned int offset, u32 value)
{
	if (offset == CLEAR && model->header_levels & value && model->nr_falls < MAX_FALLS) {
		model->falls[model->nr_falls].fallen = model->header_levels & value;
		model->falls[model->nr_falls++].levels = model->header_levels;
	}
	if (offset <= LAST_FUNCTION)
		model->header_inputs = ~gather(~model->header_inputs, value, offset / 4 * 10, 3);
	else if (offset >= PULL && offset <= LAST_PULL)
		model->header_pull_ups = gather(model->header_pull_ups, value,
						(offset - PULL) * 4, 2);
	else if (offset == SET)
		model->header_levels |= value;
	else if (offset == CLEAR)
		model->header_levels &= ~value;
	wires_drive(model, model->header_levels, model->header_inputs);
}

static vm_fault_t gpiomem_fault(struct vm_fault *fault)
{
	struct gpiomem *gpiomem = container_of(fault->vma->vm_private_data, struct gpiomem, misc);
	unsigned int offset = offset_in_page(fault->real_address), number;
	struct pt_regs *regs = task_pt_regs(current);
	struct model *model = gpiomem->model;
	unsigned long flags;
	u32 code;

	if (copy_from_user_nofault(&code, (void __user *)regs->pc, sizeof(code)) ||
	    (code & TRANSFER_MASK) != TRANSFER)
		return VM_FAULT_SIGBUS;
	number = code & ZERO_REGISTER;
	raw_spin_lock_irqsave(&model->lock, flags);
	if (code & IS_LOAD)
		pt_regs_write_reg(regs, number, load(model, offset));
	else
		store(model, offset, pt_regs_read_reg(regs, number));
	raw_spin_unlock_irqrestore(&model->lock, flags);
	regs->pc += sizeof(code);
	return VM_FAULT_NOPAGE;
}

static const struct vm_operations_struct gpiomem_vm_ops = {
	.fault = gpiomem_fault,
};

static int gpiomem_mmap(struct file *file, struct vm_area_struct *vma)
{
	vma->vm_private_data = file->private_data;
	vma->vm_ops = &gpiomem_vm_ops;
	return 0;
}

static const struct file_operations gpiomem_fops = {
	.owner = THIS_MODULE,
	.mmap = gpiomem_mmap,
};

static void unregister(void *misc)
{
	misc_deregister(misc);
}

int gpiomem_register(struct device *dev, struct model *model)
{
	struct gpiomem *gpiomem = devm_kzalloc(dev, sizeof(*gpiomem), GFP_KERNEL);

	if (!gpiomem)
		return -ENOMEM;
	gpiomem->model = model;
	gpiomem->misc.minor = MISC_DYNAMIC_MINOR;
	gpiomem->misc.name = "gpiomem";
	gpiomem->misc.mode = 0666;
	gpiomem->misc.fops = &gpiomem_fops;
	return misc_register(&gpiomem->misc) ?:
	       devm_add_action_or_reset(dev, unregister, &gpiomem->misc);
}
