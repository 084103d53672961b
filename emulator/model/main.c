// SPDX-License-Identifier: GPL-2.0-only
/* Binds the emulated modules to their device-tree nodes. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "model.h"

struct dentry *model_debugfs;

static bool backpack;
module_param(backpack, bool, 0);
MODULE_PARM_DESC(backpack, "Add an I2C bus with a backpack, without a device tree");

static const u32 usual_backpack[] = {
	LINE_RS, LINE_RW, LINE_E(0), LINE_LIGHT, BIT(4), BIT(5), BIT(6), BIT(7),
};

/* A module of the slowest kind, on a 4-bit bus, with power for some time. */
void model_reset(struct model *model)
{
	model->knobs = (struct knobs) {
		.execution_ns = 53000,
		.clear_ns = 2160000,
		.wired = 0xf0,
		.clock_hz = 100000,
	};
	memset(model->wires, 0, sizeof(model->wires));
	memcpy(model->wires, usual_backpack, sizeof(usual_backpack));
	model->header_levels = 0;
	model->header_inputs = ~0;
	model->header_pull_ups = 0;
	model->header_grounded = 0;
	memset(&model->counters, 0, sizeof(model->counters));
	memset(model->chips, 0, sizeof(model->chips));
	memset(model->timing, 0, sizeof(model->timing));
	model->latch = 0;
	model->inputs = DATA_LINES;
	model->levels = DATA_LINES;
	model->address_changed = 0;
	model->data_changed = 0;
	model->scripted_ns = 0;
	model->nr_history = 0;
	model->nr_posted = 0;
	pins_power_up(model, 0, false);
}

/* Without the slack that would let the kernel move the wake-up. */
void model_sleep(u32 microseconds)
{
	ktime_t end = ktime_add_us(ktime_get(), microseconds);

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

/* The time and the luck of one access to an expander. */
int model_access(struct model *model)
{
	struct knobs *knobs = &model->knobs;

	might_sleep();
	model->counters.waiting += !!knobs->stopped;
	while (READ_ONCE(knobs->stopped))
		model_sleep(1000);
	if (knobs->access_us)
		model_sleep(knobs->access_us);
	model->counters.transfers++;
	if (!knobs->failing)
		return 0;
	if (knobs->fail_after) {
		knobs->fail_after--;
		return 0;
	}
	knobs->failing--;
	if (!knobs->stall_ms)
		return -EIO;
	msleep(knobs->stall_ms);
	return -ETIMEDOUT;
}

static void free_records(void *data)
{
	struct model *model = data;

	kvfree(model->history);
	kvfree(model->edges);
}

static int model_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const char *expander = expander_names[PCF8574];
	struct model *model;
	int err;

	if (device_property_present(dev, "#pwm-cells"))
		return pwm_register(dev);
	if (device_property_present(dev, "framebuffer"))
		return screen_register(dev);

	model = devm_kzalloc(dev, sizeof(*model), GFP_KERNEL);
	if (!model)
		return -ENOMEM;
	model->history = kvmalloc_array(HISTORY_SIZE, sizeof(*model->history), GFP_KERNEL);
	if (!model->history)
		return -ENOMEM;
	err = devm_add_action_or_reset(dev, free_records, model);
	if (err)
		return err;

	raw_spin_lock_init(&model->lock);
	model_reset(model);
	platform_set_drvdata(pdev, model);
	err = control_register(dev, model);
	if (err)
		return err;
	if (IS_ENABLED(CONFIG_ARM64) && device_property_present(dev, "gpiomem"))
		err = gpiomem_register(dev, model);
	if (err)
		return err;

	device_property_read_string(dev, "expander", &expander);
	err = match_string(expander_names, NR_EXPANDERS, expander);
	if (err < 0)
		return err;
	model->expander.kind = err;
	expander_init(&model->expander);
	if (device_property_present(dev, "two-wire"))
		return two_wire_register(dev, model);
	if (device_property_present(dev, "gpio-controller"))
		return gpio_register(dev, model);
	return err == HC595 ? spi_bus_register(dev, model) : i2c_bus_register(dev, model);
}

/* No program is left to ask, so the last state goes to the console. */
static void model_shutdown(struct platform_device *pdev)
{
	struct model *model = platform_get_drvdata(pdev);
	struct snapshot snapshot;
	char prefix[32];

	if (!model)
		return;
	pins_snapshot(model, &snapshot);
	snprintf(prefix, sizeof(prefix), "%s at shutdown: ", dev_name(&pdev->dev));
	print_hex_dump(KERN_CRIT, prefix, DUMP_PREFIX_NONE, 32, 1, &snapshot,
		       sizeof(snapshot), false);
}

static int model_resume(struct device *dev)
{
	struct model *model = dev_get_drvdata(dev);
	unsigned long flags;

	if (model && model->knobs.loses_power) {
		raw_spin_lock_irqsave(&model->lock, flags);
		pins_power_up(model, 40000, true);
		raw_spin_unlock_irqrestore(&model->lock, flags);
	}
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(model_pm_ops, NULL, model_resume);

static const struct of_device_id model_of_match[] = {
	{ .compatible = "lcd-model" },
	{ }
};

static struct platform_driver model_driver = {
	.probe = model_probe,
	.shutdown = model_shutdown,
	.driver = {
		.name = "lcdmodel",
		.of_match_table = model_of_match,
		.pm = pm_sleep_ptr(&model_pm_ops),
	},
};

static int __init model_init(void)
{
	model_debugfs = debugfs_create_dir("lcdmodel", NULL);
	host_init();
	if (IS_ENABLED(CONFIG_ARM64) && IS_ENABLED(CONFIG_KPROBES))
		pause_register();
	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		overlay_register();
	if (backpack)
		platform_device_register_simple("lcdmodel", PLATFORM_DEVID_NONE, NULL, 0);
	return platform_driver_register(&model_driver);
}
module_init(model_init);

MODULE_DESCRIPTION("Emulated HD44780 modules for the tests of gpiolcd");
MODULE_LICENSE("GPL");
