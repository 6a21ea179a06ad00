ENTRY(_start)
MEMORY { ram : ORIGIN = 0, LENGTH = 8K }
/* Two segments, or the linker warns that code is writable. */
PHDRS { code PT_LOAD FLAGS(5); variables PT_LOAD FLAGS(6); }
SECTIONS {
  .text : { KEEP(*(.text.start)) *(.text .text.* .rodata .rodata.* .srodata .srodata.*) } > ram :code
  .data : { *(.data .data.* .sdata .sdata.*) } > ram :variables
  .bss : ALIGN(4) { bss_start = .; *(.sbss .sbss.* .bss .bss.* COMMON) bss_end = .; } > ram :variables
  stack_top = ORIGIN(ram) + LENGTH(ram);
}
ASSERT(SIZEOF(.data) == 0, "a reset does not reload the memory, so no variable may have an initial value")
/* The deepest calls take 384 bytes. */
ASSERT(stack_top - bss_end >= 448, "too little memory is left for the stack")
