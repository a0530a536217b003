// The encoder with its button, and the backlight. They take the pins that the wire leaves free.
#pragma once
#include <stdint.h>

enum turn { NO_TURN, NEXT, PREVIOUS, SELECT, BACK };

void knob_start(void);
void knob_take_pins(void);
void knob_set_backlight(uint8_t is_on);

// Tells the host what the user has done since the last call.
void knob_report(void);
