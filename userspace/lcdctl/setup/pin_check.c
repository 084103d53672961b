// SPDX-License-Identifier: GPL-2.0-only
/* Keeps setup from driving a GPIO that has another job. */

#include "board/header.h"
#include "common/dialogue.h"
#include "trial.h"

int last_gpio(const struct config *config)
{
	return strstr(config->model, "Compute Module") ? MAX_PIN : LAST_HEADER_GPIO;
}

/* Refuses a GPIO beyond the header. Those serve Wi-Fi, the SD card or the USB power. */
static _Noreturn void refuse(int gpio)
{
	if (gpio_at(gpio) < 0)
		fail("GPIO %d is not on the header, which has the GPIOs 0 to %d", gpio,
		     LAST_HEADER_GPIO);
	fail("GPIO %d is not on the header. Have you given header positions? Setup needs GPIO "
	     "numbers: position %d, for one, is GPIO %d", gpio, gpio, gpio_at(gpio));
}

static bool is_named(const struct parameters *parameters, int gpio)
{
	for_each_word(word, parameters)
		if (is_pin(word) && parameters_peek(parameters, word, UNSET) == gpio)
			return true;
	return false;
}

void check_pins(struct trial *trial, const struct request *request)
{
	const struct parameters *parameters = &trial->entry.parameters;
	unsigned int interfaces = trial->config->interfaces | running_interfaces();
	u64 pins = trial->entry.board == GPIO ? overlay_pins(GPIO, parameters) : 0;
	bool warned = false, named = true;

	pins &= ~trial->approved_pins;
	for (int gpio = last_gpio(trial->config) + 1; gpio <= MAX_PIN; gpio++)
		if (pins >> gpio & 1)
			refuse(gpio);

	for (int gpio = 0; gpio <= MAX_PIN; gpio++) {
		const struct neighbour *neighbour = config_neighbour_at(trial->config, gpio);
		const char *job = interface_at(interfaces, gpio);

		if (!(pins >> gpio & 1) || (!job && !neighbour))
			continue;
		if (neighbour)
			printf("Warning: line %u of %s gives GPIO %d to the overlay %s.\n",
			       neighbour->line, neighbour->path, gpio, neighbour->overlay);
		else
			printf("Warning: config.txt or a HAT gives GPIO %d to %s.\n", gpio, job);
		warned = true;
		named &= is_named(parameters, gpio);
	}
	/* --yes agrees only to pins that the user has named, not to the defaults. */
	if (warned && ((request->setup.yes && !named) ||
		       !ask_yes_no("Is the display wired to those pins all the same?")))
		fail("no pin was driven. Name the display's GPIOs with --pins, or switch the "
		     "other job off in config.txt");
	trial->approved_pins |= pins;
}
