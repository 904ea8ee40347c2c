// What the two programs round a verilated bench share. verilator.rs fills in the fields.
#include <cstdint>
#include <cstdio>

#include "Vharness.h"

// Verilator refers to it weakly, which the linker of macOS refuses unless it is defined.
double sc_time_stamp() { return 0; }

// As in piped.rs.
enum : uint32_t { SET, SAMPLE, CYCLES, REPORT, FLUSH, STATE };
struct Request {
    uint32_t code, first, second;
};

constexpr uint32_t PROBES = @PROBES@, SIGNALS = @SIGNALS@;

static inline void put(Vharness& bench, uint32_t input, uint32_t value) {
    switch (input) {
@PUT@
    }
}

static void power_up(Vharness& bench) {
@INITIAL@
    bench.eval();
}
