// Three bars on a 1.14" module, from a driver that forgot its offset and INVON.

#include <stdio.h>
#include <stdlib.h>

#include "panelbench.h"

#define MILLISECOND 1000000LL

static void check(int code) {
    if (code != PANELBENCH_OK) {
        fprintf(stderr, "%s\n", panelbench_error());
        exit(2);
    }
}

static void draw(panelbench_panel *panel) {
    static const uint8_t colours[3][2] = {{0xF8, 0x00}, {0x07, 0xE0}, {0x00, 0x1F}};
    static uint8_t bar[2 * 135 * 80];

    check(panelbench_wait(panel, MILLISECOND));
    check(panelbench_reset(panel));
    check(panelbench_wait(panel, 120 * MILLISECOND));
    check(panelbench_command(panel, 0x11, NULL, 0));  // SLPOUT
    check(panelbench_wait(panel, 120 * MILLISECOND));
    check(panelbench_command(panel, 0x3A, (const uint8_t[]){0x55}, 1));  // 16 bits a pixel
    check(panelbench_command(panel, 0x29, NULL, 0));                     // DISPON
    check(panelbench_command(panel, 0x2A, (const uint8_t[]){0, 0, 0, 134}, 4));
    check(panelbench_command(panel, 0x2B, (const uint8_t[]){0, 0, 0, 239}, 4));
    for (int colour = 0; colour < 3; colour++) {
        for (size_t place = 0; place < sizeof bar; place++) bar[place] = colours[colour][place % 2];
        check(colour == 0 ? panelbench_command(panel, 0x2C, bar, sizeof bar)
                          : panelbench_data(panel, bar, sizeof bar));
    }
}

int main(void) {
    panelbench_panel *panel;
    const char *headline, *findings;
    int width, height;

    check(panelbench_open("st7789-135x240 clock=4MHz", &panel));
    draw(panel);
    check(panelbench_finish(panel));

    check(panelbench_picture(panel, "glass", &width, &height));
    check(panelbench_save_picture(panel, "glass.png"));
    check(panelbench_text(panel, "headline", &headline));
    check(panelbench_text(panel, "findings", &findings));
    printf("%s\n%s", headline, findings);
    check(panelbench_close(panel));
    return 0;
}
