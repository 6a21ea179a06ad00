/* From reset to the main loop. */
#include <stddef.h>

#include "control.h"
#include "nucleo.h"
#include "stm32f411.h"

/* The host reads the RAM in use from a slot that the processor leaves free, and writes the serial
 * rate into another. So one binary serves every --baud. */
enum {
  SLOT_STACK = 0,
  SLOT_RESET = 1,
  SLOT_NMI = 2,
  SLOT_HARD_FAULT = 3,
  SLOT_CYCLES_PER_BIT = 8,
  SLOT_RAM_END = 9,
  SLOT_SYSTICK = 15,
  SLOT_FIRST_IRQ = 16,
};

union slot {
  void (*handler)(void);
  uint32_t *address;
  uint32_t value;
};

extern uint32_t bss_start[], bss_end[], stack_top[];
void reset(void);

static void restart(void) {
  SCB_AIRCR = SCB_AIRCR_RESET;
  for (;;) continue;
}

__attribute__((section(".vectors"), used)) static const union slot vectors[] = {
    [SLOT_STACK] = {.address = stack_top},
    [SLOT_RESET] = {reset},
    [SLOT_NMI] = {restart},
    [SLOT_HARD_FAULT] = {restart},
    [SLOT_CYCLES_PER_BIT] = {.value = 12},
    [SLOT_RAM_END] = {.address = bss_end},
    [SLOT_SYSTICK] = {sampler_interrupt},
    [SLOT_FIRST_IRQ + USART2_IRQ] = {serial_interrupt},
};

/* The one library function that the compiler calls. */
__attribute__((used)) void *memset(void *start, int value, size_t count) {
  for (volatile uint8_t *at = start; count > 0; count--) *at++ = (uint8_t)value;
  return start;
}

/* An interrupt that comes after the test is held, and then ends the sleep at once. */
static void sleep_until_work(void) {
  __asm__ volatile("cpsid i" ::: "memory");
  if (!serial_has_work() && !converter_has_work()) __asm__ volatile("wfi");
  __asm__ volatile("cpsie i" ::: "memory");
}

void reset(void) {
  memset(bss_start, 0, (uintptr_t)bss_end - (uintptr_t)bss_start);
  __asm__ volatile("" ::: "memory");
  board_init(REGISTER(FLASH_BASE + 4 * SLOT_CYCLES_PER_BIT));
  control_init();
  for (;;) {
    if (!control_poll()) sleep_until_work();
  }
}
