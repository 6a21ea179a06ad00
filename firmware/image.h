/* Checks the ROM image (docs/rom.md) in the image memory. A test holds this to RomLayout.java. */
#ifndef IMAGE_H
#define IMAGE_H

#include <stdbool.h>
#include <stdint.h>

enum {
  IMAGE_MAGIC = 0x454b4152,
  IMAGE_VERSION = 1,
  IMAGE_WORD_MAGIC = 0,
  IMAGE_WORD_VERSION = 1,
  IMAGE_WORD_LENGTH = 2,
  IMAGE_WORD_SIZES = 3,
  IMAGE_WORD_MODE = 4,
  IMAGE_HEADER_WORDS = 7,
  IMAGE_BIT_FRESH = 8,
};

/* There is no image while window_length is 0. */
struct image {
  uint32_t window_length;
  uint32_t lanes;
  uint32_t crc;
  bool fresh_rows;
};

/* Describes the image if it is whole and fits the hardware. It calls back during the long part. */
struct image image_inspect(void (*still_working)(void));

#endif
