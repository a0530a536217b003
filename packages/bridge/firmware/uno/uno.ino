// The dotglass bridge, for an Arduino Uno or Nano. Open this file in the Arduino IDE and upload it.
// The program is the C files beside it, and starts in main.c.
