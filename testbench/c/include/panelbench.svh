// A simulated LCD panel, for C, C++ and SystemVerilog's DPI.
//
// A call returns PANELBENCH_OK or a negative code, and panelbench_error() then gives the cause and
// the cure. A null, or a panel that has been closed, is such an error. Other pointers must be
// valid for the length that is given, and text must end in a zero. A panel may go to any thread.
//
// Generated from src by `REWRITE=1 cargo test -p panelbench-c headers`.
// Include it inside a module or a package.

// verilator lint_save
// verilator lint_off UNUSEDPARAM

// The call did its work.
localparam int PANELBENCH_OK = 0;

// A name, a number or the traffic is unusable.
localparam int PANELBENCH_BAD_INPUT = -1;

// A null, a closed panel, or a call that does not fit the panel's state.
localparam int PANELBENCH_MISUSE = -2;

// A file could not be written.
localparam int PANELBENCH_FILE = -3;

// A fault in panelbench itself. The panel can only be closed.
localparam int PANELBENCH_INTERNAL = -4;

// The message of this thread's last failed call, until the next one fails. Never null.
import "DPI-C" function string panelbench_error();

// Makes a panel for a driver, just after power-on. The options are a module or a chip, and then
// any keys: "st7789-135x240 clock=40MHz". After an error, the panel is null.
import "DPI-C" function int panelbench_open(input string options, output chandle panel);

// The same for a simulator, which keeps the time and calls panelbench_sample.
import "DPI-C" function int panelbench_attach(input string options, output chandle panel);

// Ends the traffic, and scans one more frame. It gives the run's first error again, if it had one.
import "DPI-C" function int panelbench_finish(input chandle panel);

// Frees a panel, and all text that it has given.
import "DPI-C" function int panelbench_close(input chandle panel);

// The parallel bus's data lines. Each pin is a bit of an int, and these are the lowest.
localparam int PANELBENCH_DATA = 'hFFFF;

// The serial clock.
localparam int PANELBENCH_SCK = 1 << 16;

// Serial data to the panel.
localparam int PANELBENCH_MOSI = 1 << 17;

// Chip select, active low.
localparam int PANELBENCH_CS = 1 << 18;

// Low for a command, high for data.
localparam int PANELBENCH_DC = 1 << 19;

// Reset, active low.
localparam int PANELBENCH_RST = 1 << 20;

// The write strobe, active low.
localparam int PANELBENCH_WR = 1 << 21;

// The read strobe, active low.
localparam int PANELBENCH_RD = 1 << 22;

// Serial data from the panel.
localparam int PANELBENCH_MISO = 1 << 23;

// The panel's tearing-effect output.
localparam int PANELBENCH_TE = 1 << 24;

// Pulses the reset pin for a legal time. The wait that must follow is the caller's.
import "DPI-C" function int panelbench_reset(input chandle panel);

// Lets simulated time pass.
import "DPI-C" function int panelbench_wait(input chandle panel, input longint nanoseconds);

// Waits until TE next rises.
import "DPI-C" function int panelbench_wait_for_te(input chandle panel);

// Gives the simulated time since power-on.
import "DPI-C" function int panelbench_elapsed(input chandle panel, output longint nanoseconds);

// Sets the bus clock, and the SPI mode from 0 to 3.
import "DPI-C" function int panelbench_configure(input chandle panel, input longint hertz, input int spi_mode);

// Gives some pins these levels, all at once, which takes 50 ns. To raise D/C, both are
// PANELBENCH_DC.
import "DPI-C" function int panelbench_set_pins(input chandle panel, input int pins, input int levels);

// Reads pins that the panel drives, which takes 50 ns each: TE, MISO or data lines.
import "DPI-C" function int panelbench_get_pins(input chandle panel, input int pins, output int levels);

// Tells an attached panel the levels of all its inputs, and gives those of its outputs. Call it at
// the start, on every change, and now and then for the sake of TE. Pins that the bus lacks are
// ignored.
import "DPI-C" function int panelbench_sample(input chandle panel, input longint picoseconds, input int inputs, output int outputs);

// Takes a picture for the next three calls to look at: "glass", "screen" or "gram". Before
// panelbench_finish, the first two take a driver's panel one more frame, and are the last whole
// frame of an attached one.
import "DPI-C" function int panelbench_picture(input chandle panel, input string view, output int width, output int height);

// Gives one pixel of that picture, as 0xRRGGBB.
import "DPI-C" function int panelbench_pixel(input chandle panel, input int x, input int y, output int colour);

// Writes it to a PNG file.
import "DPI-C" function int panelbench_save_picture(input chandle panel, input string path);

// Drops a rule's findings, or a cause with those that follow from it. This and the calls below
// come after panelbench_finish.
import "DPI-C" function int panelbench_allow(input chandle panel, input string name);

// Counts the causes in the diagnosis that are warnings or errors. Sound traffic has none.
import "DPI-C" function int panelbench_faults(input chandle panel, output int count);

// Gives 1 if a rule or a cause was raised as a warning or an error, and otherwise 0.
import "DPI-C" function int panelbench_raised(input chandle panel, input string name, output int raised);

// Gives the "headline", the "findings" or the "diagnosis" a line each, the "traffic" in a word, or
// the report as "json", "html" or "junit". The text lasts until the panel is closed.
import "DPI-C" function int panelbench_text(input chandle panel, input string topic, output string answer);

// Writes the report to a file whose name ends in .html, .json or .xml.
import "DPI-C" function int panelbench_save_report(input chandle panel, input string path);

// verilator lint_restore
