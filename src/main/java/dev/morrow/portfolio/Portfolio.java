package dev.morrow.portfolio;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.forecast.Overlay;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds plants up, one at a time, so that thousands take no more memory than one. An interval has a total only if every plant in
 * it has a forecast or lies in the dark.
 */
public final class Portfolio {
    /** A day's band learns from the errors of so many days, the last of which ended before any gate of it. */
    public static final int LEARNED_DAYS = 45;

    public static final int UNSEEN_DAYS = 1;

    static final int MOST_NAMED = 10;

    private final String name;
    private final Timeline quarters;
    private final Timeline past;
    private final double[] powerKw;
    private final double[] clearSkyKw;
    private final BandSum intervals;
    private final BandSum days;
    private final SharedError hourErrors;
    private final SharedError dayErrors;
    private final List<String> plants = new ArrayList<>();
    private final SortedMap<String, String> missing = new TreeMap<>();
    private final Set<String> withEvents = new TreeSet<>();
    private final Gaps gaps = new Gaps();
    private final Set<String> methods = new TreeSet<>();
    private final Ages ages = new Ages();
    private @Nullable Instant issuedAt;
    private final LayerSum layers;
    private final @Nullable LocalDate bidDay;
    private @Nullable String attribution;
    private @Nullable Double producedKwh;
    private double kwp, latitude, longitude, quarterWidening, halfWidening;

    /** A plant that cannot give all of the day that is bid would leave the others without a total, so it is left out. A backtest bids no day. */
    public Portfolio(String name, ZoneId zone, LocalDate first, LocalDate end, @Nullable LocalDate bidDay) {
        this.name = name;
        quarters = Timeline.of(zone, Step.QUARTER, first, end);
        past = Timeline.of(zone, Step.HOUR, first.minusDays(LEARNED_DAYS + UNSEEN_DAYS), end);
        powerKw = new double[quarters.size()];
        clearSkyKw = new double[quarters.size()];
        intervals = new BandSum(quarters.size());
        days = new BandSum(quarters.days());
        this.bidDay = bidDay;
        layers = new LayerSum(quarters);
        hourErrors = new SharedError(past.size());
        dayErrors = new SharedError(past.days());
    }

    /** A total keeps the clock of most of its capacity. */
    public static ZoneId zone(Stream<Plant> plants) {
        return plants
                .collect(Collectors.groupingBy(
                        plant -> plant.timezone().getId(), TreeMap::new, Collectors.summingDouble(Plant::kwp)))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(most -> ZoneId.of(most.getKey()))
                .orElse(ZoneOffset.UTC);
    }

    /** The longest of the plants' own steps. */
    public static Step step(Stream<PlantSpec> plants) {
        return plants.map(spec -> spec.settings().stepOrDefault())
                .max(Comparator.naturalOrder())
                .orElse(Step.HOUR);
    }

    public void leaveOut(String plant, String reason) {
        missing.put(plant, reason);
    }

    /**
     * Adds a plant, with its past errors.
     *
     * @param misses of any spans that do not overlap
     */
    public void add(Contribution part, List<Misses> misses) {
        Plant plant = part.plant();
        int bid = bidDay == null ? quarters.days() : quarters.day(bidDay);
        List<Gap> lacking = part.gaps(quarters.slice(bid, Math.min(quarters.days(), bid + 1)));
        if (!lacking.isEmpty()) {
            leaveOut(
                    plant.name(),
                    "it has no whole forecast of " + bidDay + ", and none "
                            + lacking.get(0).span(quarters.zone()));
            return;
        }
        gaps.add(part, quarters);
        layers.add(part);
        for (int i = 0; i < powerKw.length; i++) {
            int own = part.quarter(quarters.epochSecond(i));
            if (own >= 0 && !Float.isNaN(part.powerKw()[own])) {
                powerKw[i] += part.powerKw()[own];
                clearSkyKw[i] += part.clearSkyKw()[own];
                intervals.add(i, level -> part.deviationKw(own, level), part.mostKw(own));
            } else if (part.lacks(quarters.epochSecond(i))) {
                powerKw[i] = Double.NaN;
            }
        }
        for (int day = 0; day < quarters.days(); day++) {
            int own = part.day(quarters.date(day));
            double kwh = own < 0 ? Double.NaN : part.kwh(own);
            days.add(day, level -> own < 0 ? Double.NaN : part.dayKwh().at(own, level) - kwh, Double.POSITIVE_INFINITY);
        }
        for (Misses some : misses) {
            hourErrors.add(some.hours(), Math.floorDiv(some.origin() - past.origin() + 1800, 3600));
            dayErrors.add(some.days(), ChronoUnit.DAYS.between(past.first(), some.firstDay()));
        }
        plants.add(plant.name());
        methods.add(part.method());
        if (part.hasEvents()) {
            withEvents.add(plant.name());
        }
        ages.add(plant.name(), part.age());
        double size = plant.kwp(quarters);
        kwp += size;
        quarterWidening += size * part.quarterWidening();
        halfWidening += size * part.halfWidening();
        Instant midnight = quarters.instant(0);
        if (part.producedKwh() != null
                && part.issuedAt() != null
                && part.issuedAt().isAfter(midnight)) {
            // The day of a plant further east began earlier.
            double earlier = Column.sum(
                    0,
                    part.quarter(midnight.getEpochSecond()),
                    i -> part.powerKw()[i] > 0 ? part.powerKw()[i] / 4.0 : 0);
            producedKwh = Math.max(0, part.producedKwh() - earlier) + requireNonNullElse(producedKwh, 0.0);
        }
        if (issuedAt == null || (part.issuedAt() != null && part.issuedAt().isAfter(issuedAt))) {
            issuedAt = part.issuedAt();
        }
        latitude += size * plant.latitude();
        longitude += size * plant.longitude();
        // The longer credit includes the shorter.
        attribution = Stream.of(attribution, part.attribution())
                .filter(Objects::nonNull)
                .max(Comparator.comparingInt(String::length))
                .orElse(null);
    }

