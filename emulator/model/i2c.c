// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus with one expander on it. A byte takes nine clocks, and a message
 * eleven more for start, address and stop. The caller sleeps meanwhile, as with
 * a controller that has a FIFO, and each byte counts from the time it arrives.
 */

#include <linux/i2c.h>

#include "model.h"

#define BYTE_CLOCKS	9
#define OPENING_CLOCKS	10

struct bus {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct model *model;
};

static bool answers(const struct knobs *knobs, u16 address)
{
	return knobs->address ? address == knobs->address : (address & ~7) == 0x20;
}

static u8 read_byte(struct model *model)
{
	struct knobs *knobs = &model->knobs;

	model->counters.bytes_read++;
	if (knobs->sda_low)
		return 0;
	knobs->other_chip += knobs->other_step;
	return knobs->other_chip ?: expander_read(model);
}

static void exchange(struct model *model, struct i2c_msg *message)
{
	u32 clock_ns = NSEC_PER_SEC / model->knobs.clock_hz;
	u32 ns = (OPENING_CLOCKS + BYTE_CLOCKS * message->len + 1) * clock_ns;
	u64 start = ktime_get_ns();
	unsigned long flags;
	unsigned int i;

	model_sleep(DIV_ROUND_UP(ns, 1000));
	raw_spin_lock_irqsave(&model->lock, flags);
	model->counters.longest_transfer_ns =
		max_t(u64, model->counters.longest_transfer_ns, ns);
	for (i = 0; i < message->len; i++) {
		model->scripted_ns = start + (OPENING_CLOCKS + BYTE_CLOCKS * (i + 1)) * clock_ns;
		if (message->flags & I2C_M_RD)
			message->buf[i] = read_byte(model);
		else if (!model->knobs.sda_low)
			expander_write(model, message->buf[i], !i);
	}
	model->scripted_ns = 0;
	raw_spin_unlock_irqrestore(&model->lock, flags);
}

/* Another chip on the bus. It takes anything, and each byte that it gives is its address. */
static void use_sink(struct model *model, struct i2c_msg *message)
{
	u64 *hash = &model->counters.sink_hash;
	unsigned int i;

	model_sleep(message->len * BYTE_CLOCKS * (USEC_PER_SEC / model->knobs.clock_hz));
	for (i = 0; i < message->len; i++) {
		if (message->flags & I2C_M_RD)
			message->buf[i] = message->addr;
		else
			*hash = *hash * 31 + message->buf[i] + 1;
	}
}

static int run_messages(struct model *model, struct i2c_msg *messages, int count)
{
	int i, err;

	if (model->knobs.sink && messages->addr == model->knobs.sink) {
		for (i = 0; i < count; i++)
			use_sink(model, &messages[i]);
		return count;
	}
	err = model_access(model);
	if (err)
		return err;
	if (!answers(&model->knobs, messages->addr))
		return -ENXIO;
	if (model->knobs.hidden_length && messages->len > model->knobs.hidden_length)
		return -EIO;
	for (i = 0; i < count; i++)
		exchange(model, &messages[i]);
	return count;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct model *model = container_of(adapter, struct bus, adapter)->model;

	return model->knobs.smbus_only ? -EOPNOTSUPP : run_messages(model, messages, count);
}

static u32 functionality(struct i2c_adapter *adapter)
{
	struct bus *bus = container_of(adapter, struct bus, adapter);
	const struct knobs *knobs = &bus->model->knobs;

	/* A client asks this before it starts, so the limit is there in time. */
	bus->quirks.max_write_len = knobs->max_length;
	return knobs->smbus_only ?: I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

/* With -EOPNOTSUPP the I2C core makes plain messages of the request. */
static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int kind, union i2c_smbus_data *data)
{
	struct model *model = container_of(adapter, struct bus, adapter)->model;
	u8 bytes[I2C_SMBUS_BLOCK_MAX + 1] = { command };
	struct i2c_msg message = { .addr = address, .buf = bytes, .len = 1 };

	if (kind == I2C_SMBUS_BYTE && model->knobs.smbus_only) {
		if (direction == I2C_SMBUS_READ) {
			message.flags = I2C_M_RD;
			message.buf = &data->byte;
		}
	} else if (kind == I2C_SMBUS_I2C_BLOCK_DATA && direction == I2C_SMBUS_WRITE &&
		   model->knobs.smbus_only & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) {
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		message.len += data->block[0];
	} else {
		return -EOPNOTSUPP;
	}
	return min(run_messages(model, &message, 1), 0);
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.smbus_xfer = smbus_transfer,
	.functionality = functionality,
};

int i2c_bus_register(struct device *dev, struct model *model)
{
	struct bus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);

	if (!bus)
		return -ENOMEM;

	bus->model = model;
	strscpy(bus->adapter.name, dev_name(dev), sizeof(bus->adapter.name));
	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = &algorithm;
	bus->adapter.quirks = &bus->quirks;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;
	return devm_i2c_add_adapter(dev, &bus->adapter);
}
