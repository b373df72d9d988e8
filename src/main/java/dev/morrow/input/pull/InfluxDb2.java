package dev.morrow.input.pull;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.morrow.input.config.PullSpec;
import dev.morrow.plant.Reading;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One field of a measurement, by Flux. */
record InfluxDb2(PullSpec spec, Endpoint endpoint) {
    Adapter.Page fetch(String field, boolean counter, Instant from, Instant to) {
        Map<String, String> wanted = new TreeMap<>(spec.tags());
        wanted.putAll(Map.of("_measurement", spec.get("measurement"), "_field", field));
        String flux = "from(bucket: " + quoted(spec.get("bucket")) + ") |> range(start: " + from + ", stop: " + to
                + ") |> filter(fn: (r) => "
                + wanted.entrySet().stream()
                        .map(tag -> "r[" + quoted(tag.getKey()) + "] == " + quoted(tag.getValue()))
                        .collect(Collectors.joining(" and "))
                + ") |> aggregateWindow(every: " + InfluxWindows.WINDOW.toMinutes() + "m, fn: "
                + InfluxWindows.function(counter) + ", timeSrc: \"_start\", createEmpty: false)";
        String token = "Token " + endpoint.secret();
        Map<String, String> headers =
                Map.of("Authorization", token, "Content-Type", "application/vnd.flux", "Accept", "application/csv");
        return new Adapter.Page(
                tables(endpoint.call("/api/v2/query", Map.of("org", spec.get("org")), headers, flux), counter), false);
    }

    /** Each table has a header of its own, after a blank line. A late failure comes as a table too. */
    private List<Reading> tables(String csv, boolean counter) {
        InfluxWindows windows = new InfluxWindows(spec, endpoint, counter);
        List<String> header = List.of();
        for (CsvRecord line : CsvReader.builder()
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(csv)) {
            List<String> cells = line.getFields();
            if (String.join("", cells).isBlank() || cells.get(0).startsWith("#")) {
                header = List.of();
            } else if (header.isEmpty()) {
                header = cells;
                if (!header.containsAll(List.of("_time", "_value")) && !header.contains("error")) {
                    throw endpoint.failure("its answer is not the CSV expected; check url. It begins " + csv);
                }
            } else if (!header.contains("_value")) {
                throw endpoint.failure("it answered: " + cells.get(header.indexOf("error")));
            } else if (!cells.get(header.indexOf("_value")).isEmpty()) {
                Map<String, String> tags = new TreeMap<>();
                for (int column = header.indexOf("_value") + 1;
                        column < Math.min(header.size(), cells.size());
                        column++) {
                    tags.put(header.get(column), cells.get(column));
                }
                windows.add(
                        Instant.parse(cells.get(header.indexOf("_time"))).getEpochSecond(),
                        Double.parseDouble(cells.get(header.indexOf("_value"))),
                        tags);
            }
        }
        return windows.readings();
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("${", "\\${") + '"';
    }
}
