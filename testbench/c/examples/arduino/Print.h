// Text output, which graphics libraries derive from.

#pragma once

#include <stdint.h>
#include <stdio.h>

#include <string>

using String = std::string;
class __FlashStringHelper;
#define F(text) (text)
enum { DEC = 10, HEX = 16 };

class Print {
  public:
    virtual ~Print() = default;
    virtual size_t write(uint8_t letter) = 0;

    size_t print(const String &text) {
        for (char letter : text) write(letter);
        return text.size();
    }
    size_t print(char letter) { return write(letter); }
    size_t print(double number, int places = 2) { return format("%.*f", places, number); }
    template <class Integer, class = decltype(Integer() % 2)>
    size_t print(Integer number, int base = DEC) {
        return format(base == HEX ? "%llX" : "%lld", static_cast<long long>(number));
    }
    size_t println() { return write('\n'); }
    template <class... Values>
    size_t println(Values... values) {
        size_t count = print(values...);
        return count + println();
    }

  private:
    template <class... Values>
    size_t format(const char *pattern, Values... values) {
        char text[64];
        snprintf(text, sizeof text, pattern, values...);
        return print(text);
    }
};

struct Console : Print {
    void begin(unsigned long) {}
    size_t write(uint8_t letter) override { return putchar(letter) != EOF; }
};
extern Console Serial;
