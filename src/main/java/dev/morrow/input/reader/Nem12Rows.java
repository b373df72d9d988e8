package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Interval meter data in AEMO's format NEM12, as a row for each channel and interval. */
record Nem12Rows(InputFile file, Rows records) implements Rows {
    /** A channel's first letter says which way its energy flows. */
    private static final Map<String, String> DIRECTIONS = Map.of("B", "export", "E", "import");

    static Optional<Rows> of(InputFile file, Rows rows, List<List<String>> head) {
        // Retailers' downloads often lack the first record.
        boolean channel = head.stream()
                .limit(2)
                .anyMatch(row ->
                        row.size() > 8 && row.get(0).equals("200") && row.get(8).matches("\\d\\d?"));
        boolean days = head.stream().limit(3).anyMatch(row -> Cells.at(row, 0).equals("300"));
        return channel && days ? Optional.of(new Nem12Rows(file, rows)) : Optional.empty();
    }

    /** The market keeps Australian Eastern Standard Time all year. Western Australia has a market of its own. */
    @Override
    public Optional<ZoneId> zone(@Nullable ZoneId named) {
        boolean own = named != null
                && (named.getId().equals("Australia/Perth")
                        || (named instanceof ZoneOffset && !named.equals(ZoneOffset.UTC)));
        return own ? Optional.ofNullable(named) : Optional.of(ZoneOffset.ofHours(10));
    }

    @Override
    public void scan(Sink sink) {
        if (sink.take(1, List.of("start", "interval value", "channel", "direction", "nmi", "unit"))) {
            Pass pass = new Pass(sink);
            records.scan(pass);
            pass.flush();
        }
    }

    /** Holds each day back until the records that may void some of its intervals have passed. */
    private final class Pass implements Sink {
        private final Sink sink;
        private List<String> channel = List.of();
        private List<String> values = new ArrayList<>();
        private String date = "";
        private int dayLine;
        private boolean wanted = true;

        Pass(Sink sink) {
            this.sink = sink;
        }

        @Override
        public boolean take(int line, List<String> row) {
            String kind = Cells.at(row, 0);
            if (kind.equals("400")) {
                if (Cells.at(row, 3).startsWith("N")) {
                    IntStream.range(number(row, 1, line) - 1, Math.min(values.size(), number(row, 2, line)))
                            .forEach(i -> values.set(i, ""));
                }
                return true;
            }
            flush();
            if (kind.equals("200")) {
                channel = row;
            } else if (kind.equals("300")) {
                int count = 1440 / number(channel, 8, line);
                if (!Cells.at(row, count + 2).matches("[A-Z].*")) {
                    String cause = "this day does not have the " + count + " values that its channel declares";
                    throw BadInputException.at(file.name(), line, cause, "Export it again, or remove the row");
                }
                values = new ArrayList<>(
                        row.get(count + 2).startsWith("N")
                                ? Collections.nCopies(count, "")
                                : row.subList(2, count + 2));
                date = row.get(1).replaceFirst("(\\d{4})(\\d\\d)(\\d\\d)", "$1-$2-$3");
                dayLine = line;
            }
            return wanted;
        }

        private int number(List<String> row, int column, int line) {
            if (!Cells.at(row, column).matches("0*[1-9]\\d{0,2}")) {
                String cause =
                        "an interval's length or number is missing from this NEM12 record, or from its channel's";
                throw BadInputException.at(file.name(), line, cause, "Export it again");
            }
            return Integer.parseInt(row.get(column));
        }

        void flush() {
            String suffix = Cells.at(channel, 4);
            for (int i = 0; wanted && i < values.size(); i++) {
                // With an exponent, 1.234 cannot be taken for a thousand and more.
                String time = date + " " + DayPerRow.clock(i * 1440 / values.size());
                String value = values.get(i).replaceFirst("^[\\d.]+$", "$0e0");
                String direction = DIRECTIONS.getOrDefault(suffix.replaceFirst("(?<=.).*", ""), "reactive");
                wanted = sink.take(dayLine, List.of(time, value, suffix, direction, channel.get(1), channel.get(7)));
            }
            values.clear();
        }
    }
}
