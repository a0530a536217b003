// 4-wire SPI and framed serial, on the chip's own SPI port. A0 and chip select are on port C.
#include <util/delay_basic.h>
#include "wire.h"

#define NOTHING 0xff

static uint8_t announced;
static bool is_shifting;
static uint16_t last_byte;

static inline __attribute__((always_inline)) void finish(void) {
  do link_serve();
  while (is_shifting && !(SPSR & _BV(SPIF)));
  is_shifting = false;
}

static inline __attribute__((always_inline)) void shift(uint8_t byte) {
  finish();
  SPDR = byte;
  is_shifting = true;
}

static void set_levels(uint8_t levels) {
  finish();
  _delay_loop_1(setup.setup_turns);
  PORTC = levels;
  _delay_loop_1(setup.setup_turns);
}

void spi_start(void) {
  PORTC = setup.idle_levels;
  DDRC = 0x1f;
  PORTB &= ~(_BV(PB3) | _BV(PB5));
  DDRB |= _BV(PB3) | _BV(PB5);
  SPCR = setup.clock[0];
  SPSR = setup.clock[1];
  announced = NOTHING;
}

static void announce(uint8_t is_data) {
  announced = is_data;
  set_levels(setup.levels[is_data]);
  if (!setup.is_framed) return;
  shift(setup.heralds[is_data]);
  finish();
  wait_since(TCNT1, setup.sync_cycles);
}

void spi_write(uint8_t is_data, const uint8_t *bytes, uint8_t count) {
  if (is_data != announced) announce(is_data);
  do {
    uint8_t byte = *bytes++;
    if (setup.is_framed) {
      shift(byte & 0xf0);
      byte <<= 4;
    }
    // A byte counts at its last clock, so it is the last shifts that are kept apart.
    if (setup.busy_cycles) wait_since(last_byte, setup.busy_cycles);
    shift(byte);
    last_byte = TCNT1;
  } while (--count);
}

void spi_end(void) {
  set_levels(setup.idle_levels);
  announced = NOTHING;
}
