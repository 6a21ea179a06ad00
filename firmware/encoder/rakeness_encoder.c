#include "rakeness_encoder.h"

/* The layout of docs/rom.md. A test holds these to RomLayout.java. */
enum {
  IMAGE_MAGIC = 0x454b4152,
  IMAGE_VERSION = 1,
  IMAGE_WORD_MAGIC = 0,
  IMAGE_WORD_VERSION = 1,
  IMAGE_WORD_LENGTH = 2,
  IMAGE_WORD_SIZES = 3,
  IMAGE_WORD_MODE = 4,
  IMAGE_WORD_SEED = 5,
  IMAGE_WORD_PARAMETERS = 6,
  IMAGE_HEADER_WORDS = 7,
  IMAGE_TILE_WORDS = 3,
  IMAGE_KIND_IID = 0,
  IMAGE_KIND_LPF = 1,
  IMAGE_KIND_TABLE = 2,
  IMAGE_KIND_STORED = 3,
  IMAGE_BIT_FRESH = 8,
  IMAGE_BIT_BINARY = 9,
  IMAGE_BIT_ADC_BITS = 16,
  IMAGE_BIT_GAIN_SHIFT = 24,
};

enum { MAX_TAPS = 256, MAX_WARM_UP = 4095, TAP_ONE = 32768, DISCARDED_DRAWS = 15 };

static uint32_t low(uint32_t word) { return word & 0xffff; }
static uint32_t high(uint32_t word) { return word >> 16; }
static uint32_t mode(const uint32_t *image, int bit) {
  return image[IMAGE_WORD_MODE] >> bit & 0xff;
}

/* Doty-Humphrey's Small Fast Counting generator. */
struct sfc32 {
  uint32_t a, b, c, counter;
};

static inline uint32_t draw(struct sfc32 *state) {
  const uint32_t output = state->a + state->b + state->counter++;
  state->a = state->b ^ state->b >> 9;
  state->b = state->c + (state->c << 3);
  state->c = (state->c << 21 | state->c >> 11) + output;
  return output;
}

static void set_chip(uint32_t *row, uint32_t chip, uint32_t positive) {
  row[chip / 32] = (row[chip / 32] & ~(1u << chip % 32)) | positive << chip % 32;
}

static void fill_iid(struct sfc32 *random, uint32_t length, uint32_t *row) {
  struct sfc32 state = *random;
  for (uint32_t first = 0; first < length; first += 32) {
    const uint32_t count = length - first < 32 ? length - first : 32;
    uint32_t word = 0;
    for (uint32_t left = count; left > 0; left--) word = word >> 1 | (~draw(&state) & 1u << 31);
    *row++ = word >> (32 - count);
  }
  *random = state;
}

static inline int32_t tap(const uint32_t *image, uint32_t index) {
  return (int16_t)(image[IMAGE_HEADER_WORDS + index / 2] >> index % 2 * 16);
}

static inline int32_t magnitude(int32_t value) { return value < 0 ? -value : value; }

static int32_t sum_of_magnitudes(const uint32_t *image) {
  int32_t sum = 0;
  for (uint32_t k = 0; k < low(image[IMAGE_WORD_PARAMETERS]); k++) sum += magnitude(tap(image, k));
  return sum;
}

/* The taps that are still to be weighed can move the threshold by no more than the sum of their
 * magnitudes, so most chips are certain after the first few. */
static void fill_lpf(const uint32_t *image, struct sfc32 state, uint32_t length, uint32_t *row) {
  const uint32_t warm_up = high(image[IMAGE_WORD_PARAMETERS]);
  struct {
    int16_t tap, rest;
  } terms[MAX_TAPS];
  /* A ring with the newest chip first. It is there twice, so that no read wraps. */
  int8_t history[2 * MAX_TAPS];
  const int32_t total = sum_of_magnitudes(image);
  int32_t rest = total;
  for (uint32_t k = 0; rest > 0; k++) {
    rest -= magnitude(tap(image, k));
    terms[k].tap = (int16_t)tap(image, k);
    terms[k].rest = (int16_t)rest;
    history[k] = history[MAX_TAPS + k] = 0;
  }
  for (uint32_t time = 0; time < warm_up + length; time++) {
    const uint32_t newest = (0 - time) % MAX_TAPS;
    /* The chip is +1 unless this ends below zero. */
    int32_t margin = TAP_ONE - 1 - (int32_t)high(draw(&state));
    rest = total;
    for (uint32_t k = 0; (uint32_t)(margin + rest) < 2 * (uint32_t)rest; k++) {
      margin += terms[k].tap * history[newest + k];
      rest = terms[k].rest;
    }
    const uint32_t next = (newest - 1) % MAX_TAPS;
    history[next] = history[MAX_TAPS + next] = margin >= 0 ? 1 : -1;
    if (time >= warm_up)
      row[(time - warm_up) / 32] |= (uint32_t)(margin >= 0) << (time - warm_up) % 32;
  }
}

