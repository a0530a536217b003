// Runs the host's packets, in order and once each. After any failure it runs nothing until the host says hello.
#include "knob.h"
#include "wire.h"

#define RESET_PIN _BV(PB2)
#define MOST_READS 32
#define CYCLES_TO_A_MICRO (F_CPU / 1000000)

// Below SELECT_CHIPS, an operation is a run: bit 6 says data, and the rest is its length less one.
enum operation { SELECT_CHIPS = 0x80, USE_RULE = 0x90, WAIT = 0xc0, HOLD_RESET, END_RESET, READ_STATUS, READ_DATA, END, DARK, LIGHT, SET_UP };

struct setup setup;

static uint8_t reads[MOST_READS], read_count;

static void end_run(void) {
  if (setup.wire == PARALLEL) PORTC = setup.idle_levels;
  if (setup.wire == SPI) spi_end();
  if (setup.wire == I2C) i2c_end();
}

static void set_up(const uint8_t *bytes) {
  SPCR = TWCR = 0;
  for (uint8_t at = 0; at < sizeof setup; at++) {
    ((uint8_t *)&setup)[at] = bytes[at];
    link_serve();
  }
  PORTB |= RESET_PIN;
  DDRB |= RESET_PIN;
  knob_take_pins();
  link_serve();
  if (setup.wire == PARALLEL) parallel_start();
  if (setup.wire == SPI) spi_start();
  if (setup.wire == I2C) i2c_start();
}

static void wait_micros(uint16_t micros) {
  for (; micros > 1000; micros -= 1000) wait_since(TCNT1, 1000 * CYCLES_TO_A_MICRO);
  wait_since(TCNT1, micros * CYCLES_TO_A_MICRO);
}

static enum reply write_run(uint8_t is_data, const uint8_t *bytes, uint8_t count) {
  if (setup.wire == PARALLEL) return parallel_write(is_data, bytes, count) ? DONE : STAYED_BUSY;
  if (setup.wire == I2C) return i2c_write(is_data, bytes, count) ? DONE : NOT_ACKNOWLEDGED;
  if (setup.wire != SPI) return LOST;
  spi_write(is_data, bytes, count);
  return DONE;
}

static enum reply run(const struct packet *packet) {
  const uint8_t *at = packet->payload;
  const uint8_t *end = at + packet->length;
  while (at < end) {
    uint8_t operation = *at++;
    link_serve();
    if (operation < SELECT_CHIPS) {
      uint8_t count = (operation & 0x3f) + 1;
      enum reply outcome = write_run(operation >> 6, at, count);
      if (outcome != DONE) return outcome;
      at += count;
    } else if (operation < USE_RULE) {
      parallel_select(operation & 7);
    } else if (operation < WAIT) {
      parallel_use_rule(operation & 3);
    } else if (operation == END) {
      end_run();
    } else if (operation == WAIT) {
      wait_micros(at[0] | (uint16_t)at[1] << 8);
      at += 2;
    } else if (operation == HOLD_RESET) {
      PORTB &= ~RESET_PIN;
    } else if (operation == END_RESET) {
      PORTB |= RESET_PIN;
    } else if (operation == READ_STATUS || operation == READ_DATA) {
      if (!setup.read_strobe || read_count == MOST_READS) return LOST;
      if (!parallel_read(operation == READ_DATA, &reads[read_count++])) return STAYED_BUSY;
    } else if (operation == DARK || operation == LIGHT) {
      knob_set_backlight(operation == LIGHT);
    } else if (operation == SET_UP) {
      set_up(at);
      at += sizeof setup;
    } else {
      return LOST;
    }
  }
  return DONE;
}

// An empty packet is a hello.
static void answer(const struct packet *packet) {
  static uint8_t expected;
  static bool is_in_step;
  uint8_t number = packet->number;
  if (packet->length == 0) {
    uint8_t hello[] = {LINK_VERSION, setup.wire != NO_WIRE};
    end_run();
    link_reply(number, HELLO, hello, sizeof hello);
    is_in_step = true;
  } else {
    read_count = 0;
    enum reply outcome = is_in_step && number == expected ? run(packet) : LOST;
    is_in_step = outcome == DONE;
    if (!is_in_step) end_run();
    link_reply(number, outcome, reads, read_count);
  }
  expected = number + 1;
}

int main(void) {
  TCCR1A = 0;
  TCCR1B = _BV(CS10);
  link_start();
  knob_start();
  link_reply(0, STARTED, 0, 0);
  for (;;) {
    link_serve();
    if (waiting) {
      answer(link_next());
      link_release();
    }
    knob_report();
  }
}
