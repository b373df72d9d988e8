package dev.morrow.report;

import static dev.morrow.plant.Decimals.number;

import dev.morrow.evaluate.Expectation;
import dev.morrow.history.AsOf;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Day-ahead forecasts beside what was measured, by day and by hour. What is not known is null. */
public record PastDaysJson(String timezone, List<Day> days, List<Hour> hours) {
    public record Day(
            LocalDate date,
            @Nullable BigDecimal forecastKwh,
            @Nullable BigDecimal measuredKwh,
            @Nullable BigDecimal expectedKwh) {}

    public record Hour(
            String time,
            @Nullable BigDecimal forecastKw,
            @Nullable BigDecimal p10,
            @Nullable BigDecimal p90,
            @Nullable BigDecimal measuredKw,
            @Nullable BigDecimal expectedKw) {}

    /** All cover the same days. */
    public static PastDaysJson of(Forecast forecast, AsOf history, Optional<Expectation> expectation, Instant now) {
        Timeline timeline = history.timeline(Step.HOUR);
        double[] power = forecast.powerKw(Step.HOUR);
        double[] measured = history.meteredKw(Step.HOUR);
        // Nights are filled in with zeros, and tonight has not been measured yet.
        Arrays.setAll(measured, i -> timeline.epochSecond(i + 1) > now.getEpochSecond() ? Double.NaN : measured[i]);
        double[] forecastKwh = forecast.dailyKwh();
        double[] measuredKwh = timeline.dailyKwh(measured);
        double[] expected =
                expectation.map(Expectation::powerKw).orElse(Series.EMPTY).onto(timeline);
        double[] expectedKwh = expectation.map(Expectation::dailyKwh).orElse(Series.missing(timeline.days()));
        Quantiles band = forecast.band().hourKw();
        List<Day> days = Column.list(
                timeline.days(),
                day -> new Day(
                        timeline.date(day),
                        number(forecastKwh[day]),
                        number(measuredKwh[day]),
                        number(expectedKwh[day])));
        List<Hour> hours = Column.list(
                timeline.size(),
                i -> new Hour(
                        timeline.stamp(i),
                        number(power[i]),
                        number(band.at(i, 10)),
                        number(band.at(i, 90)),
                        number(measured[i]),
                        number(expected[i])));
        return new PastDaysJson(timeline.zone().getId(), days, hours);
    }

    public String csv() {
        boolean lit = hours.stream().anyMatch(hour -> hour.expectedKw != null);
        Table table =
                new Table("time", "forecast_kw", "p10", "p90", "measured_kw", lit ? List.of("expected_kw") : List.of());
        hours.forEach(hour -> table.add(
                hour.time,
                Decimals.text(hour.forecastKw),
                Decimals.text(hour.p10),
                Decimals.text(hour.p90),
                Decimals.text(hour.measuredKw),
                lit ? List.of(Decimals.text(hour.expectedKw)) : List.of()));
        return table.csv();
    }
}
