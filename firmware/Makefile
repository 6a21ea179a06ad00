# make firmware  builds $(OUT)/firmware.mem for the SoC
# make test      runs the unit tests and the fuzzer on this machine, under sanitizers
OUT ?= ../.cache/firmware
# tools/check sets this to -Werror. A newer compiler's new warning must not stop a user.
WERROR ?=
CROSS ?= riscv64-unknown-elf-
PORTABLE := control.c crc.c frame.c image.c
HEADERS := $(wildcard *.h)
WARNINGS := -std=c11 -Wall -Wextra -Wconversion -Wshadow -pedantic $(WERROR)
RAM_BYTES := 8192

.PHONY: firmware test
.DELETE_ON_ERROR:
firmware: $(OUT)/firmware.mem

test: $(OUT)/unit $(OUT)/fuzz
	$(OUT)/unit
	$(OUT)/fuzz

$(OUT)/firmware.elf: start.S main.c hal.c $(PORTABLE) $(HEADERS) link.ld Makefile | $(OUT)
	$(CROSS)gcc $(WARNINGS) -march=rv32i -mabi=ilp32 -O2 -flto -ffreestanding -nostdlib \
	  -T link.ld -o $@ $(filter %.S %.c,$^) -lgcc

# Every word is given, since $readmemh is silent about a short file.
$(OUT)/firmware.mem: $(OUT)/firmware.elf
	$(CROSS)objcopy -O binary --pad-to $(RAM_BYTES) $< $(OUT)/firmware.bin
	od -An -v -tx4 $(OUT)/firmware.bin | xargs printf '%s\n' > $@

$(OUT)/%: test/%.c test/fake_board.c test/fake_board.h $(PORTABLE) $(HEADERS) | $(OUT)
	$(CC) $(WARNINGS) -I. -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all \
	  -o $@ $(filter %.c,$^)

$(OUT):
	mkdir -p $@
