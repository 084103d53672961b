// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus on a PCF8574 backpack. The chip puts each byte of an I2C transfer on
 * its pins as it arrives, so a frame is a stream of port bytes, two to a nibble.
 *
 * Even at 1 MHz a byte outlasts every set-up and hold time. Only the wait for an
 * instruction needs care: a short one is filled with bytes that change nothing,
 * and a long one is a pause between two transfers.
 */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bus.h"
#include "sleep.h"

#define PORTS		8
#define CLOCKS_PER_BYTE	9
#define BYTE_NS(hz)	(NSEC_PER_SEC / (hz) * CLOCKS_PER_BYTE)
#define FASTEST_BYTE_NS	((u32)BYTE_NS(I2C_MAX_FAST_MODE_PLUS_FREQ))
/* 4.8 ms at 100 kHz. Sensors share the bus, and get their turn in between. */
#define MAX_TRANSFER	52
#define MAX_PADDING	8
#define TIMINGS		3

#define RS	BIT(LCD_LINE_RS)
#define RW	BIT(LCD_LINE_RW)
#define LIGHT	BIT(LCD_LINE_LIGHT)
#define NIBBLE	GENMASK(LCD_LINE_DB7, LCD_LINE_DB4)

struct backpack_bus {
	struct lcd_bus bus;
	struct i2c_client *client;
	u8 ports[LCD_NR_LINES];	/* the bit of each line, or 0 */
	u8 inverted;
	unsigned int stated_length;	/* of a transfer, by what the adapter declares */
	unsigned int max_length;	/* by what the adapter has really accepted */
	u32 byte_ns;		/* a lower bound on the time of a byte on the wire */
	u32 stated_ns;		/* that time by the adapter's clock-frequency, or 0 */

	unsigned long levels;	/* of the lines, after the last byte queued */
	u8 queue[MAX_TRANSFER];
	unsigned int count;
	unsigned int fall;	/* the bytes up to the last fall of E; 0 if it was sent */
	ktime_t latched;	/* no earlier than the last fall that was sent */
	int error;
};

static struct backpack_bus *to_backpack(struct lcd_bus *bus)
{
	return container_of(bus, struct backpack_bus, bus);
}

static u8 ports_of(const struct backpack_bus *backpack, unsigned long lines)
{
	unsigned int line;
	u8 ports = 0;

	for_each_set_bit(line, &lines, LCD_NR_LINES)
		ports |= backpack->ports[line];
	return ports;
}

static unsigned long lines_of(const struct backpack_bus *backpack, u8 ports)
{
	unsigned long lines = 0;
	unsigned int line;

	for (line = 0; line < LCD_NR_LINES; line++)
		if (ports & backpack->ports[line])
			lines |= BIT(line);
	return lines;
}

static void note_result(struct backpack_bus *backpack, ktime_t began, int result)
{
	if (result < 0)
		backpack->error = ktime_ms_delta(ktime_get(), began) >= LCD_STALL_MS ?
				  -ETIMEDOUT : result;
}

/* A PCF8574 has no registers, so it puts the command byte of SMBus on its pins too. */
static int transmit(struct i2c_client *client, const u8 *bytes, unsigned int count)
{
	if (count == 1)
		return i2c_smbus_write_byte(client, *bytes);
	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return i2c_master_send(client, (const char *)bytes, count);
	return i2c_smbus_write_i2c_block_data(client, *bytes, count - 1, bytes + 1);
}

/* Returns how long the transfer took. */
static s64 send(struct backpack_bus *backpack)
{
	unsigned int count = backpack->count;
	ktime_t began = ktime_get(), ended;

	if (count && !backpack->error)
		note_result(backpack, began, transmit(backpack->client, backpack->queue, count));
	ended = ktime_get();
	if (backpack->fall)
		backpack->latched = ended;
	backpack->fall = 0;
	backpack->count = 0;
	return ended - began;
}

/* Queues a byte that sets the lines in @mask, even if they have those levels already. */
static void put(struct backpack_bus *backpack, unsigned long mask, unsigned long levels)
{
	bool falls = backpack->levels & mask & ~levels & LCD_ENABLE_LINES;

	if (backpack->count == backpack->max_length)
		send(backpack);
	backpack->levels = (backpack->levels & ~mask) | (levels & mask);
	/* A port that nothing uses stays high, where it cannot fight an output. */
	backpack->queue[backpack->count++] =
		~ports_of(backpack, ~backpack->levels) ^ backpack->inverted;
	if (falls)
		backpack->fall = backpack->count;
}

static void change(struct backpack_bus *backpack, unsigned long mask, unsigned long levels)
{
	if ((backpack->levels ^ levels) & mask)
		put(backpack, mask, levels);
}

static unsigned long sense(struct backpack_bus *backpack)
{
	ktime_t began;
	int ports;

	send(backpack);
	if (backpack->error)
		return 0;
	began = ktime_get();
	ports = i2c_smbus_read_byte(backpack->client);
	note_result(backpack, began, ports);
	return ports < 0 ? 0 : lines_of(backpack, ports);
}

