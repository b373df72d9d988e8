package dev.morrow.simulator;

import dev.morrow.plant.Series;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** An irradiance sensor, which pushes each quarter hour's mean and keeps what is not acknowledged. */
final class Sensor {
    DataLogger.Glitch glitch = DataLogger.NONE;

    private final Series ghi;
    private final List<String> unsent = new ArrayList<>();
    private long until;

    Sensor(Series ghi, long begins) {
        this.ghi = ghi;
        until = begins;
    }

    void send(Instant now, Predicate<String> accepted) {
        for (; until + 900 <= now.getEpochSecond(); until += 900) {
            unsent.add(DataLogger.row(until, "ghi", glitch.shown(until, ghi.at(until)), ""));
        }
        if (!unsent.isEmpty() && accepted.test(unsent.toString())) {
            unsent.clear();
        }
    }
}