struct tile {
  uint32_t first, width, symbols, entries, table;
};

static struct tile tile_at(const uint32_t *image, uint32_t index) {
  const uint32_t *words = image + IMAGE_HEADER_WORDS + IMAGE_TILE_WORDS * index;
  return (struct tile){low(words[0]), high(words[0]), low(words[1]), high(words[1]), words[2]};
}

static uint32_t tile_chip(const uint32_t *image, const struct tile *tile, uint32_t symbol) {
  const uint32_t stride = high(image[IMAGE_WORD_PARAMETERS]);
  return tile->first + symbol / tile->width * stride + symbol % tile->width;
}

static void lay_tiles(const uint32_t *image, struct sfc32 state, uint32_t *row) {
  for (uint32_t index = 0; index < low(image[IMAGE_WORD_PARAMETERS]); index++) {
    const struct tile tile = tile_at(image, index);
    const uint32_t *bounds = image + tile.table, choice = draw(&state);
    uint32_t entry = 0;
    for (uint32_t last = tile.entries - 1; entry < last;) {
      const uint32_t middle = (entry + last) / 2;
      if (bounds[middle] >= choice >> 1) {
        last = middle;
      } else {
        entry = middle + 1;
      }
    }
    const uint32_t *vector = bounds + tile.entries + entry * RAKENESS_ROW_WORDS(tile.symbols);
    for (uint32_t symbol = 0; symbol < tile.symbols; symbol++) {
      set_chip(row, tile_chip(image, &tile, symbol),
               (vector[symbol / 32] >> symbol % 32 ^ choice) & 1);
    }
  }
}

void rakeness_row(const struct rakeness_encoder *encoder, uint32_t window, uint32_t lane,
                  uint32_t *row) {
  const uint32_t *image = encoder->image;
  const uint32_t kind = mode(image, 0), words = RAKENESS_ROW_WORDS(encoder->window_length);
  for (uint32_t word = 0; word < words; word++) {
    row[word] = kind == IMAGE_KIND_STORED ? image[IMAGE_HEADER_WORDS + lane * words + word] : 0;
  }
  if (kind == IMAGE_KIND_STORED) return;

  struct sfc32 state = {image[IMAGE_WORD_SEED], encoder->fresh_rows ? window : 0, lane, 1};
  for (int i = 0; i < DISCARDED_DRAWS; i++) draw(&state);
  if (kind == IMAGE_KIND_LPF) {
    fill_lpf(image, state, encoder->window_length, row);
  } else {
    fill_iid(&state, encoder->window_length, row);
    if (kind == IMAGE_KIND_TABLE) lay_tiles(image, state, row);
  }
}

struct rakeness_result rakeness_integrate(const struct rakeness_encoder *encoder,
                                          const uint32_t *row, const int16_t *samples) {
  const uint32_t *image = encoder->image;
  const uint32_t bits = mode(image, IMAGE_BIT_ADC_BITS), gain = mode(image, IMAGE_BIT_GAIN_SHIFT);
  const int32_t largest = (INT32_C(1) << (bits - 1)) - 1;
  const int32_t low_chip = mode(image, IMAGE_BIT_BINARY) & 1 ? 0 : -1;
  /* The sum is kept one less than a rail too high, so that one comparison finds both rails. */
  const uint32_t inside = 2 * (UINT32_C(1) << (15 + gain)) - 1;
  uint32_t sum = inside / 2;
  for (uint32_t chip = 0; chip < encoder->window_length;) {
    const uint32_t end = encoder->window_length - chip < 32 ? encoder->window_length : chip + 32;
    for (uint32_t word = *row++; chip < end; chip++, word >>= 1) {
      const int32_t term = word & 1 ? samples[chip] : low_chip * samples[chip];
      sum += (uint32_t)term;
      if (sum >= inside) {
        return (struct rakeness_result){(int16_t)(sum >> 31 ? -largest - 1 : largest),
                                        (int16_t)chip};
      }
    }
  }
  const uint32_t shift = 16 + gain - bits;
  const int32_t code = (int32_t)((sum + 1 + (UINT32_C(1) << shift) / 2) >> shift) - largest - 1;
  return (struct rakeness_result){(int16_t)(code < largest ? code : largest),
                                  RAKENESS_NOT_SATURATED};
}

