#include "store.h"

#include "crc.h"
#include "hal.h"
#include "image.h"
#include "protocol.h"

/* Where to look. One firmware serves all FPGAs, and a bitstream ends before one or the other. */
#ifndef STORE_ADDRESSES
#define STORE_ADDRESSES STORE_ADDRESS_NEAR, STORE_ADDRESS_FAR
#endif

/* The header's words after the magic: the version, START's payload, and their CRC. */
enum { HEADER_BYTES = 4 + START_PAYLOAD_BYTES + 4 };

static uint32_t load(uint8_t *start, void (*still_working)(void)) {
  uint32_t crc = CRC_START, word = 0;
  for (uint32_t at = 0; at < HEADER_BYTES; at++, word >>= 8) {
    if (at % 4 == 0) word = hal_flash_next();
    if (at == 0 && word != STORE_VERSION) return STORED_DAMAGED;
    if (at - 4 < START_PAYLOAD_BYTES) start[at - 4] = (uint8_t)word;
    crc = crc_add(crc, (uint8_t)word);
  }
  if (crc != CRC_RESIDUE) return STORED_DAMAGED;

  uint32_t length = IMAGE_HEADER_WORDS;
  for (uint32_t address = 0; address < length; address++) {
    word = hal_flash_next();
    hal_set_image_word(address, word);
    if (address == IMAGE_WORD_LENGTH) length = word;
    if (length > hal_capacity().image_words) return STORED_DAMAGED;
    still_working();
  }
  return STORED_LOADED;
}

uint32_t store_load(uint8_t start[START_PAYLOAD_BYTES], void (*still_working)(void)) {
  static const uint32_t places[] = {STORE_ADDRESSES};
  uint32_t state = STORED_NONE;
  for (uint32_t place = 0; place < sizeof places / sizeof *places && state == STORED_NONE;
       place++) {
    hal_flash_open(places[place]);
    if (hal_flash_next() == STORE_MAGIC) state = load(start, still_working);
    hal_flash_close();
  }
  return state;
}
