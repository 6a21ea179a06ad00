/* What the portable firmware asks of a board, apart from its converter. soc/ and nucleo/ give it.
 */
#ifndef HAL_H
#define HAL_H

#include <stdbool.h>
#include <stdint.h>

/* As IDENTITY reports it. */
struct capacity {
  uint32_t image_words, chip_words, lanes, receive_bytes;
};

struct capacity hal_capacity(void);

/* Counts at CLOCK_HZ, and wraps. */
uint32_t hal_cycles(void);

void hal_show(bool busy, bool fault);

/* The next byte from the host, or a negative number if there is none. */
int32_t hal_receive(void);
/* Whether a byte from the host was lost since the last call. */
bool hal_take_overflow(void);
/* Waits for room. */
void hal_send(uint8_t byte);

/* The image memory, which may be touched only while the converter is stopped. */
uint32_t hal_image_word(uint32_t address);
void hal_set_image_word(uint32_t address, uint32_t value);

/* Reads the flash word by word, from a byte address on. A board without one gives all ones. */
void hal_flash_open(uint32_t address);
uint32_t hal_flash_next(void);
void hal_flash_close(void);

#endif
