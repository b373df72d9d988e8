package dev.morrow.input.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.plant.Reading;
import dev.morrow.store.Gzip;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Readings as they are stored: gzipped lines of epoch second, value, seconds and kind, and if there are any, device and zone. */
final class Lines {
    private Lines() {}

    static byte[] pack(List<Reading> readings) {
        return Gzip.pack(readings.stream().map(Lines::line).collect(Collectors.joining("\n")));
    }

    private static String line(Reading reading) {
        boolean plain = reading.device().isEmpty() && reading.assumedZone() == null;
        return reading.epochSecond() + "," + reading.value() + "," + reading.seconds() + "," + reading.kind()
                + (plain
                        ? ""
                        : "," + URLEncoder.encode(reading.device(), UTF_8) + ","
                                + Objects.toString(reading.assumedZone(), ""));
    }

    static List<Reading> unpack(byte[] gzipped) {
        return Gzip.unpack(gzipped)
                .lines()
                .map(line -> line.split(",", -1))
                .map(cells -> new Reading(
                        Long.parseLong(cells[0]),
                        Double.parseDouble(cells[1]),
                        Integer.parseInt(cells[2]),
                        Reading.Kind.valueOf(cells[3]),
                        cells.length > 4 ? URLDecoder.decode(cells[4], UTF_8) : "",
                        cells.length > 4 && !cells[5].isEmpty() ? ZoneId.of(cells[5]) : null))
                .toList();
    }
}
