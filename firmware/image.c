#include "image.h"

#include "crc.h"
#include "hal.h"

enum { MIN_WINDOW_LENGTH = 2, MAX_WINDOW_LENGTH = 1024, LANES_PER_CHIP_WORD = 16 };

static bool fits(const struct image *image) {
  if (image->window_length < MIN_WINDOW_LENGTH || image->window_length > MAX_WINDOW_LENGTH ||
      image->lanes < 1 || image->lanes > hal_capacity().lanes) {
    return false;
  }
  const uint32_t groups = (image->lanes + LANES_PER_CHIP_WORD - 1) / LANES_PER_CHIP_WORD;
  return (groups * image->window_length) << image->fresh_rows <= hal_capacity().chip_words;
}

struct image image_inspect(void (*still_working)(void)) {
  const struct image none = {0};
  const uint32_t length = hal_image_word(IMAGE_WORD_LENGTH);
  if (hal_image_word(IMAGE_WORD_MAGIC) != IMAGE_MAGIC ||
      hal_image_word(IMAGE_WORD_VERSION) != IMAGE_VERSION || length <= IMAGE_HEADER_WORDS ||
      length > hal_capacity().image_words) {
    return none;
  }
  uint32_t crc = CRC_START;
  for (uint32_t address = 0; address < length; address++) {
    uint32_t value = hal_image_word(address);
    for (int byte = 0; byte < 4; byte++, value >>= 8) crc = crc_add(crc, (uint8_t)value);
    still_working();
  }
  const struct image image = {.window_length = hal_image_word(IMAGE_WORD_SIZES) & 0xffff,
                              .lanes = hal_image_word(IMAGE_WORD_SIZES) >> 16,
                              .crc = hal_image_word(length - 1),
                              .fresh_rows = hal_image_word(IMAGE_WORD_MODE) >> IMAGE_BIT_FRESH & 1};
  return crc == CRC_RESIDUE && fits(&image) ? image : none;
}
