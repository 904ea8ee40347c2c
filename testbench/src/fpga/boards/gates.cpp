// Takes a state of the inputs from each byte of `states`, and prints the video pins as they were
// just before each falling edge of the video clock.
#include <cstdio>

#include "Vharness.h"

int main() {
    Vharness harness;
    FILE* states = fopen("states", "rb");
    for (int state; states && (state = getc(states)) != EOF;) {
        const bool was_high = harness.video_clock;
        const unsigned dot = harness.dot;
        harness.state = state;
        harness.eval();
        if (was_high && !harness.video_clock) printf("%u\n", dot);
    }
    return !states;
}
