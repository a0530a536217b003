// SPDX-License-Identifier: MIT
// An I2C adapter on the kernel's bit-banging algorithm. Its lines go to the trace, and a device at 0x3c acknowledges.
#include <linux/i2c-algo-bit.h>
#include <linux/i2c.h>
#include <linux/module.h>

static int scl = 1, sda = 1, clocks, address;

static void set_sda(void *unused, int level)
{
	if (scl && sda && !level)
		clocks = address = 0;
	sda = !!level;
	trace_printk("i2c_lines: %d %d\n", scl, sda);
}

static void set_scl(void *unused, int level)
{
	if (!scl && level && ++clocks <= 7)
		address = address << 1 | sda;
	scl = !!level;
	trace_printk("i2c_lines: %d %d\n", scl, sda);
}

static int get_sda(void *unused)
{
	return sda && !(address == 0x3c && clocks > 0 && clocks % 9 == 0);
}

static struct i2c_algo_bit_data lines = { .setsda = set_sda, .setscl = set_scl, .getsda = get_sda, .udelay = 1, .timeout = HZ };
static struct i2c_adapter adapter = { .owner = THIS_MODULE, .name = "dotglass-i2c", .algo_data = &lines, .nr = 7 };

static int __init start(void)
{
	return i2c_bit_add_numbered_bus(&adapter);
}

module_init(start);
MODULE_DESCRIPTION("A test I2C adapter for dotglass");
MODULE_LICENSE("Dual MIT/GPL");
