// Drives the harness, and prints a line for each change of the watched bits: see stream/lines.rs.
// Every choice of a run is an argument, a letter and numbers, so that one build serves them all:
// see verilator.rs.
#include <algorithm>
#include <charconv>
#include <chrono>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

#include "Vpanelbench_harness.h"
#include "Vpanelbench_harness__Syms.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

double sc_time_stamp() { return 0; }

constexpr uint64_t NEVER = ~uint64_t{0};

enum Mark : char { CHANGE = 1, ASKS, READS, HALTED, BEAT, CHANGES };
constexpr uint64_t BEAT_STEPS = 16384;

// Lets panelbench find and convert the file. The model is compiled after this, in the same unit.
static void read_memory(bool hex, int bits, QData depth, int first, const std::string& name,
                        void* memory, QData start, QData end) {
    std::string line = name;
    std::replace(line.begin(), line.end(), '\n', ' ');
    printf("%c%d %d %" PRIu64 " %s\n", READS, hex, first, uint64_t{depth}, line.c_str());
    fflush(stdout);
    char radix, path[4096];
    if (scanf(" %c%4095[^\n]", &radix, path) != 2) exit(1);
    if (radix != '-') VL_READMEM_N(radix == 'h', bits, depth, first, path, memory, start, end);
}
#define VL_READMEM_N read_memory

#if VERILATOR_VERSION_INTEGER < 5022000
// Verilator 5.006 writes past the end of a wide constant that has zeros on top, as a ROM's often has.
static WDataOutP constant_top(int bits, int lsb, WDataOutP all, std::initializer_list<EData> top) {
    std::fill(std::reverse_copy(top.begin(), top.end(), all + VL_WORDS_I(lsb)), all + VL_WORDS_I(bits), 0);
    return all;
}
#define VL_CONSTHI_W_1X(bits, lsb, all, ...) constant_top(bits, lsb, all, {__VA_ARGS__})
#define VL_CONSTHI_W_2X VL_CONSTHI_W_1X
#define VL_CONSTHI_W_3X VL_CONSTHI_W_1X
#define VL_CONSTHI_W_4X VL_CONSTHI_W_1X
#define VL_CONSTHI_W_5X VL_CONSTHI_W_1X
#define VL_CONSTHI_W_6X VL_CONSTHI_W_1X
#define VL_CONSTHI_W_7X VL_CONSTHI_W_1X
#define VL_CONSTHI_W_8X VL_CONSTHI_W_1X
#endif

// Changes are many, so they go in binary, a time and the levels for each.
static uint64_t changes[4096][2];
static size_t change_count = 0;

static void send_changes() {
    if (change_count) printf("%c%zu\n", CHANGES, change_count);
    fwrite(changes, sizeof changes[0], change_count, stdout);
    change_count = 0;
}

static inline void add_change(uint64_t picoseconds, uint64_t levels) {
    changes[change_count][0] = picoseconds, changes[change_count][1] = levels;
    if (++change_count == std::size(changes)) send_changes();
}

// The watched bits among the harness's outputs.
struct Watch {
    static constexpr size_t WORDS =
        sizeof(std::remove_reference_t<decltype(Vpanelbench_harness::outputs)>) / sizeof(uint32_t);
    // Neighbours that stay neighbours in `levels` are moved together.
    struct Run {
        uint64_t first, length, place;
    } runs[64];
    size_t run_count = 0, count = 0;
    uint32_t mask[WORDS] = {}, seen[WORDS] = {};
    uint64_t levels = 0;

    void add(uint64_t bit) {
        Run* last = run_count ? &runs[run_count - 1] : nullptr;
        if (last && bit % 32 && bit == last->first + last->length) last->length++;
        else runs[run_count++] = {bit, 1, count};
        mask[bit / 32] |= 1u << bit % 32, count++;
    }

