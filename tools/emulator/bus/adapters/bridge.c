// SPDX-License-Identifier: GPL-2.0
/* A USB-to-I2C bridge as a HID device, in the place of usbhid. It replies without delay. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/hid.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bridge.h"
#include "lcd-emulator.h"
#include "masters.h"

/* A START and the bytes up to the first that fails. The caller sends the STOP. */
void bridge_write(struct bridge *bridge, u8 address_byte, const u8 *data, unsigned int len)
{
	unsigned int sent;
	int ret;

	lcd_emulator_start();
	ret = lcd_emulator_byte(address_byte);
	/* Let some other chip acknowledge a general call, so that the emulator sees its data. */
	if (ret == LCD_EMULATOR_NAK && !address_byte && len)
		ret = 0;
	for (sent = 0; !ret && sent < len; sent++)
		ret = lcd_emulator_byte(data[sent]);

	if (ret == LCD_EMULATOR_NAK)
		bridge->outcome = sent ? BRIDGE_DATA_REFUSED : BRIDGE_ADDRESS_REFUSED;
	else
		bridge->outcome = ret ? BRIDGE_BUS_FAULT : BRIDGE_DONE;
}

/* As bridge_write(). @address_byte has its lowest bit clear. */
void bridge_read(struct bridge *bridge, u8 address_byte, unsigned int len)
{
	unsigned int i;

	bridge->read_len = 0;
	bridge_write(bridge, address_byte | 1, NULL, 0);
	for (i = 0; bridge->outcome == BRIDGE_DONE && i < len; i++)
		if (i == BRIDGE_MAX_READ || lcd_emulator_read(&bridge->read[i]))
			bridge->outcome = BRIDGE_BUS_FAULT;

	if (bridge->outcome == BRIDGE_DONE)
		bridge->read_len = len;
}

/* Hands over the bytes of the last read, once. Returns their number. */
unsigned int bridge_fetch(struct bridge *bridge, u8 *data)
{
	unsigned int len = bridge->read_len;

	memcpy(data, bridge->read, len);
	bridge->read_len = 0;

	return len;
}

/* The drivers read raw reports, so it is enough that those which they get are declared. */
static int bridge_parse(struct hid_device *hid)
{
	struct bridge *bridge = hid->driver_data;
	u8 number = bridge->model->status_report;
	u8 descriptor[] = {
		0x85, number,				/* Report ID */
		0x06, 0x00, 0xff,			/* Usage Page (vendor) */
		0x09, 0x01,				/* Usage */
		0xa1, 0x01,				/* Collection (application) */
		0x75, 0x08,				/* Report Size */
		0x95, BRIDGE_REPORT_SIZE - !!number,	/* Report Count */
		0x81, 0x01,				/* Input (constant) */
		0xc0,					/* End Collection */
		0x85, bridge->model->data_report,	/* Report ID */
		0x81, 0x01,				/* Input (constant) */
	};

	if (number)
		return hid_parse_report(hid, descriptor, sizeof(descriptor));

	/* Without the first Report ID, and without the second report */
	return hid_parse_report(hid, descriptor + 2, sizeof(descriptor) - 6);
}

static int bridge_output_report(struct hid_device *hid, u8 *buf, size_t len)
{
	u8 report[BRIDGE_REPORT_SIZE] = { }, reply[BRIDGE_REPORT_SIZE] = { };
	struct bridge *bridge = hid->driver_data;

	if (READ_ONCE(bridge->unplugged))
		return -ENODEV;
	if (len > sizeof(report))
		return -EMSGSIZE;

	memcpy(report, buf, len);
	if (bridge->model->command(bridge, report, reply))
		hid_input_report(hid, HID_INPUT_REPORT, reply, sizeof(reply), 1);

	return len;
}

/* Feature reports hold settings, none of which is modelled. They read as zeros. */
static int bridge_raw_request(struct hid_device *hid, unsigned char number, u8 *buf, size_t len,
			      unsigned char type, int request)
{
	if (request == HID_REQ_GET_REPORT) {
		memset(buf, 0, len);
		buf[0] = number;
	}

	return len;
}

static int bridge_begin(struct hid_device *hid)
{
	return 0;
}

static void bridge_end(struct hid_device *hid)
{
}

static const struct hid_ll_driver bridge_transport = {
	.start = bridge_begin,
	.stop = bridge_end,
	.open = bridge_begin,
	.close = bridge_end,
	.parse = bridge_parse,
	.raw_request = bridge_raw_request,
	.output_report = bridge_output_report,
};

static void bridge_unplug(void *data)
{
	struct bridge *bridge = data;

	WRITE_ONCE(bridge->unplugged, true);
	hid_destroy_device(bridge->hid);
}

static int bridge_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct hid_device *hid;
	struct bridge *bridge;
	int ret;

	bridge = devm_kzalloc(dev, sizeof(*bridge), GFP_KERNEL);
	if (!bridge)
		return -ENOMEM;

	hid = hid_allocate_device();
	if (IS_ERR(hid))
		return PTR_ERR(hid);

	bridge->model = device_get_match_data(dev);
	bridge->hid = hid;
	hid->bus = BUS_USB;
	hid->vendor = bridge->model->vendor;
	hid->product = bridge->model->product;
	hid->ll_driver = &bridge_transport;
	hid->driver_data = bridge;
	hid->dev.parent = dev;
	strscpy(hid->name, "test-bridge");
	/* The I2C core gives a node that is added here to the adapter whose parent this is. */
	device_set_node(&hid->dev, dev_fwnode(dev));

	ret = devm_add_action_or_reset(dev, bridge_unplug, bridge);
	if (ret)
		return ret;

	return hid_add_device(hid);
}

static const struct of_device_id bridge_of_match[] = {
	{ .compatible = "pca85162,test-cp2112", .data = &cp2112_model },
	{ .compatible = "pca85162,test-mcp2221", .data = &mcp2221_model },
	{ }
};

struct platform_driver bridge_driver = {
	.driver = {
		.name = "test-bridge",
		.of_match_table = bridge_of_match,
	},
	.probe = bridge_probe,
};
