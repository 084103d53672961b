// SPDX-License-Identifier: GPL-2.0-only
/* The module behind a PCF8574, on an I2C bus of its own. */

#include <linux/i2c.h>

#include "model.h"

#define ADDRESS	0x20	/* and whatever three pins add to it */
#define PORTS	8

static unsigned int line_at(const struct model *model, unsigned int port)
{
	return model->knobs.port_map >> 4 * port & 0xf;
}

/* A port that is high is only pulled up, which makes it an input too. */
static void write_port(struct model *model, u8 value)
{
	unsigned int port;
	u32 latch = 0;

	for (port = 0; port < PORTS; port++)
		latch |= (value >> port & 1) << line_at(model, port);
	pins_set(model, latch, latch & DATA_LINES);
}

static u8 read_port(struct model *model)
{
	u32 levels = pins_get(model, DATA_LINES);
	unsigned int port;
	u8 value = 0;

	for (port = 0; port < PORTS; port++)
		value |= (levels >> line_at(model, port) & 1) << port;
	return value;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct model *model = i2c_get_adapdata(adapter);
	unsigned long flags;

	if (count != 1 || (messages->addr & ~7) != ADDRESS || messages->len != 1)
		return -ENXIO;
	if (model_access(model))
		return -EIO;

	raw_spin_lock_irqsave(&model->lock, flags);
	if (messages->flags & I2C_M_RD)
		messages->buf[0] = read_port(model);
	else
		write_port(model, messages->buf[0]);
	raw_spin_unlock_irqrestore(&model->lock, flags);
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_BYTE;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

int backpack_register(struct device *dev, struct model *model)
{
	struct i2c_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;

	strscpy(adapter->name, dev_name(dev), sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->algo = &algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;
	i2c_set_adapdata(adapter, model);
	return devm_i2c_add_adapter(dev, adapter);
}
