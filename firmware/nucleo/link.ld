ENTRY(reset)
MEMORY {
  /* The standalone design follows at STORE_ADDRESS_MCU. */
  flash : ORIGIN = 0x08000000, LENGTH = 12K
  ram : ORIGIN = 0x20000000, LENGTH = 128K
}
SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text .text.* .rodata .rodata.*) } > flash
  .data : { *(.data .data.*) } > ram
  .bss : ALIGN(4) { bss_start = .; *(.bss .bss.* COMMON) bss_end = .; } > ram
  stack_top = ORIGIN(ram) + LENGTH(ram);
  /DISCARD/ : { *(.ARM.exidx*) }
}
ASSERT(SIZEOF(.data) == 0, "the reset copies no data, so no variable may have an initial value")
ASSERT(stack_top - bss_end >= 2K, "too little memory is left for the stack")
