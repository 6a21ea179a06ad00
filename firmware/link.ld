ENTRY(_start)
MEMORY { ram : ORIGIN = 0, LENGTH = 8K }
SECTIONS {
  .text : { KEEP(*(.text.start)) *(.text .text.* .rodata .rodata.* .srodata .srodata.*) } > ram
  .data : { *(.data .data.* .sdata .sdata.*) } > ram
  .bss : ALIGN(4) { bss_start = .; *(.sbss .sbss.* .bss .bss.* COMMON) bss_end = .; } > ram
  stack_top = ORIGIN(ram) + LENGTH(ram);
}
ASSERT(SIZEOF(.data) == 0, "a reset does not reload the memory, so no variable may have an initial value")
ASSERT(stack_top - bss_end >= 256, "too little memory is left for the stack")
