// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tests' handle on a module, in debugfs:
 *
 *   control    commands, one to a line: a word and up to three numbers
 *   counters   "name value" lines
 *   state      one struct snapshot
 *   header_*   masks of the header's pins that are set high, are inputs, and are pulled up
 *   falls      the first falling edges that were made through /dev/gpiomem
 *   edges      see analyser.c
 *   history    a struct snapshot for each write since "record"
 */

#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "model.h"

struct field {
	const char *name;
	size_t offset;
};

#define KNOB(name)	{ #name, offsetof(struct knobs, name) }
#define COUNTER(name)	{ #name, offsetof(struct counters, name) }

static const struct field knob_fields[] = {
	KNOB(execution_ns), KNOB(jitter_ns), KNOB(clear_ns), KNOB(grace_ns),
	KNOB(wired), KNOB(inverted), KNOB(access_us), KNOB(clock_hz),
	KNOB(address), KNOB(max_length), KNOB(smbus_only), KNOB(pressed),
	KNOB(unplugged), KNOB(floating), KNOB(stuck_busy), KNOB(stuck_low),
	KNOB(stuck_high), KNOB(open), KNOB(failing), KNOB(stray_after),
	KNOB(fail_after), KNOB(stall_ms), KNOB(refuse_after), KNOB(loses_power),
	KNOB(hidden_length), KNOB(sda_low), KNOB(other_chip), KNOB(other_step),
	KNOB(posted), KNOB(sink), KNOB(stopped), KNOB(late_fall_ns),
	KNOB(bridged), KNOB(light_reads_low), KNOB(first_functions_ns),
};

static const struct field counter_fields[] = {
	COUNTER(transfers), COUNTER(bytes_written), COUNTER(bytes_read),
	COUNTER(longest_transfer_ns),
	COUNTER(accesses), COUNTER(instructions), COUNTER(data_writes),
	COUNTER(data_reads), COUNTER(clears), COUNTER(rw_rises),
	COUNTER(light_rises), COUNTER(last_write_ns), COUNTER(last_access_ns),
	COUNTER(bad_cycle), COUNTER(bad_pulse), COUNTER(bad_address_setup),
	COUNTER(bad_address_hold), COUNTER(bad_data_setup), COUNTER(bad_data_hold),
	COUNTER(bad_early_read), COUNTER(bad_while_busy), COUNTER(bad_contention),
	COUNTER(bad_address), COUNTER(bad_low_pulse), COUNTER(waiting), COUNTER(sink_hash),
};

static int set_knob(struct model *model, const char *name, u32 value)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(knob_fields); i++) {
		if (!strcmp(name, knob_fields[i].name)) {
			*(u32 *)((void *)&model->knobs + knob_fields[i].offset) = value;
			return 0;
		}
	}
	return -EINVAL;
}

static int run(struct model *model, const char *word, const u32 *args)
{
	struct chip *chip = &model->chips[args[0] % CHIPS];

	if (!strcmp(word, "reset")) {
		model_reset(model);
	} else if (!strcmp(word, "zero")) {
		/* That time is no count: it tells whether the bus is busy. */
		model->counters = (struct counters) {
			.last_access_ns = model->counters.last_access_ns,
		};
	} else if (!strcmp(word, "record")) {
		model->nr_history = 0;
		model->knobs.recording = true;
	} else if (!strcmp(word, "power")) {		/* deaf us, cold */
		pins_power_up(model, args[0], args[1]);
	} else if (!strcmp(word, "pulse")) {		/* chip, levels */
		pins_pulse(model, args[0] % CHIPS, args[1]);
	} else if (!strcmp(word, "stray")) {		/* chip */
		pins_pulse(model, args[0] % CHIPS, model->levels);
	} else if (!strcmp(word, "leave")) {		/* levels, inputs: as by another program */
		pins_set(model, args[0], args[1]);
	} else if (!strcmp(word, "dip")) {
		expander_lose_power(model);
	} else if (!strcmp(word, "wire")) {		/* pin, mask of its line */
		model->wires[args[0] % NR_PINS] = args[1];
	} else if (!strcmp(word, "instruction")) {	/* chip, code */
		chip_instruction(chip, args[1]);
	} else if (!strcmp(word, "poke")) {		/* chip, offset, value */
		((u8 *)chip)[args[1] % sizeof(*chip)] = args[2];
	} else if (!strcmp(word, "read")) {		/* mask, expected levels */
		return (pins_get(model, args[0]) & args[0]) == args[1] ? 0 : -EBADMSG;
	} else {
		return set_knob(model, word, args[0]);
	}
	return 0;
}

