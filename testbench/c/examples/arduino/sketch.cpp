// Reads an ST7789's ID, and turns its 135 x 240 glass green.

#include <Arduino.h>
#include <SPI.h>

#include <initializer_list>

static void command(uint8_t code, std::initializer_list<uint8_t> bytes = {}) {
    digitalWrite(TFT_CS, HIGH);
    digitalWrite(TFT_CS, LOW);
    digitalWrite(TFT_DC, LOW);
    SPI.transfer(code);
    digitalWrite(TFT_DC, HIGH);
    for (uint8_t value : bytes) SPI.transfer(value);
}

void setup() {
    digitalWrite(TFT_RST, LOW);
    delay(1);
    digitalWrite(TFT_RST, HIGH);
    delay(120);

    SPI.beginTransaction(SPISettings(4000000, MSBFIRST, SPI_MODE0));
    command(0xDA);  // RDID1
    Serial.print("ID1 is ");
    Serial.println(SPI.transfer(0), HEX);

    SPI.beginTransaction(SPISettings(40000000, MSBFIRST, SPI_MODE0));
    command(0x11);  // SLPOUT
    delay(120);
    command(0x3A, {0x55});  // 16 bits a pixel
    command(0x21);          // INVON
    command(0x2A, {0, 52, 0, 186});
    command(0x2B, {0, 40, 1, 23});
    command(0x2C);
    for (int pixel = 0; pixel < 135 * 240; pixel++) SPI.transfer16(0x07E0);
    command(0x29);  // DISPON
    digitalWrite(TFT_CS, HIGH);
}

void loop() {}
