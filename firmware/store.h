/* The standalone design in a board's flash. docs/protocol.md has its layout. */
#ifndef STORE_H
#define STORE_H

#include <stdint.h>

enum { START_PAYLOAD_BYTES = 16 };

/* Copies the stored image into the image memory, and gives the payload of the START that runs it.
 * The result is STORED_NONE, STORED_DAMAGED or STORED_LOADED; the image is still to be inspected.
 */
uint32_t store_load(uint8_t start[START_PAYLOAD_BYTES], void (*still_working)(void));

#endif
