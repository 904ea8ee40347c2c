// Serves the requests that piped.rs describes.
#include <vector>

#include "harness.h"

constexpr uint32_t END = ~0u, DONE = END - 1;

static uint32_t logged[SIGNALS + 1];
static std::vector<uint32_t> replies;

static void send() {
    fwrite(replies.data(), sizeof(uint32_t), replies.size(), stdout);
    replies.clear();
}

static void set(Vharness& bench, uint32_t input, uint32_t value) {
    put(bench, input, value);
    bench.eval();
}

static void pulse(Vharness& bench, CData& pin) {
    for (CData level : {1, 0}) {
        pin = level;
        bench.eval();
    }
}

static void sample(Vharness& bench, uint32_t reported) {
    if (reported > PROBES) pulse(bench, bench.capture);
    for (uint32_t signal = 0; signal < reported; signal++) {
        uint32_t value = signal < PROBES ? bench.probes[signal] : bench.detail[signal - PROBES];
        if (value != logged[signal]) {
            logged[signal] = value;
            replies.insert(replies.end(), {signal, value});
        }
    }
    replies.insert(replies.end(), {END, 0});
    if (replies.size() > 8192) send();
}

int main() {
    VerilatedContext context;
    context.threads(1);
    Vharness bench(&context);
    power_up(bench);
    for (int round = 0; round < 4; round++) pulse(bench, bench.restore);

    uint32_t reported = PROBES;
    for (Request request; fread(&request, sizeof request, 1, stdin) == 1;) {
        switch (request.code) {
        case SET: set(bench, request.first, request.second); break;
        case SAMPLE: sample(bench, reported); break;
        case CYCLES:
            for (uint32_t cycle = 0; cycle < request.second; cycle++) {
                set(bench, request.first, 1);
                sample(bench, reported);
                set(bench, request.first, 0);
            }
            break;
        case REPORT: reported = request.first; break;
        case STATE:
            pulse(bench, bench.capture);
            for (size_t word = 0; word < sizeof bench.state / sizeof(uint32_t); word++) {
                replies.insert(replies.end(), {0, bench.state[word]});
            }
            break;
        default:
            replies.insert(replies.end(), {DONE, 0});
            send();
            fflush(stdout);
        }
    }
}
