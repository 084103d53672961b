// SPDX-License-Identifier: GPL-2.0-only
/* Every transfer passes through here, on its way to a bus of either kind. */

#include "bus.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

void lcd_bus_write(struct lcd_bus *bus, const struct lcd_transfer *transfer)
{
	if (transfer->reg == LCD_DATA)
		trace_gpiolcd_data(bus, transfer);
	else
		trace_gpiolcd_instruction(bus, transfer);
	bus->ops->write(bus, transfer);
}

u8 lcd_bus_read(struct lcd_bus *bus, struct lcd_transfer *transfer)
{
	transfer->value = bus->ops->read(bus, transfer);
	trace_gpiolcd_read(bus, transfer);
	return transfer->value;
}
