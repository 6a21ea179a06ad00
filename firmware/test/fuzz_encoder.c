/* Gives the encoder images with a good CRC and doubtful contents. It must refuse each or stay
 * inside its memory, which the sanitizers watch. That its codes are right is tested against the
 * model. */
#include <string.h>

#include "fake_board.h"
#include "rakeness_encoder.h"

enum { ROUNDS = 20000, KINDS = 4, MAX_WORDS = 40 };

static uint64_t state = 1;

static uint32_t below(uint32_t limit) {
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (uint32_t)((state >> 32) * limit >> 32);
}

static uint32_t halves(uint32_t low_limit, uint32_t high_limit) {
  const uint32_t low = below(low_limit);
  return low | below(high_limit) << 16;
}

static void make_image(uint32_t *image, uint32_t length, uint32_t kind) {
  for (uint32_t at = 0; at < length; at++) image[at] = below(4) ? halves(9, 4) : below(MAX_WORDS);
  const uint32_t header[] = {0x454b4152, 1, length, halves(70, 9), kind | below(4) << 8};
  memcpy(image, header, sizeof header);
  image[4] |= below(18) << 16;
  image[4] |= below(13) << 24;
  image[6] = halves(kind == 2 ? 3 : 70, 9);
  if (!below(3)) image[below(length)] = below(2) ? below(~0u) : (1u << below(32)) - 1;
  image[length - 1] = reference_crc(image, 4 * (length - 1));
}

int main(void) {
  static int16_t samples[RAKENESS_MAX_WINDOW_LENGTH], codes[RAKENESS_MAX_LANES];
  uint32_t taken[KINDS + 1] = {0};
  for (size_t at = 0; at < RAKENESS_MAX_WINDOW_LENGTH; at++) samples[at] = (int16_t)below(65536);
  for (uint32_t round = 0; round < ROUNDS; round++) {
    const uint32_t length = 8 + below(MAX_WORDS - 8), kind = below(KINDS + 1);
    uint32_t *image = malloc(4 * length);
    struct rakeness_encoder encoder;
    make_image(image, length, kind);
    if (rakeness_open(&encoder, image, length)) {
      taken[image[4] & 0xff]++;
      rakeness_encode(&encoder, round, samples, codes, NULL);
      CHECK(!rakeness_open(&encoder, image, length - 1));
      image[below(length)] ^= 1u << below(32);
      CHECK(!rakeness_open(&encoder, image, length));
    }
    free(image);
  }
  for (uint32_t kind = 0; kind < KINDS; kind++) CHECK(taken[kind] > 100);
  printf("%d rounds of fuzzing the encoder passed\n", ROUNDS);
  return EXIT_SUCCESS;
}
