package dev.morrow.report;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.store.Json;
import java.util.List;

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

    public String render(IssuedForecast stored, View view) {
        IssuedForecast issued = stored.as(view.power());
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
        boolean daily = Methods.named(method).daily();
        Timeline timeline = forecast.timeline().at(view.step());
        double[] values = daily ? forecast.dailyKwh() : forecast.powerKw(view.step());
        Quantiles band = daily ? forecast.band().dayKwh() : forecast.band().at(view.step());
        List<String> names = view.levels().stream().map(Quantiles::name).toList();
        Table table = daily ? new Table("date", "energy_kwh", names) : new Table("time", "power_kw", names);
        for (int i : daily ? known(values) : intervals) {
            List<String> cells = view.levels().stream()
                    .map(level -> Decimals.of(band.at(i, level)))
                    .toList();
            table.add(daily ? timeline.date(i) : timeline.stamp(i), Decimals.of(values[i]), cells);
        }
        return table.csv();
    }

    static int[] known(double[] values) {
        return Column.rows(values.length, i -> !Double.isNaN(values[i]));
    }
}
