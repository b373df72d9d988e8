package dev.morrow.method.reconfigurable;

import java.time.LocalDate;

/** By the calendar's quarters, turned round south of the equator. */
enum Season {
    WINTER(5),
    SPRING(30),
    SUMMER(5),
    AUTUMN(30);

    /** Days to learn from: the paper finds steady seasons need few. */
    final int window;

    Season(int window) {
        this.window = window;
    }

    static Season of(LocalDate day, double latitude) {
        return values()[(day.getMonthValue() / 3 + (latitude < 0 ? 2 : 0)) % 4];
    }
}
