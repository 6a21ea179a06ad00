/* Compresses windows of samples as a design's ROM image says, to the very codes that the RTL and
 * the model give. This header and its .c file need nothing else: no library, no heap and no
 * floating point. docs/encoder.md shows them in use. */
#ifndef RAKENESS_ENCODER_H
#define RAKENESS_ENCODER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
  RAKENESS_MAX_WINDOW_LENGTH = 1024,
  RAKENESS_MAX_LANES = 512,
  RAKENESS_NOT_SATURATED = -1,
};

/* The words that a row of this many chips takes. Its first chip is in bit 0, and a set bit is +1.
 */
#define RAKENESS_ROW_WORDS(chips) (((chips) + 31u) / 32u)

/* Read these fields, and leave it to rakeness_open to set them. */
struct rakeness_encoder {
  const uint32_t *image;
  uint32_t window_length; /* N */
  uint32_t lanes;         /* M */
  bool fresh_rows;
};

struct rakeness_result {
  int16_t code;
  int16_t saturated_at; /* the chip at which the lane reached its rail, or RAKENESS_NOT_SATURATED */
};

/* False unless the memory of this many words begins with a whole and sound image. The image is not
 * copied, so it must stay as it is. */
bool rakeness_open(struct rakeness_encoder *encoder, const uint32_t *image, size_t words);

/* Turns N samples into M codes. Windows count from 0, and may come in any order. saturated_at gets
 * M values too, unless it is NULL. */
void rakeness_encode(const struct rakeness_encoder *encoder, uint32_t window,
                     const int16_t *samples, int16_t *codes, int16_t *saturated_at);

/* The two halves of rakeness_encode, for one lane. Fixed rows can be made once and kept. */
void rakeness_row(const struct rakeness_encoder *encoder, uint32_t window, uint32_t lane,
                  uint32_t *row);
struct rakeness_result rakeness_integrate(const struct rakeness_encoder *encoder,
                                          const uint32_t *row, const int16_t *samples);

#ifdef __cplusplus
}
#endif

#endif
