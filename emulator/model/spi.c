// SPDX-License-Identifier: GPL-2.0-only
/* An SPI bus with a 74HC595, whose outputs take the last byte of a message. */

#include <linux/delay.h>
#include <linux/spi/spi.h>

#include "model.h"

#define BYTE_US	8

static int transfer_one(struct spi_controller *controller, struct spi_device *device,
			struct spi_transfer *transfer)
{
	struct model *model = spi_controller_get_devdata(controller);
	const u8 *bytes = transfer->tx_buf;
	int err = model_access(model);
	unsigned long flags;

	if (err)
		return err;
	udelay(BYTE_US);
	raw_spin_lock_irqsave(&model->lock, flags);
	expander_write(model, bytes[transfer->len - 1], false);
	raw_spin_unlock_irqrestore(&model->lock, flags);
	return 0;
}

int spi_bus_register(struct device *dev, struct model *model)
{
	/* The wrappers of this call have had several names. */
	struct spi_controller *controller = __devm_spi_alloc_controller(dev, 0, false);

	if (!controller)
		return -ENOMEM;

	spi_controller_set_devdata(controller, model);
	controller->dev.of_node = dev->of_node;
	controller->transfer_one = transfer_one;
	return devm_spi_register_controller(dev, controller);
}