/* Makes sure that the next byte arrives at least @ns after the last fall of E. */
static void delay(struct backpack_bus *backpack, u32 ns)
{
	unsigned int bytes = DIV_ROUND_UP(ns, backpack->byte_ns);
	unsigned int rise = backpack->fall + bytes;
	u32 on_the_way_ns;

	if (backpack->fall && rise <= backpack->count + 1)
		return;
	if (backpack->fall && bytes <= MAX_PADDING && rise <= backpack->max_length) {
		while (backpack->count + 1 < rise)
			put(backpack, 0, 0);
		return;
	}

	if (backpack->fall)
		send(backpack);
	/* The address, what is queued and the byte itself all take their time. */
	on_the_way_ns = (backpack->count + 2) * backpack->byte_ns;
	if (ns > on_the_way_ns && !backpack->error)
		lcd_sleep_until(ktime_add_ns(backpack->latched, ns - on_the_way_ns));
}

static void write_pulse(struct backpack_bus *backpack, unsigned int chips, u8 value)
{
	put(backpack, NIBBLE | LCD_ENABLE_LINES, value | chips << LCD_LINE_E);
	put(backpack, LCD_ENABLE_LINES, 0);
}

static void backpack_write(struct lcd_bus *bus, const struct lcd_transfer *transfer)
{
	struct backpack_bus *backpack = to_backpack(bus);

	change(backpack, RS | RW, transfer->reg == LCD_DATA ? RS : 0);
	delay(backpack, transfer->after_ns);
	write_pulse(backpack, transfer->chips, transfer->value);
	if (!transfer->one_pulse)
		write_pulse(backpack, transfer->chips, transfer->value << 4);
}

static u8 read_pulse(struct backpack_bus *backpack, unsigned int chips)
{
	u8 nibble;

	put(backpack, LCD_ENABLE_LINES, chips << LCD_LINE_E);
	nibble = sense(backpack) & NIBBLE;
	put(backpack, LCD_ENABLE_LINES, 0);
	return nibble;
}

/* A port that is high is only pulled up, so the controller can drive it. */
static u8 backpack_read(struct lcd_bus *bus, const struct lcd_transfer *transfer)
{
	struct backpack_bus *backpack = to_backpack(bus);
	u8 high;

	change(backpack, NIBBLE | RS | RW, NIBBLE | RW | (transfer->reg == LCD_DATA ? RS : 0));
	delay(backpack, transfer->after_ns);
	high = read_pulse(backpack, transfer->chips);
	return high | read_pulse(backpack, transfer->chips) >> 4;
}

static void backpack_hold(struct lcd_bus *bus, u8 levels)
{
	change(to_backpack(bus), NIBBLE | RS | RW, levels);
}

static void backpack_set_light(struct lcd_bus *bus, bool on)
{
	change(to_backpack(bus), LIGHT, on ? LIGHT : 0);
}

static int backpack_park(struct lcd_bus *bus)
{
	struct backpack_bus *backpack = to_backpack(bus);
	unsigned long lines;

	backpack_hold(bus, LCD_PARKED);
	lines = sense(backpack);
	if (!lines) {
		/*
		 * Check the other data lines too. A short of DB7 alone is not a failure of
		 * the bus.
		 */
		backpack_hold(bus, NIBBLE);
		lines = sense(backpack);
		backpack_hold(bus, LCD_PARKED);
		send(backpack);
	}
	/* With SDA held low all ports read low, and after a reset all are high. */
	if (!backpack->error && (!lines || lines & LCD_ENABLE_LINES))
		backpack->error = -ESTALE;
	return backpack->error;
}

/*
 * Returns the shortest time for @length bytes that change nothing, or -1. A single failed
 * transfer is ignored.
 */
static s64 time_transfer(struct backpack_bus *backpack, unsigned int length)
{
	unsigned int i, failures = 0;
	s64 took, least = S64_MAX;

	for (i = 0; i < TIMINGS; i++) {
		while (backpack->count < length)
			put(backpack, 0, 0);
		took = send(backpack);
		if (!backpack->error)
			least = min(least, took);
		else if (backpack->error == -ETIMEDOUT || failures++)
			return -1;
		backpack->error = 0;
	}
	return least;
}

/*
 * Measures the longest transfer that the adapter accepts, since USB bridges declare no
 * limit, and its clock. The difference between a long and a short transfer leaves out the
 * overhead. If the bus is faster than it states, the next standard clock above is assumed.
 */
static void measure(struct backpack_bus *backpack)
{
	const u32 guesses_ns[] = {
		backpack->stated_ns,
		BYTE_NS(I2C_MAX_STANDARD_MODE_FREQ),
		BYTE_NS(I2C_MAX_FAST_MODE_FREQ),
	};
	unsigned int i, length = backpack->stated_length;
	s64 extra_ns;

	backpack->max_length = length;
	while ((extra_ns = time_transfer(backpack, length)) < 0 &&
	       length > 1 && backpack->error != -ETIMEDOUT) {
		backpack->error = 0;
		length /= 2;
	}
	backpack->max_length = length;
	if (!backpack->error)
		extra_ns -= time_transfer(backpack, 1);

	backpack->byte_ns = min_not_zero(backpack->stated_ns, FASTEST_BYTE_NS);
	for (i = 0; i < ARRAY_SIZE(guesses_ns) && length > 1 && !backpack->error; i++) {
		if (guesses_ns[i] && extra_ns >= (s64)(length - 1) * (guesses_ns[i] / 10 * 9)) {
			backpack->byte_ns = guesses_ns[i];
			return;
		}
	}
}