    /** Of all its days, even those that nothing is known of. */
    public Forecast forecast() {
        return new Forecast(quarters, powerKw, clearSkyKw, band(), warnings());
    }

    public boolean isEmpty() {
        return plants.isEmpty();
    }

    /**
     * It stands at the middle of its capacity.
     *
     * @param readAt by which the age of each plant's data is judged
     */
    public Total total(Instant readAt) {
        if (plants.isEmpty()) {
            throw empty(name, missing);
        }
        int known = quarters.days();
        while (known > 1
                && IntStream.range(quarters.start(known - 1), quarters.start(known))
                        .noneMatch(i -> !Double.isNaN(powerKw[i]) && clearSkyKw[i] > 0)) {
            known--;
        }
        Forecast forecast = forecast().slice(0, known).warning(ages.notices(readAt, quarters.zone()));
        Plant whole = asPlant(name, latitude / kwp, longitude / kwp, quarters.zone(), kwp);

        String method = methods.stream()
                .min(Comparator.comparing(own -> Methods.named(own).daily()))
                .orElseThrow();
        Instant at = requireNonNullElse(issuedAt, quarters.instant(0));

        // A plant whose forecast begins later has not told all that it produced.
        int over = Column.first(0, powerKw.length, i -> quarters.epochSecond(i) >= at.getEpochSecond());
        Double produced = Series.known(Arrays.copyOf(powerKw, over)) < over ? null : producedKwh;
        IssuedForecast issued = new IssuedForecast(
                whole,
                method,
                null,
                at,
                forecast,
                List.of(),
                attribution,
                null,
                ages.together(readAt),
                produced,
                List.of(),
                layers.of(forecast),
                Overlay.NONE);
        return new Total(issued, List.copyOf(plants), missing, gaps.holes(), gaps.earlyEnds());
    }

    /** A total in the shape of a plant. */
    public static Plant asPlant(String name, double latitude, double longitude, ZoneId zone, double kwp) {
        return new Plant(name, latitude, longitude, zone, null, List.of(PvArray.fixed(kwp, 0, 180)));
    }

    /** The refusal of a total without plants, given why each is missing. */
    public static BadInputException empty(String name, Map<String, String> missing) {
        return new BadInputException("no plant of " + name + " has a forecast"
                + missing.entrySet().stream()
                        .limit(MOST_NAMED)
                        .map(plant -> "\n" + plant.getKey() + ": " + plant.getValue())
                        .collect(Collectors.joining()));
    }

    private Band band() {
        Band band = Band.missing(quarters);
        double[] kwh = quarters.dailyKwh(powerKw);
        for (int day = 0; day < quarters.days(); day++) {
            double correlation = hourErrors.correlation(past.start(day), past.start(day + LEARNED_DAYS), 12);
            for (Step step : Step.values()) {
                int parts = 4 / step.perHour();
                double widening = step == Step.HOUR ? 1 : (step == Step.HALF ? halfWidening : quarterWidening) / kwp;
                for (int i = quarters.start(day) / parts; i < quarters.start(day + 1) / parts; i++) {
                    double mean =
                            Arrays.stream(powerKw, i * parts, (i + 1) * parts).sum() / parts;
                    intervals.fill(band.at(step), i, parts, mean, correlation, widening);
                }
            }
            days.fill(band.dayKwh(), day, 1, kwh[day], dayErrors.correlation(day, day + LEARNED_DAYS, 3), 1);
        }
        // A step's mean would otherwise pass over the quarters that are missing.
        for (int i = 0; i < powerKw.length; i += 4) {
            if (Series.known(Arrays.copyOfRange(powerKw, i, i + 4)) < 4) {
                Arrays.fill(powerKw, i, i + 4, Double.NaN);
            }
        }
        return band;
    }

    private List<Notice> warnings() {
        List<Notice> warnings = new ArrayList<>();
        if (!missing.isEmpty()) {
            warnings.add(NoticeKind.PLANTS_LEFT_OUT.of(
                    "the total is of " + plants.size() + " of " + (plants.size() + missing.size())
                            + " plants, and leaves out " + named(missing.keySet()) + " for want of a forecast"));
        }

        if (!withEvents.isEmpty()) {
            warnings.add(NoticeKind.EVENT.of("outages or curtailment are declared for " + named(withEvents)));
        }
        if (plants.size() > 1 && !hourErrors.knows(0, past.size())) {
            warnings.add(NoticeKind.BANDS_ADDED_UP.of(
                    "the plants have no past errors in common yet, so their bands are added up, which is too wide"));
        }
        return warnings;
    }

    public static String named(Set<String> plants) {
        return plants.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (plants.size() > MOST_NAMED ? " and " + (plants.size() - MOST_NAMED) + " more" : "");
    }
}
