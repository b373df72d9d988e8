package dev.morrow.report;

import dev.morrow.forecast.DataAge;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Layer;
import dev.morrow.plant.Power;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A forecast for a terminal: each day's energy, and a bar for each interval of daylight. */
final class ForecastText {
    private static final int BAR_WIDTH = 36;
    private static final String EIGHTHS = " ▏▎▍▌▋▊▉";

    private ForecastText() {}

    static String of(IssuedForecast issued, View view) {
        Forecast forecast = issued.forecast();
        Timeline timeline = forecast.timeline().at(view.step());
        double[] power = forecast.powerKw(view.step());
        double[] clear = forecast.clearSkyKw(view.step());
        double[] energy = forecast.dailyKwh();
        double full = Math.max(Sample.max(power, 0, power.length), Sample.max(clear, 0, clear.length));
        List<Double> levels = view.levels().isEmpty() ? List.of(10.0, 90.0) : view.levels();
        List<String> names = levels.stream().map(Quantiles::name).toList();
        int places = issued.plant().kwp() < 100 ? 2 : 0;
        StringBuilder text = new StringBuilder(
                issued.plant().name() + ", " + Decimals.of(issued.plant().kwp()) + " kWp, by " + issued.method()
                        + (view.power() == Power.DELIVERABLE ? ", as deliverable" : "") + ". Times are "
                        + timeline.zone() + "; dots show a clear sky.\n" + age(issued));
        Today today = view.aheadOnly() || view.now() != null ? Today.of(issued, view) : null;
        text.append(today == null ? "" : today.text(Math.min(1, places)));
        int[] shown = view.shown(issued);
        for (int day = 0; day < timeline.days(); day++) {
            LocalDate date = timeline.date(day);
            String total = Double.isNaN(energy[day])
                    ? "incomplete"
                    : Decimals.fixed(energy[day], Math.min(1, places)) + " kWh  ("
                            + String.join(" / ", quantiles(forecast.band().dayKwh(), day, levels, Math.min(1, places)))
                            + " at " + String.join(" / ", names) + ")";
            text.append("\n" + date.getDayOfWeek().getDisplayName(TextStyle.SHORT, Locale.ROOT) + " " + date + "  "
                    + total + "\n");
            text.append(
                    view.explains() ? stages(issued, date, Math.min(1, places)).indent(2) + "\n" : "");
            Table table = new Table("time", "kW", names, "");
            for (int i = timeline.start(day); i < timeline.start(day + 1); i++) {
                if (Arrays.binarySearch(shown, i) >= 0 && power[i] + clear[i] > 0) {
                    List<String> band = quantiles(forecast.band().at(view.step()), i, levels, places);
                    String bar = bar(power[i] / full, clear[i] / full);
                    table.add(timeline.time(i).toLocalTime(), Decimals.fixed(power[i], places), band, bar);
                }
            }
            boolean hours =
                    !table.rows().isEmpty() && !Methods.named(issued.method()).daily();
            text.append(hours ? table.text().indent(2) : "");
        }
        return text + (issued.attribution() == null ? "" : "\n" + issued.attribution() + "\n");
    }

    /** What each stage did to the day's energy. */
    private static String stages(IssuedForecast issued, LocalDate day, int places) {
        Table table = new Table("after", "kWh", "change");
        double before = Double.NaN;
        for (Layer layer : issued.layers()) {
            if (layer.date().equals(day)) {
                String change = Decimals.fixed(layer.kwh() - before, places);
                table.add(
                        layer.stage().replace('_', ' '),
                        Decimals.fixed(layer.kwh(), places),
                        change.matches("[0.]*") ? "" : layer.kwh() > before ? "+" + change : change);
                before = layer.kwh();
            }
        }
        return table.rows().isEmpty() ? "Its stages are not known." : table.text();
    }

    private static String age(IssuedForecast issued) {
        Function<@Nullable Instant, Optional<String>> local = instant -> Optional.ofNullable(instant)
                .map(known -> DataAge.local(known, issued.plant().timezone()));
        return "Made as of " + DataAge.local(issued.issuedAt(), issued.plant().timezone())
                + local.apply(issued.age().readingsUntil())
                        .map(time -> ", with readings up to " + time)
                        .orElse(", with no readings")
                + local.apply(issued.age().weatherIssuedAt())
                        .map(time -> " and weather of " + time)
                        .orElse("") + ".\n";
    }

    private static List<String> quantiles(Quantiles quantiles, int row, List<Double> levels, int places) {
        return levels.stream()
                .map(level -> Decimals.fixed(quantiles.at(row, level), places))
                .toList();
    }

    private static String bar(double share, double clearShare) {
        int eighths = (int) Math.round(8 * BAR_WIDTH * share);
        String bar = "█".repeat(eighths / 8)
                + EIGHTHS.substring(eighths % 8, eighths % 8 + 1).strip();
        return bar + "·".repeat(Math.max(0, (int) Math.round(BAR_WIDTH * clearShare) - bar.length()));
    }
}
