package dev.morrow.report;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.morrow.forecast.ArrayEnergy;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Timeline;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Morrow's own JSON for a forecast. */
public record ForecastJson(
        String plant,
        String method,
        String model,
        Instant issuedAt,
        @Nullable Instant readingsUntil,
        @Nullable Instant weatherIssuedAt,
        String timezone,
        String step,
        String power,
        @Nullable Today today,
        List<Day> days,
        List<Interval> intervals,
        List<NamedArray> arrays,
        List<String> notes,
        List<String> warnings,
        List<Notice> notices,
        @Nullable String attribution) {
    /**
     * The energy is null if part of the day could not be forecast.
     *
     * @param layers its kWh after each stage, if they were asked for
     */
    public record Day(
            LocalDate date,
            @Nullable BigDecimal energyKwh,
            Map<String, @Nullable BigDecimal> quantiles,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Map<String, @Nullable BigDecimal> layers) {}

    /** Its {@code splitBy} says that it was not measured on its own. */
    public record NamedArray(String name, String splitBy, List<ArrayDay> days) {}

    public record ArrayDay(LocalDate date, @Nullable BigDecimal energyKwh) {}

    public record Interval(
            String time,
            @Nullable BigDecimal powerKw,
            @Nullable BigDecimal clearSkyKw,
            Map<String, @Nullable BigDecimal> quantiles) {}

    static ForecastJson of(IssuedForecast issued, View view) {
        Forecast forecast = issued.forecast();
        Timeline timeline = forecast.timeline().at(view.step());
        double[] power = forecast.powerKw(view.step());
        double[] clear = forecast.clearSkyKw(view.step());

        List<Interval> intervals = new ArrayList<>();
        for (int i : view.shown(issued)) {
            Map<String, @Nullable BigDecimal> band = byName(forecast.band().at(view.step()), i, view);
            intervals.add(new Interval(timeline.stamp(i), Decimals.number(power[i]), Decimals.number(clear[i]), band));
        }
        Map<String, NamedArray> arrays = new LinkedHashMap<>();
        for (ArrayEnergy part : issued.arrays()) {
            NamedArray array =
                    arrays.computeIfAbsent(part.name(), name -> new NamedArray(name, "physics", new ArrayList<>()));
            array.days.add(new ArrayDay(part.date(), Decimals.number(issued.kwh(part))));
        }
        return new ForecastJson(
                issued.plant().name(),
                issued.method(),
                requireNonNullElse(issued.model(), ""),
                issued.issuedAt(),
                issued.age().readingsUntil(),
                issued.age().weatherIssuedAt(),
                timeline.zone().getId(),
                view.step().toString(),
                Spelling.name(view.power()),
                Today.of(issued, view),
                days(issued, view),
                intervals,
                List.copyOf(arrays.values()),
                issued.notes(),
                Notice.texts(forecast.warnings()),
                issued.notices(),
                issued.attribution());
    }

    private static List<Day> days(IssuedForecast issued, View view) {
        Forecast forecast = issued.forecast();
        double[] energy = forecast.dailyKwh();
        return Column.list(
                energy.length,
                day -> new Day(
                        forecast.timeline().date(day),
                        Decimals.number(energy[day]),
                        byName(forecast.band().dayKwh(), day, view),
                        view.explains() ? layers(issued, forecast.timeline().date(day)) : null));
    }

    static Map<String, @Nullable BigDecimal> layers(IssuedForecast issued, LocalDate day) {
        Map<String, @Nullable BigDecimal> kwh = new LinkedHashMap<>();
        issued.layers().stream()
                .filter(layer -> layer.date().equals(day))
                .forEach(layer -> kwh.put(layer.stage(), Decimals.number(layer.kwh())));
        return kwh;
    }

    static Map<String, @Nullable BigDecimal> byName(Quantiles quantiles, int row, View view) {
        Map<String, @Nullable BigDecimal> byName = new LinkedHashMap<>();
        view.levelsOrUsual()
                .forEach(level -> byName.put(Quantiles.name(level), Decimals.number(quantiles.at(row, level))));
        return byName;
    }
}
