// I2C, on the chip's own two-wire port. A message stays open for as long as its kind of byte goes on.
#include <util/twi.h>
#include "wire.h"

#define NOTHING 0xff

static uint8_t announced = NOTHING;

// Starts a step of the port, and says whether it ended as hoped.
static inline __attribute__((always_inline)) bool step(uint8_t control, uint8_t hoped) {
  TWCR = _BV(TWINT) | _BV(TWEN) | control;
  uint8_t start = ticks;
  while (!(TWCR & _BV(TWINT))) {
    link_serve();
    if ((uint8_t)(ticks - start) > PATIENCE_TICKS) return false;
  }
  return TW_STATUS == hoped;
}

static inline __attribute__((always_inline)) bool put(uint8_t byte, uint8_t hoped) {
  TWDR = byte;
  return step(0, hoped);
}

void i2c_start(void) {
  DDRC = 0;
  PORTC = _BV(PC4) | _BV(PC5);
  TWBR = setup.clock[0];
}

void i2c_end(void) {
  if (announced == NOTHING) return;
  announced = NOTHING;
  TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
  uint8_t start = ticks;
  while ((TWCR & _BV(TWSTO)) && (uint8_t)(ticks - start) <= PATIENCE_TICKS) link_serve();
  // A bus that is held low never lets the stop through, and only turning the port off ends the attempt.
  if (TWCR & _BV(TWSTO)) TWCR = 0;
  wait_since(TCNT1, setup.sync_cycles);
}

bool i2c_write(uint8_t is_data, const uint8_t *bytes, uint8_t count) {
  if (is_data != announced) {
    i2c_end();
    announced = is_data;
    if (!step(_BV(TWSTA), TW_START) || !put(setup.address << 1, TW_MT_SLA_ACK)) return false;
    if (!put(setup.heralds[is_data], TW_MT_DATA_ACK)) return false;
  }
  do {
    if (!put(*bytes++, TW_MT_DATA_ACK)) return false;
  } while (--count);
  return true;
}
