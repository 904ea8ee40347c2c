// Verilator at its quickest: reads all the requests, runs them without looking at any signal, and
// prints the nanoseconds of processor time that took. The model's final block prints the probes.
// Built with --trace, it also writes waves to the file that its argument names.
#include <ctime>
#include <vector>

#if VM_TRACE
// Its specialisations must come before the model uses them.
#include "verilated_vcd_c.cpp"
#define TRACED(statement) statement
#else
#define TRACED(statement)
#endif

#include "harness.h"

int main(int, char** arguments) {
    std::vector<Request> requests;
    for (Request request; fread(&request, sizeof request, 1, stdin) == 1;) {
        requests.push_back(request);
    }
    VerilatedContext context;
    context.threads(1);
    TRACED(context.traceEverOn(true));
    Vharness bench(&context);
    power_up(bench);
    TRACED(VerilatedVcdC wave; bench.trace(&wave, 99); wave.open(arguments[1]); uint64_t now = 0);

    const std::clock_t start = std::clock();
    for (const Request& request : requests) {
        if (request.code == SET) {
            put(bench, request.first, request.second);
            bench.eval();
        } else if (request.code == CYCLES) {
            for (uint32_t cycle = 0; cycle < request.second; cycle++) {
                put(bench, request.first, 1);
                bench.eval();
                TRACED(wave.dump(now += 10000));
                put(bench, request.first, 0);
                bench.eval();
                TRACED(wave.dump(now += 10000));
            }
        } else if (request.code == SAMPLE) {
            TRACED(wave.dump(now += 10000));
        }
    }
    TRACED(wave.close());
    printf("%.0f\n", 1e9 * (std::clock() - start) / CLOCKS_PER_SEC);
    bench.final();
}
