// Verilator at its quickest: reads all the requests, runs them without looking at any signal, and
// prints the nanoseconds of processor time that took. The model's final block prints the probes.
#include <ctime>
#include <vector>

#include "harness.h"

int main() {
    std::vector<Request> requests;
    for (Request request; fread(&request, sizeof request, 1, stdin) == 1;) {
        if (request.code == SET || request.code == CYCLES) requests.push_back(request);
    }
    VerilatedContext context;
    context.threads(1);
    Vharness bench(&context);
    power_up(bench);

    const std::clock_t start = std::clock();
    for (const Request& request : requests) {
        if (request.code == SET) {
            put(bench, request.first, request.second);
            bench.eval();
            continue;
        }
        for (uint32_t cycle = 0; cycle < request.second; cycle++) {
            put(bench, request.first, 1);
            bench.eval();
            put(bench, request.first, 0);
            bench.eval();
        }
    }
    printf("%.0f\n", 1e9 * (std::clock() - start) / CLOCKS_PER_SEC);
    bench.final();
}
