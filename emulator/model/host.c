// SPDX-License-Identifier: GPL-2.0-only
/* What the tests need of the guest itself: a finer clock, and a busy workqueue. */

#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/workqueue.h>

#include "model.h"

static unsigned int cycles_per_ns;
module_param(cycles_per_ns, uint, 0);
MODULE_PARM_DESC(cycles_per_ns, "Time the pins by the CPU's cycles, if the kernel's clock is coarse");

#ifdef CONFIG_ARM64
static u64 cycles(void)
{
	if (!(read_sysreg(pmcntenset_el0) & BIT(31))) {
		write_sysreg(0, pmccfiltr_el0);
		write_sysreg(BIT(31), pmcntenset_el0);
		write_sysreg(read_sysreg(pmcr_el0) | 1, pmcr_el0);
	}
	return read_sysreg(pmccntr_el0);
}

u64 model_clock_ns(void)
{
	return cycles_per_ns ? NSEC_PER_SEC + cycles() / cycles_per_ns : ktime_get_ns();
}
#else
u64 model_clock_ns(void)
{
	return ktime_get_ns();
}
#endif

static unsigned long busy_until;

/* While this does not sleep, the work that is queued behind it on this CPU waits. */
static void keep_busy(struct work_struct *work)
{
	while (time_before(jiffies, READ_ONCE(busy_until)))
		cond_resched();
}

static DECLARE_WORK(busy_work, keep_busy);

static int set_busy_ms(void *unused, u64 ms)
{
	WRITE_ONCE(busy_until, jiffies + msecs_to_jiffies(ms));
	schedule_work(&busy_work);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(busy_fops, NULL, set_busy_ms, "%llu\n");

void host_init(void)
{
	debugfs_create_file_unsafe("workqueue_busy_ms", 0200, model_debugfs, NULL, &busy_fops);
}
