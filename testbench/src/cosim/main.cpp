// Clocks the harness, and prints a line for each change of the pins: see stream.rs.
// Arguments: the guess, and in picoseconds the end, the end of reset, and each half period.
#include <algorithm>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "Vpanelbench_harness.h"
#ifdef HAS_DELAYS
#include "verilated_timing.cpp"
#endif

double sc_time_stamp() { return 0; }

static void report(uint64_t picoseconds, unsigned pins) {
    char line[48] = {1};
    char* end = std::to_chars(line + 1, line + 24, picoseconds).ptr;
    *end++ = ' ';
    for (int pin = 22; pin >= 0; pin--) *end++ = '0' + (pins >> pin & 1);
    *end++ = '\n';
    fwrite(line, 1, end - line, stdout);
}

int main(int count, char** words) {
    static char buffer[1 << 16];
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    VerilatedContext context;
    context.commandArgs(1, words);
    context.fatalOnError(false);
    Vpanelbench_harness top(&context);

    // The design may count in femtoseconds.
    uint64_t tick = 1;
    for (int power = context.timeprecision(); power < -12; power++) tick *= 10;
    auto time = [&](int word) { return strtoull(words[word], nullptr, 10) * tick; };
    const uint64_t end = time(2), release = time(3);
    std::vector<uint64_t> halves;
    for (int word = 4; word < count; word++) halves.push_back(time(word));
    std::vector<uint64_t> edges = halves;

    top.guess = atoi(words[1]);
    uint64_t now = 0;
    for (unsigned steps = 0, last = ~0u;; steps++) {
        top.resetting = now > 0 && now < release;
        top.eval();
        const bool over = now >= end || context.gotFinish(), beat = steps % 16384 == 0;
        if (top.pins != last || over || beat) report(now / tick, last = top.pins);
        if (beat) fflush(stdout);
        if (over) break;

        uint64_t next = now >= release ? end : now == 0 ? 1 : std::min(release, end);
        for (uint64_t edge : edges) next = std::min(next, edge);
        if (top.eventsPending()) next = std::min<uint64_t>(next, top.nextTimeSlot());
        context.time(now = next);
        for (size_t clock = 0; clock < edges.size(); clock++) {
            if (edges[clock] != now) continue;
            top.clocks ^= 1ull << clock;
            edges[clock] += halves[clock];
        }
    }
    top.final();
    fflush(stdout);
    return context.gotError();
}
