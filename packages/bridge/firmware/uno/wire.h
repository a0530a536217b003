// The three ways to reach a panel. They know wires and no chips: the host sends all of `setup`.
#pragma once
#include <stdbool.h>
#include "link.h"

enum wire { NO_WIRE, PARALLEL, SPI, I2C };

// The chip is ready when `status & mask` is `ready`, or when any bit of `any` is set.
struct rule {
  uint8_t mask, ready, any;
};

// Levels are those of port C: register, read, strobe and two selects, from bit 0. Times are in cycles, or turns of 3.
struct setup {
  uint8_t wire;
  uint8_t setup_turns, pulse_turns;
  uint16_t busy_cycles, sync_cycles;
  uint8_t idle_levels;
  uint8_t levels[2];  // For commands and for data.
  uint8_t read_flips, read_strobe, write_strobe;  // With no read line, the first two and all rules are 0.
  uint8_t selects[8];  // For each mask of chips.
  struct rule rules[4];
  uint8_t clock[2];  // SPCR and SPSR, or TWBR alone.
  uint8_t address;
  uint8_t is_framed;
  uint8_t heralds[2];  // The sync or control bytes that come before commands and data.
};

extern struct setup setup;

// Counts milliseconds.
extern volatile uint8_t ticks;
#define PATIENCE_TICKS 100

static inline __attribute__((always_inline)) void wait_since(uint16_t start, uint16_t cycles) {
  do link_serve();
  while ((uint16_t)(TCNT1 - start) < cycles);
}

// Those that return a bool give false if the chip does not answer.
void parallel_start(void);
void parallel_select(uint8_t chips);
void parallel_use_rule(uint8_t index);
bool parallel_write(uint8_t is_data, const uint8_t *bytes, uint8_t count);
bool parallel_read(uint8_t is_data, uint8_t *byte);

void spi_start(void);
void spi_write(uint8_t is_data, const uint8_t *bytes, uint8_t count);
void spi_end(void);

void i2c_start(void);
bool i2c_write(uint8_t is_data, const uint8_t *bytes, uint8_t count);
void i2c_end(void);
