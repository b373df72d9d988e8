package dev.morrow.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Timeline;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chart as {@code charts.js} takes it, which also says what each field means. */
record Chart(
        String title,
        List<@Nullable BigDecimal> x,
        @JsonProperty("xUnit") String xUnit,
        String unit,
        @Nullable String zone,
        @Nullable List<String> labels,
        boolean tight,
        List<Line> series) {
    record Line(
            String name,
            String style,
            String tone,
            @Nullable List<@Nullable BigDecimal> values,
            @Nullable List<@Nullable BigDecimal> low,
            @Nullable List<@Nullable BigDecimal> high,
            @Nullable List<@Nullable BigDecimal> x) {
        static Line of(String name, String style, String tone, double[] values) {
            return new Line(name, style, tone, Decimals.numbers(values), null, null, null);
        }

        static Line band(String name, String tone, double[] low, double[] high) {
            return new Line(name, "band", tone, null, Decimals.numbers(low), Decimals.numbers(high), null);
        }

        Line between(double[] least, double[] most) {
            return new Line(name, style, tone, values, Decimals.numbers(least), Decimals.numbers(most), x);
        }

        Line at(double[] own) {
            return new Line(name, style, tone, values, low, high, Decimals.numbers(own));
        }
    }

    private static final List<String> TONES = List.of("sun", "sky", "good", "plum", "teal", "bad", "soft", "ink");

    static String tone(int index) {
        return TONES.get(index % TONES.size());
    }

    static Chart overTime(String title, Timeline timeline, Line... series) {
        double[] x = Column.of(timeline.size(), i -> (double) timeline.epochSecond(i));
        return new Chart(title, Decimals.numbers(x), "", "kW", timeline.zone().getId(), null, false, List.of(series));
    }

    static Chart overLabels(String title, List<String> labels, String xUnit, String unit, Line... series) {
        double[] x = Column.of(labels.size(), i -> i);
        return new Chart(title, Decimals.numbers(x), xUnit, unit, null, labels, false, List.of(series));
    }

    static Chart overNumbers(String title, double[] x, String xUnit, String unit, Line... series) {
        return new Chart(title, Decimals.numbers(x), xUnit, unit, null, null, false, List.of(series));
    }

    /** As a card of a report. */
    Section captioned(String caption) {
        return new Section(title, caption, false, this, null, List.of(), "", null);
    }

    Chart tightened() {
        return new Chart(title, x, xUnit, unit, zone, labels, true, series);
    }
}
