package dev.morrow.portfolio;

import dev.morrow.forecast.IssuedForecast;
import java.util.List;
import java.util.SortedMap;

/**
 * The forecast of several plants together.
 *
 * @param plants those in it
 * @param missing why each of the others is not, by name
 */
public record Total(IssuedForecast issued, List<String> plants, SortedMap<String, String> missing) {
    public Total with(IssuedForecast other) {
        return new Total(other, plants, missing);
    }
}
