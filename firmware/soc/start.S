/* The reset vector, and the library functions that the compiler calls. */
    .section .text.start
    .global _start
_start:
    la sp, stack_top
    la a0, bss_start
    li a1, 0
    la a2, bss_end
    sub a2, a2, a0
    call memset
    j main

    .text
    .global memset
memset:
    add a2, a0, a2
1:  beq a2, a0, 2f
    addi a2, a2, -1
    sb a1, 0(a2)
    j 1b
2:  ret

    .global memcpy
memcpy:
    beqz a2, 2b
    addi a2, a2, -1
    add t0, a1, a2
    add t1, a0, a2
    lbu t0, 0(t0)
    sb t0, 0(t1)
    j memcpy
