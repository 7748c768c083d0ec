# `make run` powers an LVDS and an eDP panel under QEMU.

SPECC ?= specc
BUILD ?= build
SPECS = ../../specs/b154ew02-v1.panel ../../specs/b125han02-0.panel

CC = arm-none-eabi-gcc
CFLAGS = -mcpu=cortex-m3 -mthumb -std=c99 -Os -Wall -Wextra -pedantic -Werror -I$(BUILD)/c
LDFLAGS = -nostartfiles --specs=nano.specs --specs=rdimon.specs -T link.ld -Wl,--gc-sections

$(BUILD)/firmware.elf: main.c chip.c chip.h link.ld $(SPECS)
	$(SPECC) build $(SPECS) --emit c --out $(BUILD)
	$(CC) $(CFLAGS) $(LDFLAGS) main.c chip.c -o $@

# With -icount, time follows the instructions and not the host's load.
run: $(BUILD)/firmware.elf
	qemu-system-arm -machine lm3s6965evb -nic none -nographic -semihosting -icount shift=7 -kernel $<

.PHONY: run
