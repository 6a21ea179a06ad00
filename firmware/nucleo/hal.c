/* The Nucleo-F411RE: 96 MHz, USART2 to the ST-LINK's serial port, and the green LED. */
#include "hal.h"

#include "nucleo.h"
#include "rakeness_encoder.h"
#include "stm32f411.h"

enum {
  PIN_ADC = 0,
  PIN_TX = 2,
  PIN_RX = 3,
  PIN_LED = 5,
  /* The core and TIM2 run at 8 times CLOCK_HZ, and the USART at 4 times. */
  CORE_CYCLES = 8,
  USART_CYCLES = 4,
  /* A tenth of a second or more at the 16 MHz that the core starts with. */
  CLOCK_POLLS = 300000,
  BELOW_THE_SAMPLER = 0x40,
};

uint32_t image_memory[IMAGE_WORDS];
static volatile uint8_t received[RECEIVE_BYTES];
static volatile uint32_t received_in, received_out;
static volatile bool overflowed;
static uint32_t flash_address;

static bool comes_up(const volatile uint32_t *reg, uint32_t bit) {
  for (uint32_t poll = 0; poll < CLOCK_POLLS; poll++) {
    if (*reg & bit) return true;
  }
  return false;
}

/* No wait is endless: some boards lack the ST-LINK's 8 MHz, and QEMU has no clock controller. */
static void start_clock(void) {
  RCC_CR |= RCC_CR_HSEBYP;
  RCC_CR |= RCC_CR_HSEON;
  /* Either source is divided down to 2 MHz. */
  const uint32_t source = comes_up(&RCC_CR, RCC_CR_HSERDY) ? RCC_PLLCFGR_SRC_HSE | 4 : 8;
  PWR_CR |= PWR_CR_VOS_SCALE_1;
  RCC_PLLCFGR =
      RCC_PLLCFGR_RESERVED | RCC_PLLCFGR_Q_8 | RCC_PLLCFGR_P_4 | RCC_PLLCFGR_N_192 | source;
  RCC_CR |= RCC_CR_PLLON;
  FLASH_ACR = FLASH_ACR_LATENCY_3 | FLASH_ACR_PREFETCH_AND_CACHES;
  RCC_CFGR = RCC_CFGR_PPRE1_2;
  if (comes_up(&RCC_CR, RCC_CR_PLLRDY)) {
    RCC_CFGR = RCC_CFGR_PPRE1_2 | RCC_CFGR_SW_PLL;
    comes_up(&RCC_CFGR, RCC_CFGR_SWS_PLL);
  }
}

void board_init(uint32_t cycles_per_bit) {
  RCC_AHB1ENR |= RCC_AHB1ENR_GPIOAEN;
  RCC_APB1ENR |= RCC_APB1ENR_TIM2EN | RCC_APB1ENR_USART2EN | RCC_APB1ENR_PWREN;
  RCC_APB2ENR |= RCC_APB2ENR_ADC1EN;
  start_clock();

  GPIOA_AFRL |= GPIO_AF_USART2 << 4 * PIN_TX | GPIO_AF_USART2 << 4 * PIN_RX;
  GPIOA_PUPDR |= GPIO_PUPDR_UP << 2 * PIN_RX;
  GPIOA_MODER |= GPIO_MODER_ANALOG << 2 * PIN_ADC | GPIO_MODER_ALTERNATE << 2 * PIN_TX |
                 GPIO_MODER_ALTERNATE << 2 * PIN_RX | GPIO_MODER_OUTPUT << 2 * PIN_LED;

  TIM2_PSC = CORE_CYCLES - 1;
  TIM2_EGR = TIM_EGR_UG;
  TIM2_CR1 = TIM_CR1_CEN;

  /* Channel 0 at 24 MHz: a conversion takes 2.8 us, which fits into the shortest period. */
  ADC_CCR = ADC_CCR_ADCPRE_4;
  ADC1_SMPR2 = ADC_SMPR2_SMP0_56;
  ADC1_CR2 = ADC_CR2_ADON;

  USART2_BRR = USART_CYCLES * cycles_per_bit;
  USART2_CR1 = USART_CR1_UE | USART_CR1_TE | USART_CR1_RE | USART_CR1_RXNEIE;
  NVIC_IPR(USART2_IRQ) = BELOW_THE_SAMPLER;
  NVIC_ISER(USART2_IRQ) = 1u << USART2_IRQ % 32;
}

struct capacity hal_capacity(void) {
  return (struct capacity){IMAGE_WORDS, CHIP_WORDS, RAKENESS_MAX_LANES, RECEIVE_BYTES};
}

uint32_t hal_cycles(void) { return TIM2_CNT; }

/* There is one LED. */
void hal_show(bool busy, bool fault) {
  GPIOA_BSRR = 1u << (busy || fault ? PIN_LED : PIN_LED + 16);
}

void serial_interrupt(void) {
  const uint32_t status = USART2_SR;
  if (!(status & (USART_SR_RXNE | USART_SR_ORE))) return;
  const uint8_t byte = (uint8_t)USART2_DR;
  const bool full = received_in - received_out == RECEIVE_BYTES;
  if (full || status & USART_SR_ORE) overflowed = true;
  if (!full && status & USART_SR_RXNE) {
    received[received_in % RECEIVE_BYTES] = byte;
    received_in++;
  }
}

bool serial_has_work(void) { return received_in != received_out; }

int32_t hal_receive(void) {
  if (!serial_has_work()) return -1;
  const uint8_t byte = received[received_out % RECEIVE_BYTES];
  received_out++;
  return byte;
}

bool hal_take_overflow(void) {
  if (!overflowed) return false;
  overflowed = false;
  return true;
}

void hal_send(uint8_t byte) {
  while (!(USART2_SR & USART_SR_TXE)) continue;
  USART2_DR = byte;
}

uint32_t hal_image_word(uint32_t address) { return image_memory[address]; }

void hal_set_image_word(uint32_t address, uint32_t value) { image_memory[address] = value; }

void hal_flash_open(uint32_t address) { flash_address = address; }

uint32_t hal_flash_next(void) {
  if (flash_address >= FLASH_BYTES) return 0xffffffffu;
  flash_address += 4;
  return REGISTER(FLASH_BASE + flash_address - 4);
}

void hal_flash_close(void) {}
