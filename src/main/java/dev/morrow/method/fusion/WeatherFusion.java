package dev.morrow.method.fusion;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.SourceWatch;
import dev.morrow.plant.Column;
import dev.morrow.plant.Weather;
import dev.morrow.stats.Sample;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes one weather of several: their weighted mean, with how far they disagree. Where some are missing, the mean of the rest is
 * corrected for how much brighter or duller those usually are.
 *
 * @param inputs the plant's own weather, and then each source that has shown skill
 */
public record WeatherFusion(List<Input> inputs) {
    /** The deviation of their clear-sky indexes. */
    public static final String DISAGREEMENT = "fused.disagreement";

    /** The median of their clear-sky indexes, which one stray model cannot move. */
    public static final String MEDIAN = "fused.median";

    /** The share of them that expect precipitation, which says more than its mean. */
    public static final String RAIN_CHANCE = "fused.rain_chance";

    /** So many mm an hour count as half a vote for rain. */
    private static final double DRIZZLE = 0.2;

    private static final double MOST_BRIGHTNESS = 1.3;

    /** The weight that is left to the plant's own weather where it only repeats a source, in case no other is there. */
    private static final double LAST_RESORT = 1e-9;

    /**
     * One weather that goes into the mean.
     *
     * @param source null for the plant's own
     * @param usualGain the plant's power over what physics makes of it
     * @param brightness its irradiance over that of the plant's own weather
     * @param cloudiness likewise its cloud cover
     */
    public record Input(
            @Nullable String source, double weight, double usualGain, double brightness, double cloudiness) {
        Weather in(Weather all) {
            return source == null ? all : all.source(source).brightened(i -> keptBrightness() / brightness);
        }

        /** Models and places do differ in brightness. What goes beyond that is a wrong scale, and is taken out. */
        double keptBrightness() {
            return Math.max(1 / MOST_BRIGHTNESS, Math.min(MOST_BRIGHTNESS, brightness));
        }

        Input weighing(double other) {
            return new Input(source, other, usualGain, brightness, cloudiness);
        }
    }

    public Mix of(Conditions conditions) {
        return new Mix(conditions);
    }

    /** The inputs on some days, each with no weight where it is missing or has lately been far off. */
    public final class Mix {
        private final Conditions conditions;
        private final List<Weather> weathers;
        private final List<double[]> weights;
        private final DayTotals totals;

        private Mix(Conditions conditions) {
            this.conditions = conditions;
            weathers =
                    inputs.stream().map(input -> input.in(conditions.weather())).toList();
            double[] physics = conditions.physicsKw();
            totals = new DayTotals(conditions, physics);
            weights = Column.list(inputs.size(), m -> {
                Input input = inputs.get(m);
                double[] ghi = weathers.get(m).get(Weather.GHI);
                SourceWatch watch = SourceWatch.of(
                        conditions,
                        totals.comparable(conditions.kwOf(weathers.get(m))),
                        physics,
                        input.usualGain * input.brightness / input.keptBrightness(),
                        inputs.get(0).usualGain);
                return Inputs.each(
                        conditions,
                        i -> Double.isNaN(ghi[i]) || watch.isFarOff(i)
                                ? 0
                                : m == 0 && isBorrowed(i) ? LAST_RESORT : input.weight);
            });
        }

        /** Whether the plant's own weather is only the copy of a source's with which a hole in it was filled. */
        public boolean isBorrowed(int interval) {
            Weather own = conditions.weather();
            return own.sources().values().stream()
                    .filter(source -> source.columns().containsKey(Weather.GHI)
                            && !Double.isNaN(source.get(Weather.GHI)[interval]))
                    .limit(1)
                    .anyMatch(lender -> lender.columns().entrySet().stream()
                            .allMatch(column -> own.columns().containsKey(column.getKey())
                                    && Double.compare(column.getValue()[interval], own.get(column.getKey())[interval])
                                            == 0));
        }

        /** For each interval, from 1 with all the sources to 0 with none. The first to go is missed least. */
        public double[] presence() {
            double all = Column.sum(1, inputs.size(), m -> inputs.get(m).weight);
            return Inputs.each(
                    conditions, i -> 1 - Math.pow(1 - Column.sum(1, inputs.size(), m -> weights.get(m)[i]) / all, 2));
        }

