// Verilator at its quickest: reads all the requests, runs them without looking at any signal, and
// prints the nanoseconds that took. The model's final block then prints the probes.
#include <chrono>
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

    const auto start = std::chrono::steady_clock::now();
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
    const std::chrono::nanoseconds taken = std::chrono::steady_clock::now() - start;
    printf("%lld\n", static_cast<long long>(taken.count()));
    bench.final();
}
