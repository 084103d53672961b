// SPDX-License-Identifier: GPL-2.0-only
/*
 * The module on GPIOs: direct ones, or with "can-sleep" an expander's. A GPIO's
 * number is that of its line, but with "header" it is a pin that has wires.
 */

#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/property.h>

#include "model.h"

/* All the writes that were posted arrive at one instant, in their order. */
void gpio_deliver(struct model *model)
{
	const struct gpio_write *write = model->posted;
	u64 scripted_ns = model->scripted_ns;

	model->scripted_ns = model_now(model);
	for (; model->nr_posted; model->nr_posted--, write++)
		pins_set(model, (model->latch & ~write->mask) | (write->bits & write->mask),
			 (model->inputs & ~write->turn) | (write->input ? write->turn : 0));
	model->scripted_ns = scripted_ns;
}

static void spin(u32 ns)
{
	u64 end = model_clock_ns() + ns;

	while (model_clock_ns() < end)
		cpu_relax();
}

/* Sets the pins in @mask to @bits, and those in @turn to input if @input. */
static int change(struct gpio_chip *gc, u32 mask, u32 bits, u32 turn, bool input)
{
	struct model *model = gpiochip_get_data(gc);
	unsigned long flags;

	if (gc->can_sleep && model_access(model))
		return -EIO;
	if (model->knobs.late_fall_ns && model->latch & mask & ~bits & LINE_E(0))
		spin(model->knobs.late_fall_ns);

	raw_spin_lock_irqsave(&model->lock, flags);
	if (gc->ngpio == NR_PINS) {
		model->header_levels = (model->header_levels & ~mask) | (bits & mask);
		model->header_inputs = (model->header_inputs & ~turn) | (input ? turn : 0);
		wires_drive(model, model->header_levels, model->header_inputs);
	} else if (model->knobs.posted) {
		if (model->nr_posted == MAX_POSTED)
			gpio_deliver(model);
		model->posted[model->nr_posted++] = (struct gpio_write) { mask, bits, turn, input };
	} else {
		pins_set(model, (model->latch & ~mask) | (bits & mask),
			 input ? model->inputs | turn : model->inputs & ~turn);
	}
	raw_spin_unlock_irqrestore(&model->lock, flags);
	return 0;
}

#ifdef GPIO_SET_RETURNS
static int set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	return change(gc, *mask, *bits, 0, false);
}

static int set(struct gpio_chip *gc, unsigned int line, int value)
{
	return change(gc, BIT(line), !!value << line, 0, false);
}
#else
static void set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	change(gc, *mask, *bits, 0, false);
}

static void set(struct gpio_chip *gc, unsigned int line, int value)
{
	change(gc, BIT(line), !!value << line, 0, false);
}
#endif

static int direction_output(struct gpio_chip *gc, unsigned int line, int value)
{
	return change(gc, BIT(line), !!value << line, BIT(line), false);
}

static int direction_input(struct gpio_chip *gc, unsigned int line)
{
	return change(gc, 0, 0, BIT(line), true);
}

static int get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct model *model = gpiochip_get_data(gc);
	u32 inputs = gc->ngpio == NR_PINS ? model->header_inputs : model->inputs;

	return inputs & BIT(line) ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

/* A pin that is not the module's reads as it is driven, or rests at its pull. */
u32 header_sense(struct model *model)
{
	u32 inputs = model->header_inputs;
	u32 own = (model->header_levels & ~inputs) | (model->header_pull_ups & inputs);

	own = (own & ~model->header_grounded) | model->header_supplied;
	return wires_sense(model, model->header_pull_ups) | (own & ~wires_of(model, ~0));
}

static int get_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	struct model *model = gpiochip_get_data(gc);
	unsigned long flags;

	if (gc->can_sleep && model_access(model))
		return -EIO;

	raw_spin_lock_irqsave(&model->lock, flags);
	if (model->nr_posted)
		gpio_deliver(model);
	*bits = (gc->ngpio == NR_PINS ? header_sense(model) : pins_get(model, *mask)) & *mask;
	raw_spin_unlock_irqrestore(&model->lock, flags);
	return 0;
}

static int get(struct gpio_chip *gc, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	return get_multiple(gc, &mask, &bits) ?: !!bits;
}

static int request(struct gpio_chip *gc, unsigned int line)
{
	struct model *model = gpiochip_get_data(gc);

	return model->knobs.refuse_after && !--model->knobs.refuse_after ? -EBUSY : 0;
}

#ifdef CONFIG_OF_GPIO
/* With "banked" a pin has three cells, and the lines are the second bank's. */
static int in_second_bank(struct gpio_chip *gc, const struct of_phandle_args *pin, u32 *flags)
{
	if (flags)
		*flags = pin->args[2];
	return pin->args[0] == 1 ? pin->args[1] : -EINVAL;
}
#endif

int gpio_register(struct device *dev, struct model *model)
{
	struct gpio_chip *gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);

	if (!gc)
		return -ENOMEM;

	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	/* The classic RPi.GPIO finds a pin in sysfs by its number alone. */
	gc->base = device_property_present(dev, "from-zero") ? 0 : -1;
	gc->ngpio = device_property_present(dev, "header") ? NR_PINS : NR_LINES;
	gc->can_sleep = device_property_present(dev, "can-sleep");
	gc->request = request;
	gc->get_direction = get_direction;
	gc->direction_input = direction_input;
	gc->direction_output = direction_output;
	gc->get = get;
	gc->get_multiple = get_multiple;
	gc->set = set;
	gc->set_multiple = set_multiple;
#ifdef CONFIG_OF_GPIO
	if (device_property_present(dev, "banked")) {
		gc->of_gpio_n_cells = 3;
		gc->of_xlate = in_second_bank;
	}
#endif
	if (gc->ngpio == NR_PINS)
		switches_add(gc, model);
	return devm_gpiochip_add_data(dev, gc, model);
}
