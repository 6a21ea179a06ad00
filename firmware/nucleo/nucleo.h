/* What the Nucleo's own files share. */
#ifndef NUCLEO_H
#define NUCLEO_H

#include <stdbool.h>
#include <stdint.h>

/* The same room as an iCE40UP5K has, so that a design which fits one fits the other. */
enum { IMAGE_WORDS = 1 << 14, CHIP_WORDS = 1 << 14, RECEIVE_BYTES = 1 << 14 };

extern uint32_t image_memory[IMAGE_WORDS];

/* Starts the clocks, pins and peripherals. A serial bit lasts this many cycles of CLOCK_HZ. */
void board_init(uint32_t cycles_per_bit);

bool serial_has_work(void);
void serial_interrupt(void);

bool converter_has_work(void);
void converter_take(int16_t sample);

/* Gives converter_take the ADC's samples, from an interrupt. The period is in 1/256 cycles. */
void sampler_start(uint32_t period);
void sampler_stop(void);
void sampler_interrupt(void);

#endif
