// SPDX-License-Identifier: GPL-2.0-only
/* Switches at the header's pins, with the pull-ups and interrupts that they need. */

#include <linux/irq.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "model.h"

/* The kernel's own number for it. With EOPNOTSUPP, gpiolib would refuse the pin. */
#define GPIOLIB_NOT_SUPPORTED	524

static int set_config(struct gpio_chip *gc, unsigned int pin, unsigned long config)
{
	struct model *model = gpiochip_get_data(gc);
	unsigned long flags;

	/* Like a Raspberry Pi, the header cannot debounce. */
	if (pinconf_to_config_param(config) != PIN_CONFIG_BIAS_PULL_UP)
		return -GPIOLIB_NOT_SUPPORTED;
	raw_spin_lock_irqsave(&model->lock, flags);
	model->header_pull_ups |= BIT(pin);
	raw_spin_unlock_irqrestore(&model->lock, flags);
	return 0;
}

static void mask_irq(struct irq_data *data)
{
	gpiochip_disable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static void unmask_irq(struct irq_data *data)
{
	gpiochip_enable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static int set_irq_type(struct irq_data *data, unsigned int type)
{
	return type & IRQ_TYPE_LEVEL_MASK ? -EINVAL : 0;
}

static const struct irq_chip switches_irq_chip = {
	.name = "lcdmodel",
	.irq_mask = mask_irq,
	.irq_unmask = unmask_irq,
	.irq_set_type = set_irq_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

void switches_add(struct gpio_chip *gc, struct model *model)
{
	model->header = gc;
	gc->set_config = set_config;
	gpio_irq_chip_set_chip(&gc->irq, &switches_irq_chip);
	gc->irq.handler = handle_simple_irq;
}

/* Closes the switches at these pins, and opens all others. The caller does not hold the lock. */
void switches_close(struct model *model, u32 to_ground, u32 to_supply)
{
	unsigned long flags, changed;
	unsigned int pin, irq;
	u32 levels;

	raw_spin_lock_irqsave(&model->lock, flags);
	changed = header_sense(model);
	model->header_grounded = to_ground;
	model->header_supplied = to_supply;
	levels = header_sense(model);
	raw_spin_unlock_irqrestore(&model->lock, flags);

	changed ^= levels;
	for_each_set_bit(pin, &changed, NR_PINS) {
		irq = irq_find_mapping(model->header->irq.domain, pin);
		if (irq && irq_get_trigger_type(irq) &
		    (levels & BIT(pin) ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING))
			generic_handle_irq_safe(irq);
	}
}
