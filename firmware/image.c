#include "image.h"

#include "crc.h"
#include "hal.h"

enum { MIN_WINDOW_LENGTH = 2, MAX_WINDOW_LENGTH = 1024, LANES_PER_CHIP_WORD = 16 };

static uint32_t word(uint32_t address) { return hal_read(REGION_IMAGE, address); }

static bool fits(const struct image *image) {
  if (image->window_length < MIN_WINDOW_LENGTH || image->window_length > MAX_WINDOW_LENGTH ||
      image->lanes < 1 || image->lanes > 1u << LANE_BITS) {
    return false;
  }
  const uint32_t groups = (image->lanes + LANES_PER_CHIP_WORD - 1) / LANES_PER_CHIP_WORD;
  return (groups * image->window_length) << image->fresh_rows <= 1u << CHIP_BITS;
}

struct image image_inspect(void (*still_working)(void)) {
  const struct image none = {0};
  const uint32_t length = word(IMAGE_WORD_LENGTH);
  if (word(IMAGE_WORD_MAGIC) != IMAGE_MAGIC || word(IMAGE_WORD_VERSION) != IMAGE_VERSION ||
      length <= IMAGE_HEADER_WORDS || length > 1u << IMAGE_BITS) {
    return none;
  }
  uint32_t crc = CRC_START;
  for (uint32_t address = 0; address < length; address++) {
    uint32_t value = word(address);
    for (int byte = 0; byte < 4; byte++, value >>= 8) crc = crc_add(crc, (uint8_t)value);
    still_working();
  }
  const struct image image = {.window_length = word(IMAGE_WORD_SIZES) & 0xffff,
                              .lanes = word(IMAGE_WORD_SIZES) >> 16,
                              .crc = word(length - 1),
                              .fresh_rows = word(IMAGE_WORD_MODE) >> IMAGE_BIT_FRESH & 1};
  return crc == CRC_RESIDUE && fits(&image) ? image : none;
}
