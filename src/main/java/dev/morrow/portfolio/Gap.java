package dev.morrow.portfolio;

import dev.morrow.forecast.DataAge;
import java.time.Instant;
import java.time.ZoneId;

/** Daylight of which a plant has no forecast. */
public record Gap(String plant, Instant start, Instant end) {
    public String span(ZoneId zone) {
        return "from " + DataAge.local(start, zone) + " to " + DataAge.local(end, zone);
    }
}
