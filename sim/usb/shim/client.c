#include "sim/usb/shim/client.h"

#include <stdio.h>
#include <string.h>

/* Clears the header alone; the data is large and needs none. */
static void prepare(struct usb_call *call, const struct usb_client *client, enum usb_verb verb,
                    uint32_t target)
{
    memset(call, 0, offsetof(struct usb_call, data));
    call->verb = verb;
    call->address = client->identity.address;
    call->target = target;
}

size_t usb_client_enumerate(struct usb_identity identities[USB_MOST_DEVICES])
{
    const struct usb_client client = {.link = usb_link_open()};
    struct usb_call call;

    if (client.link < 0)
        return 0;
    prepare(&call, &client, USB_ENUMERATE, USB_TO_HOST);
    usb_link_call(client.link, &call);
    usb_link_close(client.link);
    if (call.result < 0 || call.result > USB_MOST_DEVICES)
        return 0;
    memcpy(identities, call.data, (size_t)call.result * sizeof *identities);
    return (size_t)call.result;
}

int usb_client_interface(const struct usb_client *client, enum usb_verb verb, int interface)
{
    struct usb_call call;

    prepare(&call, client, verb, (uint8_t)interface);
    usb_link_call(client->link, &call);
    return call.result;
}

int usb_client_open(struct usb_client *client, const struct usb_identity *identity)
{
    *client = (struct usb_client){.link = usb_link_open(), .identity = *identity};
    if (client->link < 0)
        return USB_ERROR_NO_DEVICE;

    const int result = usb_client_interface(client, USB_OPEN, 0);

    if (result < 0)
        usb_link_close(client->link);
    return result;
}

int usb_client_string(const struct usb_client *client, int index, char *text, size_t text_bytes)
{
    const char *string = descriptors_string(&client->identity, (unsigned)index);

    if (!string || !text_bytes)
        return USB_ERROR_INVALID;
    snprintf(text, text_bytes, "%s", string);
    return (int)strlen(text);
}

static int move(const struct usb_client *client, struct usb_call *call, uint8_t *data,
                size_t data_bytes)
{
    call->data_bytes =
        data_bytes < USB_MOST_DATA_BYTES ? (uint32_t)data_bytes : USB_MOST_DATA_BYTES;
    if (!(call->target & USB_TO_HOST) && data_bytes)
        memcpy(call->data, data, call->data_bytes);
    usb_link_call(client->link, call);
    if (call->target & USB_TO_HOST && call->result > 0)
        memcpy(data, call->data, (size_t)call->result);
    return call->result;
}

int usb_client_control(const struct usb_client *client, uint8_t type, uint8_t request,
                       uint16_t value, uint16_t index, uint8_t *data, size_t data_bytes)
{
    struct usb_call call;

    prepare(&call, client, USB_CONTROL, type);
    call.request = request;
    call.value = value;
    call.index = index;
    return move(client, &call, data, data_bytes);
}

int usb_client_bulk(const struct usb_client *client, uint8_t endpoint, uint8_t *data,
                    size_t data_bytes, unsigned timeout_ms)
{
    struct usb_call call;
    size_t moved = 0;

    do {
        prepare(&call, client, USB_BULK, endpoint);
        call.timeout_ms = timeout_ms;
        if (move(client, &call, data + moved, data_bytes - moved) < 0)
            return call.result;
        moved += (size_t)call.result;
    } while (!(endpoint & USB_TO_HOST) && moved < data_bytes);
    return (int)moved;
}
