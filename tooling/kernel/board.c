// SPDX-License-Identifier: MIT
// Puts an spi-gpio controller, with a spidev on it, on lines 0-2 of the simulated chip "dotglass-spi".
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/spi/spi_gpio.h>

static struct gpiod_lookup_table lines = {
	.dev_id = "spi_gpio.0",
	.table = {
		GPIO_LOOKUP("dotglass-spi", 0, "sck", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP("dotglass-spi", 1, "mosi", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP("dotglass-spi", 2, "cs", GPIO_ACTIVE_HIGH), // spi-gpio inverts it itself.
		{},
	},
};

static const struct spi_gpio_platform_data controller = { .num_chipselect = 1 };

// spidev binds only to the names on its own list.
static struct spi_board_info panel = { .modalias = "dh2228fv", .max_speed_hz = 2500000 };

static int add_panel(struct device *child, void *unused)
{
	return spi_new_device(container_of(child, struct spi_controller, dev), &panel) ? 1 : -ENODEV;
}

static int __init start(void)
{
	struct platform_device *parent;

	gpiod_add_lookup_table(&lines);
	parent = platform_device_register_data(NULL, "spi_gpio", 0, &controller, sizeof(controller));
	if (IS_ERR(parent))
		return PTR_ERR(parent);
	return device_for_each_child(&parent->dev, NULL, add_panel) == 1 ? 0 : -ENODEV;
}

module_init(start);
MODULE_DESCRIPTION("A test board for dotglass");
MODULE_LICENSE("Dual MIT/GPL");
