package dev.morrow.report;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.store.Json;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The shapes in which a forecast is given out. Intervals that could not be forecast are left out of all. */
public enum ForecastFormat {
    TABLE("text/plain"),
    CSV("text/csv"),
    JSON("application/json"),
    EVCC("application/json"),
    EMHASS("application/json"),
    SOLCAST("application/json"),
    BATCONTROL("application/json");

    private final String mediaType;

    ForecastFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public static ForecastFormat parse(String text) {
        return Spelling.choice("format", text, values());
    }

    public String mediaType() {
        return mediaType;
    }

    /** Solcast's clients expect half hours, and so does EMHASS unless it is told otherwise. batcontrol knows only quarter hours. */
    public Step usualStep() {
        return this == BATCONTROL ? Step.QUARTER : this == SOLCAST || this == EMHASS ? Step.HALF : Step.HOUR;
    }

    public String render(IssuedForecast issued, View view) {
        return switch (this) {
            case TABLE -> ForecastText.of(issued, view);
            case CSV -> csv(issued.method(), issued.forecast(), view, view.shown(issued));
            case JSON -> Json.pretty(ForecastJson.of(issued, view));
            case EVCC -> Json.pretty(new HomeFormats(issued, view).evcc());
            case EMHASS -> Json.pretty(new HomeFormats(issued, view).emhass());
            case SOLCAST -> Json.pretty(new HomeFormats(issued, view).solcast());
            case BATCONTROL -> Json.pretty(new HomeFormats(issued, view).batcontrol());
        };
    }

    /** A row per interval, or per day for a method that forecasts days. */
    public static String csv(String method, Forecast forecast, View view) {
        return csv(method, forecast, view, known(forecast.powerKw(view.step())));
    }

    private static String csv(String method, Forecast forecast, View view, int[] intervals) {
        Timeline timeline = forecast.timeline().at(view.step());
        return Methods.named(method).daily()
                ? csv(
                        "date",
                        "energy_kwh",
                        day -> timeline.date(day).toString(),
                        forecast.dailyKwh(),
                        forecast.band().dayKwh(),
                        view,
                        known(forecast.dailyKwh()))
                : csv(
                        "time",
                        "power_kw",
                        timeline::stamp,
                        forecast.powerKw(view.step()),
                        forecast.band().at(view.step()),
                        view,
                        intervals);
    }

    private static String csv(
            String when,
            String what,
            IntFunction<String> label,
            double[] values,
            Quantiles quantiles,
            View view,
            int[] rows) {
        Table table = new Table(
                Stream.concat(Stream.of(when, what), view.levels().stream().map(Quantiles::name))
                        .toArray(String[]::new));
        for (int i : rows) {
            table.rows()
                    .add(Stream.concat(
                                    Stream.of(label.apply(i), Decimals.of(values[i])),
                                    view.levels().stream().map(level -> Decimals.of(quantiles.at(i, level))))
                            .toList());
        }
        return table.csv();
    }

    static int[] known(double[] values) {
        return IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
    }
}
