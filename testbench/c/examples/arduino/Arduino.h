// The part of Arduino's core that display libraries use. board.cpp wires it to a panel.

#pragma once

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <algorithm>

#include "Print.h"

// The board's pins. Any other, such as a backlight's, leads nowhere.
enum { TFT_TE = 7, TFT_DC = 8, TFT_RST = 9, TFT_CS = 10, MOSI = 11, MISO = 12, SCK = 13 };

enum { LOW, HIGH };
enum { INPUT, OUTPUT, INPUT_PULLUP };
enum BitOrder { LSBFIRST, MSBFIRST };

using boolean = bool;
using byte = uint8_t;
using std::max;
using std::min;

#define PROGMEM
#define pgm_read_byte(address) (*(const unsigned char *)(address))
#define radians(degrees) ((degrees) * M_PI / 180)

inline void pinMode(int, int) {}
inline void yield() {}
void digitalWrite(int pin, int level);
int digitalRead(int pin);
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned long microseconds);
unsigned long millis();
unsigned long micros();

void setup();
void loop();
