// The 6800 and 8080 buses. DB0 and DB1 are on port B, and the rest on port D, beside the serial port's two pins.
// Timer 1 restarts at each write, and raises one flag when the chip should be ready and another a little before.
#include <avr/interrupt.h>
#include <util/delay_basic.h>
#include "wire.h"

#define INLINE static inline __attribute__((always_inline))

// About what receiving a byte takes, and what the code itself adds between the flag and the next strobe.
#define RECEIVE_CYCLES 56
#define LEAD_CYCLES 8

// A flag that rose any sooner might be cleared with the old ones.
#define SOONEST 16

static uint8_t chips;
static struct rule rule;

// For the chosen chips: the levels that write commands and data, those that ask for the status, and a first look at it.
static uint8_t writing[2], asking;
static struct {
  uint8_t pin, mask, ready;
} glance;

INLINE void let_go(void) {
  DDRD = 0;
  DDRB &= ~_BV(0);
  DDRB &= ~_BV(1);
}

// Writing to PINC flips pins.
INLINE uint8_t sample(uint8_t levels, uint8_t pin, uint8_t setup_turns, uint8_t pulse_turns) {
  PORTC = levels;
  _delay_loop_1(setup_turns);
  PINC = pin;
  _delay_loop_1(pulse_turns);
  uint8_t low = PINB;
  uint8_t high = PIND;
  PORTC = levels;
  return (high & 0xfc) | (low & 0x03);
}

static uint8_t read_once(uint8_t is_data, uint8_t mask) {
  link_serve();
  uint8_t levels = (setup.levels[is_data] | setup.selects[mask]) ^ setup.read_flips;
  return sample(levels, setup.read_strobe, setup.setup_turns, setup.pulse_turns);
}

// Chips that are chosen together are asked one at a time.
static bool await_each(void) {
  uint8_t start = ticks;
  for (uint8_t chip = 1; chip <= chips; chip <<= 1) {
    while (chips & chip) {
      uint8_t status = read_once(0, chip);
      if ((status & rule.mask) == rule.ready || (status & rule.any)) break;
      if ((uint8_t)(ticks - start) > PATIENCE_TICKS) return false;
    }
  }
  return true;
}

// Several chips must not answer at once, so for them the glance has no strobe and always fails.
static void plan_glance(void) {
  bool is_one_chip = (chips & (chips - 1)) == 0;
  glance.pin = is_one_chip ? setup.read_strobe : 0;
  glance.mask = is_one_chip ? rule.mask : 0;
  glance.ready = is_one_chip ? rule.ready : 1;
}

void parallel_select(uint8_t mask) {
  chips = mask;
  writing[0] = setup.levels[0] | setup.selects[mask];
  writing[1] = setup.levels[1] | setup.selects[mask];
  asking = writing[0] ^ setup.read_flips;
  plan_glance();
}

void parallel_use_rule(uint8_t index) {
  rule = setup.rules[index];
  plan_glance();
}

void parallel_start(void) {
  uint16_t lead = 3 * setup.setup_turns + LEAD_CYCLES;
  OCR1B = setup.busy_cycles > lead + SOONEST ? setup.busy_cycles - lead : SOONEST;
  OCR1A = OCR1B > RECEIVE_CYCLES + SOONEST ? OCR1B - RECEIVE_CYCLES : SOONEST;
  PORTC = setup.idle_levels;
  DDRC = 0x1f;
  link_serve();
  parallel_select(1);
  parallel_use_rule(0);
}

bool parallel_write(uint8_t is_data, const uint8_t *bytes, uint8_t count) {
  link_serve();
  const uint8_t levels = writing[is_data], setup_turns = setup.setup_turns, pulse_turns = setup.pulse_turns;
  const uint8_t write_pin = setup.write_strobe, mask = glance.mask, ready = glance.ready;
  do {
    let_go();
    do link_serve();
    while (!(TIFR1 & _BV(OCF1A)));
    PORTB = (PORTB & 0xfc) | (*bytes & 0x03);
    PORTD = *bytes++ | 0x03;
    const uint8_t ask = asking, pin = glance.pin;
    while (!(TIFR1 & _BV(OCF1B))) continue;
    if ((sample(ask, pin, setup_turns, pulse_turns) & mask) != ready && !await_each()) return false;
    PORTC = levels;
    DDRD = 0xfc;
    DDRB |= 0x03;
    _delay_loop_1(setup_turns);
    PINC = write_pin;
    _delay_loop_1(pulse_turns);
    PORTC = levels;
    cli();
    TCNT1 = 0;
    TIFR1 = _BV(OCF1A) | _BV(OCF1B);
    sei();
  } while (--count);
  link_serve();
  return true;
}

bool parallel_read(uint8_t is_data, uint8_t *byte) {
  let_go();
  if (!await_each()) return false;
  *byte = read_once(is_data, chips);
  return true;
}
