# make firmware  builds $(OUT)/firmware.mem for the FPGAs' SoC
# make nucleo    builds $(OUT)/nucleo-f411re.bin
# make test      runs the unit tests and the fuzzers on this machine, under sanitizers
OUT ?= ../.cache/firmware
# tools/check sets this to -Werror. A newer compiler's new warning must not stop a user.
WERROR ?=
CROSS ?= riscv64-unknown-elf-
ARM ?= arm-none-eabi-
PORTABLE := control.c crc.c frame.c image.c store.c
SOC := $(PORTABLE) soc/hal.c soc/converter.c
ENCODER := encoder/rakeness_encoder.c
HEADERS := $(wildcard *.h */*.h)
WARNINGS := -std=c11 -Wall -Wextra -Wconversion -Wshadow -pedantic $(WERROR) -I. -Iencoder
BARE := -flto -ffreestanding -nostdlib
SANITIZED := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
RAM_BYTES := 8192

.PHONY: firmware nucleo test
.DELETE_ON_ERROR:
firmware: $(OUT)/firmware.mem
nucleo: $(OUT)/nucleo-f411re.bin

test: $(OUT)/unit $(OUT)/fuzz $(OUT)/fuzz_encoder
	$(OUT)/unit
	$(OUT)/fuzz
	$(OUT)/fuzz_encoder

# The SoC has 8 KiB for everything, so only what handles every byte is compiled for speed.
RV32 := $(CROSS)gcc $(WARNINGS) $(BARE) -march=rv32i -mabi=ilp32
FAST := frame.c soc/bus.c
$(OUT)/fast.o: $(FAST) $(HEADERS) Makefile | $(OUT)
	$(RV32) -O2 -r -o $@ $(FAST)

$(OUT)/firmware.elf: soc/start.S soc/main.c $(SOC) $(OUT)/fast.o soc/link.ld
	$(RV32) -Os -T soc/link.ld -o $@ $(filter-out $(FAST) %.ld,$^) -lgcc

# Every word is given, since $readmemh is silent about a short file.
$(OUT)/firmware.mem: $(OUT)/firmware.elf
	$(CROSS)objcopy -O binary --pad-to $(RAM_BYTES) $< $(OUT)/firmware.bin
	od -An -v -tx4 $(OUT)/firmware.bin | xargs printf '%s\n' > $@

$(OUT)/nucleo-f411re.elf: $(wildcard nucleo/*) $(PORTABLE) $(ENCODER) $(HEADERS) Makefile | $(OUT)
	$(ARM)gcc $(WARNINGS) $(BARE) -O2 -mcpu=cortex-m4 -mthumb -DSTORE_ADDRESSES=STORE_ADDRESS_MCU \
	  -T nucleo/link.ld -o $@ $(sort $(filter %.c,$^))

$(OUT)/nucleo-f411re.bin: $(OUT)/nucleo-f411re.elf
	$(ARM)objcopy -O binary $< $@

$(OUT)/fuzz_encoder: test/fuzz_encoder.c $(ENCODER) $(HEADERS) | $(OUT)
	$(CC) $(WARNINGS) $(SANITIZED) -o $@ $(filter %.c,$^)

$(OUT)/%: test/%.c test/fake_board.c $(SOC) $(HEADERS) | $(OUT)
	$(CC) $(WARNINGS) $(SANITIZED) -o $@ $(filter %.c,$^)

$(OUT):
	mkdir -p $@
