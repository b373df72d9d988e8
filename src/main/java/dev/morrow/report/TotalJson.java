package dev.morrow.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.portfolio.Total;
import dev.morrow.store.Json;
import java.util.List;
import java.util.SortedMap;

/**
 * A portfolio's forecast, in the shape of one plant's.
 *
 * @param missing why each plant that is not in it is not
 */
public record TotalJson(
        @JsonUnwrapped ForecastJson forecast, double kwp, List<String> plants, SortedMap<String, String> missing) {
    public static String render(Total total, ForecastFormat format, View view) {
        IssuedForecast issued = total.issued();
        double kwp = issued.plant().kwp();
        return format == ForecastFormat.JSON
                ? Json.pretty(new TotalJson(ForecastJson.of(issued, view), kwp, total.plants(), total.missing()))
                : format.render(issued, view);
    }
}
