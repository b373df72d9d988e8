package dev.morrow.expected;

import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Exposure;
import dev.morrow.stats.Sample;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;

/** Sums a plant's quarter hours up into what the watch judges. */
final class Hours {
    /** In kWh per kWp. Dusk and dawn tell nothing. */
    private static final double LEAST_LIGHT = 0.03;
    /** As a share of the day's highest clear-sky power. */
    private static final double WELL_UP = 0.6;
    /** A reading at the inverters' limit says only that the plant could make no less. */
    private static final double AT_LIMIT = 0.97;

    private static final double SNOW_CELSIUS = 1.5;
    private static final double LEAST_SNOWFALL_CM = 0.02;
    /** As a share of a clear sky's light. Snow falls from thick cloud. */
    private static final double DARK = 0.3;

    private static final int NIGHT_QUARTERS = 16 * 4;
    private static final int DRY_QUARTERS = 2 * 96;

    private final Observations seen;
    private final Light light;
    private final Timeline quarters;
    private final double[] clearKw;
    private final double[] precipitation;

    Hours(Observations seen, Light light) {
        this.seen = seen;
        this.light = light;
        quarters = seen.quarters();
        clearKw = Exposure.clear(seen.plant(), seen.sky()).unlimitedKw(Series.missing(quarters.size()));
        precipitation = seen.forecast().get(Weather.PRECIPITATION);
    }

    /** Of the quarters from one up to another; empty if they tell too little. */
    Optional<Hour> of(int from, int to, long knownAt) {
        int day = quarters.dayOf(from);
        LocalDate date = quarters.date(day);
        double kwp = seen.plant().kwp(date), limit = seen.plant().limitKw(date), hours = Step.QUARTER.hours();
        boolean total = seen.totalDays().get(day);
        double[] terms = new double[Terms.COUNT];
        double made = 0, clear = 0, irradiance = 0, clearIrradiance = 0, possible = 0;
        for (int i = from; i < to; i++) {
            possible += clearKw[i];
            double kw = seen.unhinderedKw()[i];
            if (!Double.isNaN(kw + light.irradiance[i]) && (total || kw < AT_LIMIT * limit)) {
                double[] own = light.terms(i, kwp);
                Arrays.setAll(terms, term -> terms[term] + hours * own[term]);
                made += kw;
                clear += clearKw[i];
                irradiance += light.irradiance[i];
                clearIrradiance += light.sources[i] == Source.PLANE
                        ? 1000 * clearKw[i] / kwp
                        : seen.sky().clearGhi()[i];
            }
        }
        boolean wellUp = clear > 0
                && (total
                        || clear
                                > WELL_UP
                                        * (to - from)
                                        * Sample.max(clearKw, quarters.start(day), quarters.start(day + 1)));
        return terms[Terms.LIGHT] < LEAST_LIGHT || clear < (total ? 0.98 : 0.45) * possible
                ? Optional.empty()
                : Optional.of(new Hour(
                        quarters.epochSecond(from),
                        quarters.epochSecond(to),
                        knownAt,
                        date,
                        kwp,
                        terms,
                        hours * made / kwp,
                        wellUp ? new Hour.Clearness(made / clear, irradiance / clearIrradiance) : null));
    }

    SnowSpell.Air air(int from) {
        int to = from + 4;
        double celsius = Sample.mean(light.celsius, from, to);
        boolean dry = Sample.max(precipitation, Math.max(0, to - DRY_QUARTERS), to) == 0;
        boolean dark = seen.sky().up()[from] > 0.1
                && Sample.mean(light.irradiance, from, to)
                        < DARK * Sample.mean(seen.sky().clearGhi(), from, to);
        return new SnowSpell.Air(
                celsius,
                !seen.sky().lit(from),
                Sample.mean(seen.snowfall(), from, to) > LEAST_SNOWFALL_CM || (celsius < SNOW_CELSIUS && dark && !dry),
                !dry && Sample.min(light.celsius, Math.max(0, to - NIGHT_QUARTERS), to) < 0);
    }
}
