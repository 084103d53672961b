// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stops the next task that calls a function from the driver, as if it had been preempted
 * there. This provokes the races that otherwise need a second CPU. Writing a function's name
 * to the file "pause" sets the trap, writing a newline ends it, and "paused" says if it holds.
 * It finds the caller in arm64's link register, so other machines go without it.
 */

#include <linux/debugfs.h>
#include <linux/kallsyms.h>
#include <linux/kprobes.h>
#include <linux/module.h>
#include <linux/ptrace.h>
#include <linux/string.h>

#include "model.h"

static char name[KSYM_NAME_LEN];
static struct kprobe probe;
static bool is_set, paused;

/* Takes the place of the function, with its arguments still in their registers. */
static long wait_then_call(long a, long b, long c, long d, long e, long f)
{
	long (*function)(long, long, long, long, long, long) = (void *)probe.addr;

	while (READ_ONCE(paused))
		model_sleep(1000);
	return function(a, b, c, d, e, f);
}

static bool is_in_driver(unsigned long address)
{
	static char symbol[KSYM_SYMBOL_LEN];

	sprint_symbol(symbol, address);
	return strstr(symbol, "[gpiolcd]");
}

static int divert(struct kprobe *unused, struct pt_regs *regs)
{
	if (paused || !is_set || !is_in_driver(procedure_link_pointer(regs)))
		return 0;
	paused = true;
	instruction_pointer_set(regs, (unsigned long)wait_then_call);
	return 1;
}

static ssize_t pause_write(struct file *file, const char __user *buf, size_t count, loff_t *offset)
{
	loff_t start = 0;
	int err;

	if (is_set) {
		is_set = false;
		unregister_kprobe(&probe);
		WRITE_ONCE(paused, false);
	}
	memset(name, 0, sizeof(name));
	err = simple_write_to_buffer(name, sizeof(name) - 1, &start, buf, count);
	if (err < 0 || !*strim(name))
		return err;

	probe = (struct kprobe) { .symbol_name = name, .pre_handler = divert };
	err = register_kprobe(&probe);
	is_set = !err;
	return err ?: count;
}

static const struct file_operations pause_fops = {
	.owner = THIS_MODULE,
	.write = pause_write,
};

void pause_register(void)
{
	debugfs_create_file("pause", 0200, model_debugfs, NULL, &pause_fops);
	debugfs_create_bool("paused", 0400, model_debugfs, &paused);
}