    // Whether any has moved since the last look. The first two words are padding.
    bool look(const uint32_t* outputs) {
        uint32_t differs = 0;
        for (size_t at = 2; at < WORDS; at++) differs |= (outputs[at] ^ seen[at]) & mask[at];
        if (!differs) return false;
        for (size_t at = 2; at < WORDS; at++) seen[at] = outputs[at];
        uint64_t all = 0;
        for (const Run* run = runs; run < runs + run_count; run++)
            all |= (seen[run->first / 32] >> run->first % 32 & ((1ull << run->length) - 1)) << run->place;
        levels = all;
        return true;
    }
};

#ifdef HAS_ROOT_EVAL
void Vpanelbench_harness___024root___eval(Vpanelbench_harness___024root*);
#endif

// As `top.eval()` after the first. Its care for threads costs as much as a small design does.
static inline void evaluate(Vpanelbench_harness& top) {
#ifdef HAS_ROOT_EVAL
    Vpanelbench_harness___024root___eval(top.rootp);
#else
    top.eval();
#endif
}

static void report(Mark mark, uint64_t picoseconds, uint64_t levels, size_t count) {
    send_changes();
    char line[96] = {mark};
    char* end = std::to_chars(line + 1, line + 24, picoseconds).ptr;
    *end++ = ' ';
    while (count--) *end++ = '0' + (levels >> count & 1);
    *end++ = '\n';
    fwrite(line, 1, end - line, stdout);
    // To wake the reader at every beat would slow a small design down.
    static std::chrono::steady_clock::time_point due;
    const auto now = std::chrono::steady_clock::now();
    if (mark != BEAT || now >= due) fflush(stdout), due = now + std::chrono::milliseconds(5);
}