void rakeness_encode(const struct rakeness_encoder *encoder, uint32_t window,
                     const int16_t *samples, int16_t *codes, int16_t *saturated_at) {
  uint32_t row[RAKENESS_ROW_WORDS(RAKENESS_MAX_WINDOW_LENGTH)];
  for (uint32_t lane = 0; lane < encoder->lanes; lane++) {
    rakeness_row(encoder, window, lane, row);
    const struct rakeness_result result = rakeness_integrate(encoder, row, samples);
    codes[lane] = result.code;
    if (saturated_at) saturated_at[lane] = result.saturated_at;
  }
}

static uint32_t crc32(const uint32_t *words, uint32_t count) {
  uint32_t state = 0xffffffffu;
  for (uint32_t at = 0; at < count; at++) {
    state ^= words[at];
    for (int bit = 0; bit < 32; bit++) state = state >> 1 ^ (state & 1 ? 0xedb88320u : 0);
  }
  return ~state;
}

static bool tiles_fit(const uint32_t *image, uint32_t end, uint32_t window_length) {
  for (uint32_t index = 0; index < low(image[IMAGE_WORD_PARAMETERS]); index++) {
    const struct tile tile = tile_at(image, index);
    if (tile.width == 0 || tile.symbols == 0 || tile.symbols > window_length ||
        tile.symbols % tile.width != 0 || tile.entries == 0 || tile.table > end ||
        tile.entries * (1 + RAKENESS_ROW_WORDS(tile.symbols)) > end - tile.table ||
        tile_chip(image, &tile, tile.symbols - 1) >= window_length) {
      return false;
    }
  }
  return true;
}

/* Whether the generator stays inside the words before the end, and inside its row. */
static bool generator_fits(const struct rakeness_encoder *encoder, uint32_t end) {
  const uint32_t *image = encoder->image;
  const uint32_t count = low(image[IMAGE_WORD_PARAMETERS]), room = end - IMAGE_HEADER_WORDS;
  switch (mode(image, 0)) {
    case IMAGE_KIND_IID:
      return true;
    case IMAGE_KIND_LPF:
      return count <= MAX_TAPS && count <= 2 * room && sum_of_magnitudes(image) < TAP_ONE &&
             high(image[IMAGE_WORD_PARAMETERS]) <= MAX_WARM_UP;
    case IMAGE_KIND_TABLE:
      return IMAGE_TILE_WORDS * count <= room && tiles_fit(image, end, encoder->window_length);
    case IMAGE_KIND_STORED:
      return encoder->lanes * RAKENESS_ROW_WORDS(encoder->window_length) <= room;
    default:
      return false;
  }
}

bool rakeness_open(struct rakeness_encoder *encoder, const uint32_t *image, size_t words) {
  if (words <= IMAGE_HEADER_WORDS || image[IMAGE_WORD_MAGIC] != IMAGE_MAGIC ||
      image[IMAGE_WORD_VERSION] != IMAGE_VERSION) {
    return false;
  }
  const uint32_t end = image[IMAGE_WORD_LENGTH] - 1, bits = mode(image, IMAGE_BIT_ADC_BITS);
  encoder->image = image;
  encoder->window_length = low(image[IMAGE_WORD_SIZES]);
  encoder->lanes = high(image[IMAGE_WORD_SIZES]);
  encoder->fresh_rows = mode(image, IMAGE_BIT_FRESH) & 1;
  return end >= IMAGE_HEADER_WORDS && end < words && crc32(image, end) == image[end] &&
         encoder->window_length >= 2 && encoder->window_length <= RAKENESS_MAX_WINDOW_LENGTH &&
         encoder->lanes >= 1 && encoder->lanes <= RAKENESS_MAX_LANES && bits >= 2 && bits <= 16 &&
         mode(image, IMAGE_BIT_GAIN_SHIFT) <= 11 && generator_fits(encoder, end);
}
