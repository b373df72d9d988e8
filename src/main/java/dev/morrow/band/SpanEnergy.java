package dev.morrow.band;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The energy of any span of a forecast, with a band of its own.
 *
 * <p>Errors partly cancel, so the quantiles of intervals cannot be added up. Their sum is narrowed by as much as usually cancels. Each
 * hour and each day has a band of its own, and the more of one a span covers, the more it follows that.
 */
public record SpanEnergy(Instant from, Instant to, double kwh, Quantiles band) {
    private static final int QUARTER = Step.QUARTER.seconds();

    /** The correlation between the errors of neighbours. Of those further apart, it is a power of this. */
    private static final double NEXT_INTERVAL = 0.85, NEXT_DAY = 0.2;

    /** Refuses a span of which any part has no forecast. */
    public static SpanEnergy of(Forecast forecast, Instant from, Instant to) {
        if (from.isAfter(to)) {
            throw new BadInputException("the span must end after it begins. Its end is itself not included.");
        }
        Timeline quarters = forecast.timeline();
        long start = from.getEpochSecond(), end = to.getEpochSecond();
        double[] inside = Column.of(
                quarters.size(),
                i -> (double) Math.max(
                                0,
                                Math.min(end, quarters.epochSecond(i + 1)) - Math.max(start, quarters.epochSecond(i)))
                        / QUARTER);
        double kwh = Column.sum(Column.rows(inside.length, i -> inside[i] > 0), i -> inside[i] * forecast.powerKw()[i])
                * Step.QUARTER.hours();
        if (start < quarters.epochSecond(0) || end > quarters.epochSecond(quarters.size()) || Double.isNaN(kwh)) {
            Series power = quarters.series(forecast.powerKw());
            throw new BadInputException("not all of that span has a forecast. It is known from " + quarters.stamp(0)
                    + " up to "
                    + power.knownUntil().orElse(from).atZone(quarters.zone()).toOffsetDateTime()
                    + ", wherever the weather is. Choose a span within that, or forecast more days.");
        }
        Band known = forecast.band();
        List<Part> ofQuarters = Column.list(quarters.size(), i -> {
            double[] whole = row(known.quarterKw(), i, Step.QUARTER.hours());
            return new Part(whole, Column.map(whole, all -> inside[i] > 0 ? inside[i] * all : 0), inside[i]);
        });
        Timeline hours = quarters.at(Step.HOUR);
        List<Part> ofHours = Column.list(
                hours.size(), i -> Part.of(ofQuarters.subList(4 * i, 4 * i + 4), row(known.hourKw(), i, 1)));
        List<Part> ofDays = Column.list(
                hours.days(),
                day -> Part.of(ofHours.subList(hours.start(day), hours.start(day + 1)), row(known.dayKwh(), day, 1)));
        Quantiles band = Quantiles.missing(1);
        band.set(0, Sum.of(ofDays, Part::inside, NEXT_DAY).narrowed(), Double.POSITIVE_INFINITY);
        return new SpanEnergy(from, to, kwh, band);
    }

    /**
     * A quarter hour, an hour or a day. Both arrays are quantiles of energy.
     *
     * @param inside of as much of it as lies in the span
     * @param share of its time that does
     */
    private record Part(double[] whole, double[] inside, double share) {
        static Part of(List<Part> parts, double[] whole) {
            double share = Column.sum(0, parts.size(), i -> parts.get(i).share) / parts.size();
            // A day that is only partly forecast has no band of its own.
            boolean known = !Double.isNaN(whole[0]);
            if (share == 1 && known) {
                return new Part(whole, whole, share);
            }
            Sum inside = Sum.of(parts, Part::inside, NEXT_INTERVAL), all = Sum.of(parts, Part::whole, NEXT_INTERVAL);
            if (!known || !(all.cancelled > 0)) {
                return new Part(whole, inside.narrowed(), share);
            }
            double[] usual = inside.narrowed(), usualOfAll = all.narrowed();
            // A narrow whole has errors that cancel quickly. A wide one has a risk of its own, which its parts hardly
            // show.
            double reach =
                    Math.pow(Math.min(1, inside.cancelled / all.cancelled), width(whole) < width(usualOfAll) ? 0.5 : 4);
            double lean = reach * width(usual) / width(usualOfAll);
            double least = inside.added[0], most = inside.added[whole.length - 1];
            double[] kwh = Column.of(
                    whole.length,
                    level -> Math.max(least, Math.min(most, usual[level] + lean * (whole[level] - usualOfAll[level]))));
            Arrays.sort(kwh);
            return new Part(whole, kwh, share);
        }
    }

    /**
     * Some parts together.
     *
     * @param added their quantiles, level by level
     * @param cancelled the share of their errors that usually does
     */
    private record Sum(double[] added, double cancelled) {
        static Sum of(List<Part> parts, Function<Part, double[]> quantiles, double correlation) {
            double variance = 0, earlier = 0, widths = 0;
            for (Part part : parts) {
                double width = width(quantiles.apply(part));
                variance += width * (width + 2 * earlier);
                earlier = correlation * (earlier + width);
                widths += width;
            }
            double[] added = Column.of(
                    parts.get(0).whole.length,
                    level -> Column.sum(0, parts.size(), i -> quantiles.apply(parts.get(i))[level]));
            return new Sum(added, variance > 0 ? Math.max(0, 1 - Math.sqrt(variance) / widths) : 0);
        }

        double[] narrowed() {
            return Column.map(added, kwh -> kwh + cancelled * (added[added.length / 2] - kwh));
        }
    }

    private static double[] row(Quantiles band, int row, double hours) {
        return Column.map(band.levels(), level -> hours * band.at(row, level));
    }

    /** The mean distance of the quantiles from the median. */
    private static double width(double[] quantiles) {
        return Column.sum(0, quantiles.length, level -> Math.abs(quantiles[level] - quantiles[quantiles.length / 2]))
                / quantiles.length;
    }
}