int main(int count, char** words) {
    static char buffer[1 << 16];
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    VerilatedContext context;
    context.commandArgs(1, words);
    context.fatalOnError(false);
    Vpanelbench_harness top(&context);
    auto flip = [&](uint64_t bit) { top.inputs[bit / 32] ^= 1u << bit % 32; };
    auto put = [&](uint64_t bit, bool high) {
        if ((top.inputs[bit / 32] >> bit % 32 & 1) != high) flip(bit);
    };

    // The design may count in femtoseconds.
    uint64_t tick = 1;
    for (int power = context.timeprecision(); power < -12; power++) tick *= 10;
    uint64_t end = 0, release = 0, strobe = 0, ask_period = 0, trace_from = 0, trace_to = 0;
    bool asks = false, may_halt = false;
    const char* trace_file = nullptr;
    FILE* stimulus = nullptr;
    std::vector<uint64_t> clocks, halves, resets, driven, enables;
    Watch watch;
    for (int word = 1; word < count; word++) {
        uint64_t a = 0, b = 0;
        sscanf(words[word] + 1, "%" SCNu64 ",%" SCNu64, &a, &b);
        switch (words[word][0]) {
        case 'e': end = a * tick, release = b * tick; break;
        case 'c': clocks.push_back(a), halves.push_back(b * tick); break;
        case 'r': resets.push_back(a); break;
        case 'h': flip(a); break;
        case 'w': watch.add(a); break;
        case 'd': driven.push_back(a), enables.push_back(b); break;
        case 'a': asks = true, strobe = a, ask_period = b * tick; break;
        case 'm': may_halt = true; break;
        case 't': trace_from = a * tick, trace_to = b * tick; break;
        case 's': if (!(stimulus = fopen(words[word] + 1, "r"))) return 1; break;
        case 'f': trace_file = words[word] + 1; break;
        }
    }
#if VM_TRACE
    context.traceEverOn(true);
    VerilatedVcdC trace;
    top.trace(&trace, 99);
    if (trace_file) trace.open(trace_file);
#endif

    // All of the design's state. If it comes round again with no pin having moved, none ever will.
    const char* state = reinterpret_cast<const char*>(top.rootp->vlSymsp);
    const size_t state_bytes = sizeof(Vpanelbench_harness__Syms);
    std::vector<char> earlier;
    std::vector<uint64_t> edges = halves, earlier_phases;
    bool moved = true;

    // With one clock and no other input that moves, nothing but that clock needs tending between two beats.
    const bool is_plain = clocks.size() == 1 && !asks && !stimulus && !HAS_DELAYS;
    uint64_t now = 0, wake = 0, strobes = 1, next_ask = 0;
    uint64_t high = 0, enabled = 0, cue = stimulus ? 0 : NEVER;
    auto drive = [&] {
        for (size_t at = 0; at < driven.size(); at++)
            put(driven[at], high >> at & 1), put(enables[at], enabled >> at & 1);
    };
    for (uint64_t steps = 0;; steps++) {
        while (cue <= now) {
            drive();
            const int read = fscanf(stimulus, "%" SCNx64 "%" SCNx64 "%" SCNx64, &cue, &high, &enabled);
            cue = read == 3 ? cue * tick : NEVER;
            moved = true;
        }
        const uint64_t reach = is_plain ? now + BEAT_STEPS * halves[0] : end;
        if (now > release && reach < end && (!trace_file || reach < trace_from || now > trace_to)) {
            const uint64_t half = halves[0], clock = clocks[0];
            for (; steps % BEAT_STEPS; steps++) {
                evaluate(top);
                if (context.gotFinish()) break;
                if (watch.look(&top.outputs[0])) add_change(tick == 1 ? now : now / tick, watch.levels), moved = true;
                context.time(now += half);
                flip(clock);
            }
            edges[0] = now + half;
        }
        if (!context.gotFinish()) top.eval();
        const uint64_t before = watch.levels;
        const bool differs = watch.look(&top.outputs[0]);
        const uint64_t levels = watch.levels;
        moved |= differs;
        const bool over = now >= end || context.gotFinish(), beat = over || steps % BEAT_STEPS == 0;
#if VM_TRACE
        if (trace_file && now >= trace_from && now <= trace_to) trace.dump(now);
        if (trace_file && beat) trace.flush();
#endif
        if (beat) report(BEAT, now / tick, levels, watch.count);
        else if (differs) add_change(tick == 1 ? now : now / tick, levels);
        if (over) break;

        uint64_t next = std::min(end, cue);
        const uint64_t change = levels ^ before;
        if (asks && (now >= next_ask || change & wake || (change & strobe && --strobes == 0))) {
            report(ASKS, now / tick, levels, watch.count);
            if (scanf("%" SCNx64 "%" SCNx64 "%" SCNx64 "%" SCNx64, &strobes, &wake, &high, &enabled) != 4)
                return 1;
            drive();
            next = now + tick;
            next_ask = ask_period ? now + ask_period : NEVER;
        }
        if (beat && may_halt && now > release && cue == NEVER && !top.eventsPending()) {
            std::vector<uint64_t> phases = edges;
            for (uint64_t& phase : phases) phase -= now;
            if (!moved && phases == earlier_phases && !memcmp(state, earlier.data(), state_bytes)) {
                report(HALTED, now / tick, levels, watch.count);
                break;
            }
            const uint64_t beats = steps / BEAT_STEPS;
            if (beats % 256 == 0 || (beats & (beats - 1)) == 0) {
                earlier.assign(state, state + state_bytes);
                earlier_phases = phases, moved = false;
            }
        }

        // A reset begins after time 0, so that it has an edge.
        if (now < release) next = std::min(next, now == 0 ? 1 : release);
        for (uint64_t edge : edges) next = std::min(next, edge);
        if (top.eventsPending()) next = std::min<uint64_t>(next, top.nextTimeSlot());
        if (release && (now == 0 || (now < release && next == release)))
            for (uint64_t bit : resets) flip(bit);
        context.time(now = next);
        for (size_t clock = 0; clock < edges.size(); clock++)
            if (edges[clock] == now) flip(clocks[clock]), edges[clock] += halves[clock];
    }
    top.final();
    fflush(stdout);
    return context.gotError();
}
