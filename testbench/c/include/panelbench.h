// A simulated LCD panel, for C, C++ and SystemVerilog's DPI.
//
// A call returns PANELBENCH_OK or a negative code, and panelbench_error() then gives the cause and
// the cure. A null, or a panel that has been closed, is such an error. Other pointers must be
// valid for the length that is given, and text must end in a zero. A panel may go to any thread.
//
// Generated from src by `REWRITE=1 cargo test -p panelbench-c headers`.

#ifndef PANELBENCH_H
#define PANELBENCH_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct panelbench_panel panelbench_panel;

// The call did its work.
#define PANELBENCH_OK (0)

// A name, a number or the traffic is unusable.
#define PANELBENCH_BAD_INPUT (-1)

// A null, a closed panel, or a call that does not fit the panel's state.
#define PANELBENCH_MISUSE (-2)

// A file could not be written.
#define PANELBENCH_FILE (-3)

// A fault in panelbench itself. The panel can only be closed.
#define PANELBENCH_INTERNAL (-4)

// The message of this thread's last failed call, until the next one fails. Never null.
const char *panelbench_error(void);

// Makes a panel for a driver, just after power-on. The options are a module or a chip, and then
// any keys: "st7789-135x240 clock=40MHz". After an error, the panel is null.
int panelbench_open(const char *options, panelbench_panel **panel);

// The same for a simulator, which keeps the time and calls panelbench_sample.
int panelbench_attach(const char *options, panelbench_panel **panel);

// Ends the traffic, and scans one more frame. It gives the run's first error again, if it had one.
int panelbench_finish(panelbench_panel *panel);

// Frees a panel, and all text that it has given.
int panelbench_close(panelbench_panel *panel);

// The parallel bus's data lines. Each pin is a bit of an int, and these are the lowest.
#define PANELBENCH_DATA (0xFFFF)

// The serial clock.
#define PANELBENCH_SCK (1 << 16)

// Serial data to the panel.
#define PANELBENCH_MOSI (1 << 17)

// Chip select, active low.
#define PANELBENCH_CS (1 << 18)

// Low for a command, high for data.
#define PANELBENCH_DC (1 << 19)

// Reset, active low.
#define PANELBENCH_RST (1 << 20)

// The write strobe, active low.
#define PANELBENCH_WR (1 << 21)

// The read strobe, active low.
#define PANELBENCH_RD (1 << 22)

// Serial data from the panel.
#define PANELBENCH_MISO (1 << 23)

// The panel's tearing-effect output.
#define PANELBENCH_TE (1 << 24)

// Sends a command and its bytes, and works chip select and D/C.
int panelbench_command(panelbench_panel *panel, int code, const uint8_t *bytes, size_t count);

// Sends more bytes to the command in force.
int panelbench_data(panelbench_panel *panel, const uint8_t *bytes, size_t count);

// Sends a command, gives the chip its dummy clocks, and reads the reply.
int panelbench_read(panelbench_panel *panel, int code, uint8_t *reply, size_t count);

// Pulses the reset pin for a legal time. The wait that must follow is the caller's.
int panelbench_reset(panelbench_panel *panel);

// Lets simulated time pass.
int panelbench_wait(panelbench_panel *panel, long long nanoseconds);

// Waits until TE next rises.
int panelbench_wait_for_te(panelbench_panel *panel);

// Gives the simulated time since power-on.
int panelbench_elapsed(panelbench_panel *panel, long long *nanoseconds);

// Sets the bus clock, and the SPI mode from 0 to 3.
int panelbench_configure(panelbench_panel *panel, long long hertz, int spi_mode);

// Clocks bytes out over SPI, and leaves chip select and D/C alone. The reply may be null, or the
// same buffer. Bits that the panel does not drive read as 0.
int panelbench_transfer(panelbench_panel *panel, const uint8_t *bytes, uint8_t *reply, size_t count);

// Gives some pins these levels, all at once, which takes 50 ns. To raise D/C, both are
// PANELBENCH_DC.
int panelbench_set_pins(panelbench_panel *panel, int pins, int levels);

// Reads pins that the panel drives, which takes 50 ns each: TE, MISO or data lines.
int panelbench_get_pins(panelbench_panel *panel, int pins, int *levels);

// Tells an attached panel the levels of all its inputs, and gives those of its outputs. Call it at
// the start, on every change, and now and then for the sake of TE. Pins that the bus lacks are
// ignored.
int panelbench_sample(panelbench_panel *panel, long long picoseconds, int inputs, int *outputs);

// Takes a picture for the next three calls to look at: "glass", "screen" or "gram". Before
// panelbench_finish, the first two take a driver's panel one more frame, and are the last whole
// frame of an attached one.
int panelbench_picture(panelbench_panel *panel, const char *view, int *width, int *height);

// Gives one pixel of that picture, as 0xRRGGBB.
int panelbench_pixel(panelbench_panel *panel, int x, int y, int *colour);

// Copies all its pixels, row by row, each as a red, a green and a blue byte.
int panelbench_pixels(panelbench_panel *panel, uint8_t *bytes, size_t count);

// Writes it to a PNG file.
int panelbench_save_picture(panelbench_panel *panel, const char *path);

// Drops a rule's findings, or a cause with those that follow from it. This and the calls below
// come after panelbench_finish.
int panelbench_allow(panelbench_panel *panel, const char *name);

// Counts the causes in the diagnosis that are warnings or errors. Sound traffic has none.
int panelbench_faults(panelbench_panel *panel, int *count);

// Gives 1 if a rule or a cause was raised as a warning or an error, and otherwise 0.
int panelbench_raised(panelbench_panel *panel, const char *name, int *raised);

// Gives the "headline", the "findings" or the "diagnosis" a line each, the "traffic" in a word, or
// the report as "json", "html" or "junit". The text lasts until the panel is closed.
int panelbench_text(panelbench_panel *panel, const char *topic, const char **answer);

// Writes the report to a file whose name ends in .html, .json or .xml.
int panelbench_save_report(panelbench_panel *panel, const char *path);

#ifdef __cplusplus
}
#endif

#endif
