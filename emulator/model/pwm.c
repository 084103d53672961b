// SPDX-License-Identifier: GPL-2.0-only
/* A PWM output for a pwm-backlight. Its duty cycle is a file in debugfs. */

#include <linux/pwm.h>

#include "model.h"

static u32 duty_percent;

static int apply(struct pwm_chip *chip, struct pwm_device *pwm,
		 const struct pwm_state *state)
{
	duty_percent = state->enabled ? pwm_get_relative_duty_cycle(state, 100) : 0;
	return 0;
}

static const struct pwm_ops ops = {
	.apply = apply,
};

int pwm_register(struct device *dev)
{
#ifdef HAVE_PWMCHIP_ALLOC
	struct pwm_chip *chip = devm_pwmchip_alloc(dev, 1, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
#else
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;
	chip->dev = dev;
	chip->npwm = 1;
#endif
	chip->ops = &ops;
	debugfs_create_u32("duty_percent", 0400, model_debugfs, &duty_percent);
	return devm_pwmchip_add(dev, chip);
}
