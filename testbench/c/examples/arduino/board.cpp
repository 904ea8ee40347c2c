// Runs a sketch with a panel on its pins: ./a.out MODULE [LOOPS]
// It writes glass.png and report.html, and exits with 1 if the traffic has a fault.

#include "Arduino.h"
#include "SPI.h"
#include "panelbench.h"

Console Serial;
SPIClass SPI;

static panelbench_panel *panel;

static void check(int code) {
    if (code != PANELBENCH_OK) {
        fprintf(stderr, "%s\n", panelbench_error());
        exit(2);
    }
}

void digitalWrite(int pin, int level) {
    int wire = pin == TFT_CS    ? PANELBENCH_CS
               : pin == TFT_DC  ? PANELBENCH_DC
               : pin == TFT_RST ? PANELBENCH_RST
               : pin == SCK     ? PANELBENCH_SCK
               : pin == MOSI    ? PANELBENCH_MOSI
                                : 0;
    if (wire) check(panelbench_set_pins(panel, wire, level ? wire : 0));
}

int digitalRead(int pin) {
    int wire = pin == TFT_TE ? PANELBENCH_TE : pin == MISO ? PANELBENCH_MISO : 0, level = 0;
    if (wire) check(panelbench_get_pins(panel, wire, &level));
    return level != 0;
}

void delay(unsigned long milliseconds) { delayMicroseconds(1000 * milliseconds); }

void delayMicroseconds(unsigned long microseconds) {
    check(panelbench_wait(panel, 1000LL * microseconds));
}

unsigned long millis() { return micros() / 1000; }

// To look at the clock takes a microsecond, so a loop that watches it comes to its end.
unsigned long micros() {
    long long nanoseconds;
    delayMicroseconds(1);
    check(panelbench_elapsed(panel, &nanoseconds));
    return nanoseconds / 1000;
}

void SPIClass::beginTransaction(SPISettings settings) {
    order = settings.order;
    check(panelbench_configure(panel, settings.hertz, settings.mode));
}

static uint8_t in_order(int order, uint8_t value) {
    uint8_t reversed = 0;
    for (int bit = 0; bit < 8; bit++) reversed |= (value >> bit & 1) << (7 - bit);
    return order == MSBFIRST ? value : reversed;
}

uint8_t SPIClass::transfer(uint8_t value) {
    value = in_order(order, value);
    check(panelbench_transfer(panel, &value, &value, 1));
    return in_order(order, value);
}

uint16_t SPIClass::transfer16(uint16_t value) {
    int first = order == MSBFIRST ? 8 : 0, second = 8 - first;
    uint16_t reply = transfer(value >> first) << first;
    return reply | transfer(value >> second) << second;
}

void SPIClass::transfer(void *bytes, size_t count) {
    uint8_t *start = static_cast<uint8_t *>(bytes);
    for (size_t place = 0; place < count; place++) start[place] = transfer(start[place]);
}

int main(int count, char **arguments) {
    check(panelbench_open(count > 1 ? arguments[1] : "", &panel));
    setup();
    for (int loops = count > 2 ? atoi(arguments[2]) : 1; loops > 0; loops--) loop();
    check(panelbench_finish(panel));

    const char *diagnosis;
    int width, height, faults;
    check(panelbench_picture(panel, "glass", &width, &height));
    check(panelbench_save_picture(panel, "glass.png"));
    check(panelbench_save_report(panel, "report.html"));
    check(panelbench_text(panel, "diagnosis", &diagnosis));
    fputs(diagnosis, stdout);
    check(panelbench_faults(panel, &faults));
    check(panelbench_close(panel));
    return faults > 0;
}