/*
 * "drive levels inputs ns" stands in for a driver. Its time is the model's
 * alone, so that a test can break a rule by a single nanosecond.
 */
static int run_line(struct model *model, const char *line)
{
	unsigned long flags;
	u32 args[3] = {};
	char word[24];
	int err = 0;

	if (sscanf(line, "%23s %u %u %u", word, &args[0], &args[1], &args[2]) < 1)
		return 0;
	if (!strcmp(word, "ground") && model->header) {	/* pins, and those at 3.3 V */
		switches_close(model, args[0], args[1]);
		return 0;
	}

	raw_spin_lock_irqsave(&model->lock, flags);
	if (!strcmp(word, "drive")) {
		if (!model->scripted_ns)
			model->scripted_ns = model_now(model);
		pins_set(model, args[0], args[1]);
		model->scripted_ns += args[2];
	} else {
		err = run(model, word, args);
	}
	raw_spin_unlock_irqrestore(&model->lock, flags);
	return err;
}

static ssize_t control_write(struct file *file, const char __user *buf,
			     size_t count, loff_t *offset)
{
	char *text = memdup_user_nul(buf, count), *rest = text;
	int err = 0;

	if (IS_ERR(text))
		return PTR_ERR(text);
	while (rest && !err)
		err = run_line(file->private_data, strsep(&rest, "\n"));
	kfree(text);
	return err ?: count;
}

static int counters_show(struct seq_file *file, void *unused)
{
	struct model *model = file->private;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(counter_fields); i++)
		seq_printf(file, "%s %llu\n", counter_fields[i].name,
			   *(u64 *)((void *)&model->counters + counter_fields[i].offset));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

static ssize_t state_read(struct file *file, char __user *buf, size_t count,
			  loff_t *offset)
{
	struct model *model = file->private_data;
	struct snapshot snapshot;
	unsigned long flags;

	raw_spin_lock_irqsave(&model->lock, flags);
	gpio_deliver(model);
	pins_snapshot(model, &snapshot);
	raw_spin_unlock_irqrestore(&model->lock, flags);
	return simple_read_from_buffer(buf, count, offset, &snapshot, sizeof(snapshot));
}

static ssize_t history_read(struct file *file, char __user *buf, size_t count,
			    loff_t *offset)
{
	struct model *model = file->private_data;
	unsigned int entries = READ_ONCE(model->nr_history);

	/* Half a history could hide what a test is looking for. */
	if (entries == HISTORY_SIZE)
		return -EOVERFLOW;
	return simple_read_from_buffer(buf, count, offset, model->history,
				       entries * sizeof(*model->history));
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

static const struct file_operations state_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = state_read,
};

static const struct file_operations history_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = history_read,
};

static void unregister(void *directory)
{
	debugfs_remove(directory);
}

int control_register(struct device *dev, struct model *model)
{
	struct dentry *directory = debugfs_create_dir(dev_name(dev), model_debugfs);

	debugfs_create_file("control", 0200, directory, model, &control_fops);
	debugfs_create_file("counters", 0400, directory, model, &counters_fops);
	debugfs_create_file("state", 0400, directory, model, &state_fops);
	debugfs_create_u32("header_levels", 0400, directory, &model->header_levels);
	debugfs_create_u32("header_inputs", 0400, directory, &model->header_inputs);
	debugfs_create_u32("header_pull_ups", 0400, directory, &model->header_pull_ups);
	model->falls_blob = (struct debugfs_blob_wrapper) { model->falls, sizeof(model->falls) };
	debugfs_create_blob("falls", 0400, directory, &model->falls_blob);
	debugfs_create_file("edges", 0600, directory, model, &analyser_fops);
	debugfs_create_file("history", 0400, directory, model, &history_fops);
	return devm_add_action_or_reset(dev, unregister, directory);
}