        /** Whether that input has no say in all the daylight of that day. */
        public boolean lacks(int input, int day) {
            int[] daylight = conditions.daylight(day);
            return daylight.length > 0 && Column.sum(daylight, i -> weights.get(input)[i]) == 0;
        }

        public Conditions fused() {
            Map<String, double[]> columns = new TreeMap<>();
            weathers.stream()
                    .flatMap(weather -> weather.columns().keySet().stream())
                    .distinct()
                    .forEach(name -> columns.put(name, column(name)));
            columns.put(DISAGREEMENT, disagreement());
            columns.put(
                    RAIN_CHANCE, mean(m -> Column.map(values(m, Weather.PRECIPITATION), mm -> mm / (mm + DRIZZLE))));
            columns.put(MEDIAN, median());
            Conditions fused = conditions.with(new Weather(conditions.size(), columns));
            return fused.withPower(totals.powerShapedAs(fused.physicsKw()));
        }

        private double[] column(String name) {
            return switch (name) {
                case Weather.GHI -> corrected(name, Input::keptBrightness);
                case Weather.CLOUD_COVER ->
                    Column.map(corrected(name, Input::cloudiness), percent -> Math.min(100, percent));
                case Weather.DHI, Weather.DNI -> asShareOfLight(name);
                case Weather.WIND_DIRECTION -> conditions.weather().get(name);
                default -> mean(m -> values(m, name));
            };
        }

        private double[] corrected(String name, ToDoubleFunction<Input> level) {
            double usual = Column.sum(0, inputs.size(), m -> inputs.get(m).weight * level.applyAsDouble(inputs.get(m)));
            double[] mean = mean(m -> values(m, name));
            double[] theirs = mean(m -> Column.map(
                    values(m, name), value -> Double.isNaN(value) ? value : level.applyAsDouble(inputs.get(m))));
            return Inputs.each(conditions, i -> mean[i] * usual / theirs[i]);
        }

        /** Not every model tells direct light from diffuse, so those that do lend their split to the mean of all. */
        private double[] asShareOfLight(String name) {
            double[] ghi = column(Weather.GHI), part = mean(m -> values(m, name));
            double[] whole = mean(m -> {
                double[] known = values(m, name), light = values(m, Weather.GHI);
                return Inputs.each(conditions, i -> Double.isNaN(known[i]) ? Double.NaN : light[i]);
            });
            return Inputs.each(conditions, i -> whole[i] > 0 ? ghi[i] * part[i] / whole[i] : part[i]);
        }

        /** Missing where one has nearly all the weight. */
        private double[] disagreement() {
            double[] mean = mean(m -> values(m, Weather.GHI));
            double[] variance = mean(m -> {
                double[] ghi = values(m, Weather.GHI);
                return Inputs.each(conditions, i -> Math.pow(ghi[i] - mean[i], 2));
            });
            double[] heaviness = mean(weights::get);
            return asIndex(i -> {
                double others = 1 - heaviness[i] / Column.sum(0, inputs.size(), m -> weights.get(m)[i]);
                return others < 0.05 ? Double.NaN : Math.sqrt(variance[i] / others);
            });
        }

        private double[] median() {
            List<double[]> ghi = Column.list(inputs.size(), m -> values(m, Weather.GHI));
            return asIndex(i -> Sample.quantile(
                    Column.of(ghi.size(), m -> weights.get(m)[i] > 0 ? ghi.get(m)[i] : Double.NaN), 0.5));
        }

        /** Over a clear sky's irradiance, and a little more so that twilight is no division by zero. */
        private double[] asIndex(IntToDoubleFunction irradiance) {
            double[] clear = conditions.sky().clearGhi();
            return Inputs.each(conditions, i -> irradiance.applyAsDouble(i) / (clear[i] + 20));
        }

        private double[] values(int input, String name) {
            return weathers.get(input).get(name);
        }

        /** Over the inputs that have a value. */
        private double[] mean(IntFunction<double[]> ofInput) {
            double[] sum = new double[conditions.size()], total = new double[sum.length];
            for (int m = 0; m < inputs.size(); m++) {
                double[] values = ofInput.apply(m), weight = weights.get(m);
                for (int i = 0; i < sum.length; i++) {
                    if (!Double.isNaN(values[i])) {
                        sum[i] += weight[i] * values[i];
                        total[i] += weight[i];
                    }
                }
            }
            return Inputs.each(conditions, i -> sum[i] / total[i]);
        }
    }
}