static void backpack_restart(struct lcd_bus *bus)
{
	struct backpack_bus *backpack = to_backpack(bus);
	bool in_doubt;

	send(backpack);
	in_doubt = backpack->error || backpack->max_length < backpack->stated_length;
	backpack->error = 0;
	/* E must fall before any other line changes, so start from the lines' real levels. */
	backpack->levels = (backpack->levels & LIGHT) | (sense(backpack) & ~LIGHT);
	change(backpack, LCD_ENABLE_LINES, 0);
	put(backpack, NIBBLE | RS | RW, LCD_PARKED);
	if (!backpack_park(bus) && in_doubt)
		measure(backpack);
	backpack->latched = ktime_get();
}

static const struct lcd_bus_ops backpack_ops = {
	.write = backpack_write,
	.read = backpack_read,
	.hold = backpack_hold,
	.set_light = backpack_set_light,
	.park = backpack_park,
	.restart = backpack_restart,
};

/* Gives the ports in the property @name to the lines from @first on. */
static int map_lines(struct backpack_bus *backpack, struct device *dev, const char *name,
		     enum lcd_line first, int least, int most)
{
	int i, count = max(device_property_count_u32(dev, name), 0);
	u32 ports[4];

	if (count < least || count > most)
		return dev_err_probe(dev, -EINVAL, "%s: needs %d to %d ports, has %d\n",
				     name, least, most, count);
	device_property_read_u32_array(dev, name, ports, count);
	for (i = 0; i < count; i++) {
		if (ports[i] >= PORTS || ports_of(backpack, ~0UL) & BIT(ports[i]))
			return dev_err_probe(dev, -EINVAL,
					     "%s: port %u is in use, or not from 0 to 7\n",
					     name, ports[i]);
		backpack->ports[first + i] = BIT(ports[i]);
	}
	return 0;
}

static void read_adapter(struct backpack_bus *backpack, struct i2c_adapter *adapter)
{
	struct device *dev = &adapter->dev;
	u32 hz = 0;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		backpack->stated_length = MAX_TRANSFER;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		backpack->stated_length = 1 + I2C_SMBUS_BLOCK_MAX;
	else
		backpack->stated_length = 1;
	if (adapter->quirks && adapter->quirks->max_write_len)
		backpack->stated_length = min_t(u16, backpack->stated_length,
						adapter->quirks->max_write_len);

	if (device_property_read_u32(dev, "clock-frequency", &hz) && dev->parent)
		device_property_read_u32(dev->parent, "clock-frequency", &hz);
	if (hz >= I2C_MAX_STANDARD_MODE_FREQ / 100 && hz <= I2C_MAX_HIGH_SPEED_MODE_FREQ)
		backpack->stated_ns = BYTE_NS(hz);

	/* These values are safe on any bus, and are used until it has been measured. */
	backpack->max_length = 1;
	backpack->byte_ns = FASTEST_BYTE_NS;
}

struct lcd_bus *lcd_backpack_bus_create(struct device *dev, struct i2c_client *client,
					struct lcd_wiring *wiring)
{
	struct backpack_bus *backpack = devm_kzalloc(dev, sizeof(*backpack), GFP_KERNEL);
	int err;

	if (!backpack)
		return ERR_PTR(-ENOMEM);
	err = map_lines(backpack, dev, "data-ports", LCD_LINE_DB4, 4, 4);
	if (!err)
		err = map_lines(backpack, dev, "rs-ports", LCD_LINE_RS, 1, 1);
	if (!err)
		err = map_lines(backpack, dev, "enable-ports", LCD_LINE_E, 1, LCD_MAX_CHIPS);
	if (!err)
		err = map_lines(backpack, dev, "rw-ports", LCD_LINE_RW, 0, 1);
	if (!err)
		err = map_lines(backpack, dev, "backlight-ports", LCD_LINE_LIGHT, 0, 1);
	if (err)
		return ERR_PTR(err);
	if (device_property_present(dev, "backlight-active-low"))
		backpack->inverted = backpack->ports[LCD_LINE_LIGHT];

	*wiring = (struct lcd_wiring) {
		.width = 4,
		.chips = backpack->ports[LCD_LINE_E + 1] ? 2 : 1,
		.has_rw = backpack->ports[LCD_LINE_RW],
		.has_light = backpack->ports[LCD_LINE_LIGHT],
		.can_fail = true,
	};
	read_adapter(backpack, client->adapter);
	backpack->client = client;
	/* Nothing is sent before the first restart has looked at the lines. */
	backpack->error = -ESTALE;
	backpack->bus.ops = &backpack_ops;
	return &backpack->bus;
}
