// Arduino's SPI library.

#pragma once

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1
enum { SPI_MODE0, SPI_MODE1, SPI_MODE2, SPI_MODE3 };

struct SPISettings {
    SPISettings(uint32_t hertz = 4000000, int order = MSBFIRST, int mode = SPI_MODE0)
        : hertz(hertz), order(order), mode(mode) {}
    uint32_t hertz;
    int order, mode;
};

class SPIClass {
  public:
    void begin() {}
    void end() {}
    void beginTransaction(SPISettings settings);
    void endTransaction() {}
    uint8_t transfer(uint8_t value);
    uint16_t transfer16(uint16_t value);
    void transfer(void *bytes, size_t count);

  private:
    int order = MSBFIRST;
};
extern SPIClass SPI;
