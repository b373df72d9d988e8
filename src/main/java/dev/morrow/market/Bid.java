package dev.morrow.market;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import org.jspecify.annotations.Nullable;

/**
 * Which value of a forecast is bid.
 *
 * @param level of the quantile, in percent; null for the forecast itself
 */
public record Bid(@Nullable Double level) {
    /**
     * From what the user gave. One more MWh in the bid costs the short cost as often as the plant stays below, and saves the long
     * cost otherwise. The two balance at the level long / (short + long).
     */
    public static Bid of(@Nullable String quantile, @Nullable String shortCost, @Nullable String longCost) {
        if (shortCost == null && longCost == null) {
            return new Bid(quantile == null ? null : level(quantile));
        }
        if (quantile != null || shortCost == null || longCost == null) {
            throw new BadInputException(
                    "give either a quantile, or both the cost of being short and that of being long.");
        }
        double under = cost(shortCost), over = cost(longCost);
        if (under + over == 0) {
            throw new BadInputException("with both costs at 0, every bid is as good as any other. Leave them out.");
        }
        return new Bid(Math.max(1, Math.min(99, 100 * over / (under + over))));
    }

    private static double level(String text) {
        double given = text.matches("p?\\d{1,2}(\\.\\d{1,4})?") ? Double.parseDouble(text.replace("p", "")) : 0;
        double percent = given < 1 && !text.startsWith("p") ? 100 * given : given;
        if (percent < 1 || percent > 99) {
            throw new BadInputException(
                    BadInputException.quote(text) + " is not a quantile. Give a percentage from 1 to 99, such as 25.");
        }
        return percent;
    }

    private static double cost(String text) {
        if (!text.matches("\\d{1,12}(\\.\\d{1,9})?")) {
            throw new BadInputException(BadInputException.quote(text)
                    + " is not a cost. Give what each MWh loses against the day-ahead price, as a number from 0.");
        }
        return Double.parseDouble(text);
    }

    double[] powerKw(Forecast forecast, Step step) {
        double[] expected = forecast.powerKw(step);
        Double quantile = level;
        return quantile == null
                ? expected
                : Column.of(expected.length, i -> forecast.band().at(step).at(i, quantile));
    }

    @Override
    public String toString() {
        return level == null ? "forecast" : Quantiles.name(Math.round(100 * level) / 100.0);
    }
}
