// A design with nothing but its clock and its reset. No output is looked at.
#include "Vbare.h"

double sc_time_stamp() { return 0; }

int main() {
    VerilatedContext context;
    Vbare top(&context);
    for (uint64_t edge = 0; edge < EDGES; edge++) {
#ifdef RESET
        top.RESET = (edge < 64) == RESET_LEVEL;
#endif
        top.CLOCK = edge & 1;
        top.eval();
    }
    top.final();
}
