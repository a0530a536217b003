#include "knob.h"
#include <avr/interrupt.h>
#include "wire.h"

#define DEBOUNCE_TICKS 10
#define LONG_PRESS_TICKS 500
#define KEPT_TICKS 64

volatile uint8_t ticks;

// The contacts at each tick, with a bit set for each that is closed: A, B and the button, from bit 3.
static volatile uint8_t history[KEPT_TICKS];

// This must be brief, since the serial port holds only two bytes.
ISR(TIMER2_COMPA_vect) {
  uint8_t open = setup.wire == PARALLEL ? (PINB & 0x18) | (PINC & 0x20) : PIND << 1;
  history[ticks++ % KEPT_TICKS] = ~open;
}

// Deciding only at a detent, where both contacts are open, lets a bounce cancel itself.
static enum turn follow_encoder(uint8_t contacts) {
  static uint8_t last_phase;
  static int8_t steps;
  uint8_t phase = contacts ^ (contacts >> 1);
  uint8_t change = (phase - last_phase) & 3;
  last_phase = phase;
  if (change == 1) steps++;
  if (change == 3) steps--;
  if (phase != 0) return NO_TURN;
  int8_t total = steps;
  steps = 0;
  if (total >= 2) return NEXT;
  return total <= -2 ? PREVIOUS : NO_TURN;
}

// A short press counts when it ends, since until then it may turn out to be a long one.
static enum turn follow_button(bool is_closed) {
  static uint16_t held;
  static uint8_t open;
  if (is_closed) {
    open = 0;
    return held <= LONG_PRESS_TICKS && ++held == LONG_PRESS_TICKS ? BACK : NO_TURN;
  }
  if (held == 0 || ++open < DEBOUNCE_TICKS) return NO_TURN;
  bool is_press = held >= DEBOUNCE_TICKS && held < LONG_PRESS_TICKS;
  held = 0;
  return is_press ? SELECT : NO_TURN;
}

static void report(uint8_t turn) {
  if (turn != NO_TURN && setup.wire != NO_WIRE) link_reply(0, KNOB, &turn, 1);
}

void knob_report(void) {
  static uint8_t seen;
  while (seen != ticks) {
    link_serve();
    uint8_t contacts = history[seen++ % KEPT_TICKS];
    report(follow_encoder((contacts >> 3) & 3));
    report(follow_button(contacts & 0x20));
  }
}

void knob_start(void) {
  TCCR2A = _BV(WGM21);
  TCCR2B = _BV(CS22);
  OCR2A = F_CPU / 64 / 1000 - 1;
  TIMSK2 = _BV(OCIE2A);
  sei();
}

// On a parallel bus, the button's pull-up is in the levels that the host gives for port C.
void knob_take_pins(void) {
  if (setup.wire == PARALLEL) {
    DDRB = (DDRB & ~(_BV(PB3) | _BV(PB4))) | _BV(PB5);
    PORTB |= _BV(PB3) | _BV(PB4);
  } else {
    DDRD = _BV(PD5);
    PORTD |= _BV(PD2) | _BV(PD3) | _BV(PD4);
  }
}

// Bit 5 of either port.
void knob_set_backlight(uint8_t is_on) {
  volatile uint8_t *port = setup.wire == PARALLEL ? &PORTB : &PORTD;
  *port = is_on ? *port | _BV(5) : *port & ~_BV(5);
}
