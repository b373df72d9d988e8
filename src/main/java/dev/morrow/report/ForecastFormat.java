package dev.morrow.report;

import dev.morrow.pipeline.IssuedForecast;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Timeline;
import dev.morrow.store.Json;
import java.util.stream.IntStream;

/** The shapes in which a forecast is given out. Intervals that could not be forecast are left out of all. */
public enum ForecastFormat {
    TABLE("text/plain"),
    CSV("text/csv"),
    JSON("application/json");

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

    public String render(IssuedForecast issued, View view) {
        return switch (this) {
            case TABLE -> ForecastText.of(issued, view);
            case CSV -> csv(issued.forecast(), view);
            case JSON -> Json.pretty(ForecastJson.of(issued, view));
        };
    }

    public static String csv(Forecast forecast, View view) {
        Timeline timeline = forecast.timeline().at(view.step());
        double[] power = forecast.powerKw(view.step());
        Table table = new Table("time", "power_kw");
        for (int i : known(power)) {
            table.add(timeline.stamp(i), Decimals.of(power[i]));
        }
        return table.csv();
    }

    static int[] known(double[] values) {
        return IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
    }
}
