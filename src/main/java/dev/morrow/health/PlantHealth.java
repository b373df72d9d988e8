package dev.morrow.health;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.morrow.history.SnowCover;
import dev.morrow.method.Conditions;
import dev.morrow.method.fusion.FusionWeights;
import dev.morrow.method.fusion.WeatherFusion;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plant's level, snow and outages, day by day. What is foreseen for a day depends on the readings before it alone. */
public final class PlantHealth {

    /** By then, it is plain whether there was a step. */
    private static final int SETTLED_DAYS = 45;

    private static final int SHORT_SPELL_DAYS = 21;
    private static final double MOST_DECLARED_YIELD = 1.15;

    /** In kWh per kWp. A darker day tells nothing. */
    private static final double LEAST_EXPECTED = 0.02;

    /** The share of its power that a covered plant still makes. */
    private static final double THROUGH_SNOW = 0.03;

    private static final double OUTAGE_MEMORY_DAYS = 45;

    /** Any plant is off now and then. Only what is beyond this share of the time is expected to go on. */
    private static final double USUAL_OUTAGE = 0.02;

    private final Timeline timeline;
    private final Checkpoint start;
    private final int firstDay;
    private final double[] foreseenLevel;
    private final double[] recurringOutage;
    private final double[] stillOff;
    private final double[] cover;
    private final boolean[] snowedIn;

    private final boolean[] observed;
    private final double[] yields;
    private final double[][] hindsight;
    private final List<Integer> offDays = new ArrayList<>();
    private final WeakSpell weak = new WeakSpell();
    private final List<LevelFilter.State> states = new ArrayList<>();

    /** From that day on, the plant made so many times what it had made before. */
    public record Change(LocalDate day, double factor, boolean backToNormal) {
        public Notice notice(ZoneId zone) {
            String what = "since about " + day + " the plant makes " + Decimals.fixed(factor, 2)
                    + " times what it made before in the same forecast weather";
            String advice = factor < 1
                    ? "Look for a failed string or inverter, or new shade"
                    : "If modules were added, list them in plant.yaml with `from:`";
            return (backToNormal
                            ? NoticeKind.LEVEL_RESTORED.of(what + ", which is its earlier output again")
                            : NoticeKind.LEVEL_CHANGED.of(factor < 1, what + "; the forecast follows that. " + advice))
                    .from(day, zone);
        }
    }

    /**
     * What a model keeps, so that a forecast goes on from where its training was sure.
     *
     * @param fusion of the weather by which the plant is judged; null for its own alone
     */
    public record Checkpoint(
            LocalDate day,
            LevelFilter.State state,
            @Nullable Change lastChange,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            WeatherFusion fusion) {
        /** With nothing known of the days before. */
        public static Checkpoint at(LocalDate day) {
            return new Checkpoint(day, LevelFilter.State.UNKNOWN, null, null);
        }

        /** The same at the start of a history, with the best weather that this has. */
        public static Checkpoint of(Conditions history) {
            return new Checkpoint(
                    history.timeline().first(),
                    LevelFilter.State.UNKNOWN,
                    null,
                    FusionWeights.learn(history).orElse(null));
        }
    }

    public PlantHealth(Conditions given, Checkpoint start) {
        Conditions conditions =
                start.fusion == null ? given : start.fusion.of(given).fused();
        this.timeline = conditions.timeline();
        this.start = start;
        this.firstDay = timeline.day(start.day);
        foreseenLevel = new double[timeline.days()];
        recurringOutage = new double[timeline.days()];
        stillOff = new double[timeline.days()];
        snowedIn = new boolean[timeline.days()];
        observed = new boolean[timeline.days()];
        yields = Series.missing(timeline.days());
        cover = new double[conditions.size()];
        double[] physics = conditions.physicsKw();
        double[] clear = conditions.clearSkyKw();
        LevelFilter filter = new LevelFilter(start.state);
        SnowCover snow = new SnowCover(conditions);
        Set<LocalDate> vouched = conditions.levels().soundDays(timeline);
        double downShare = 0;

        for (int day = 0; day < timeline.days(); day++) {
            foreseenLevel[day] = filter.level();
            recurringOutage[day] = Math.max(0, downShare - USUAL_OUTAGE);
            // The longer a plant has been off, the likelier it is off tomorrow.
            stillOff[day] = 1 - 1 / (1 + 0.3 * offDays.size() * offDays.size());
            DayYield seen = DayYield.of(conditions, physics, clear, day);
            double whole = seen.expected() + seen.expectedWhileDown();
            boolean telling = whole > LEAST_EXPECTED;

            int sunset = timeline.start(day + 1);
            while (sunset > timeline.start(day) + 1 && !conditions.sky().lit(sunset - 1)) {
                sunset--;
            }
            for (int i = timeline.start(day); i < timeline.start(day + 1); i++) {
                cover[i] = snow.advance(i);
                if (i + 1 == sunset) {
                    double share = (seen.made() + seen.madeWhileDown()) / (whole * filter.expectedYield(seen));
                    boolean buried = SnowCover.isBuried(conditions, physics, clear, day);
                    snowedIn[day] = snow.observe(telling ? share : Double.NaN, buried) > 0.5;
                }
            }
            if (telling && !snowedIn[day]) {
                double down = seen.expectedWhileDown() / whole;
                downShare += ((offDays.isEmpty() ? down : 0) - downShare) / OUTAGE_MEMORY_DAYS;
                if (down > 0.7) {
                    offDays.add(day);
                } else if (seen.made() > 0.1 * whole * filter.expectedYield(seen)) {
                    offDays.clear();
                }
            }
            if (day >= firstDay) {
                states.add(filter.state());
                observed[day] = seen.expected() > LEAST_EXPECTED
                        && !snowedIn[day]
                        && seen.expected() > seen.expectedWhileDown();
                if (observed[day]) {
                    yields[day] = seen.made() / seen.expected();
                    boolean sound = vouched.contains(timeline.date(day));
                    if (sound) {
                        weak.end();
                    } else if (filter.base().days() >= LevelFilter.FIRST_DAYS) {
                        weak.observe(timeline.date(day), seen, filter.expectedYield());
                    }
                    filter.observe(seen, followsSnow(day), sound);
                } else {
                    filter.skipDay();
                }
            }
        }
        hindsight = filter.hindsight();
        forgetShortSpells();
    }

    /** A level that was left again within days was weather, and the model should learn it as that. */
    private void forgetShortSpells() {
        for (int first = 1; first < hindsight.length; first++) {
            int before = likeliest(firstDay + first - 1);
            int end = first;
            while (end < Math.min(hindsight.length, first + SHORT_SPELL_DAYS)
                    && Math.abs(likeliest(firstDay + end) - before) > 1) {
                end++;
            }
            if (end < hindsight.length && Math.abs(likeliest(firstDay + end) - before) <= 1) {
                Arrays.fill(hindsight, first, end, hindsight[first - 1]);
            }
        }
    }

    /** As it could be known the evening before. */
    public double foreseenLevel(int day) {
        return foreseenLevel[day];
    }

    /** In the light of all the readings given. */
    public double level(int day) {
        return day < firstDay ? LevelFilter.factor(start.state.level()) : LevelFilter.mean(hindsight[day - firstDay]);
    }

    public boolean wasSnowedIn(int day) {
        return snowedIn[day];
    }

    /** For each interval, the share of power that snow is expected to take. */
    public double[] snowLoss() {
        return Column.map(cover, covered -> (1 - THROUGH_SNOW) * covered);
    }

    /**
     * For each interval, the share of power that snow and recurring outages are expected to take. A plant that is off now may be
     * switched on at any time, so that lowers only its band.
     */
    public double[] expectedLoss() {
        return Column.of(
                cover.length, i -> 1 - (1 - (1 - THROUGH_SNOW) * cover[i]) * (1 - recurringOutage[timeline.dayOf(i)]));
    }

    /** For each interval, the chance that the plant is under snow or off. */
    public double[] outageRisk() {
        double[] off = timeline.daily(day -> Math.max(recurringOutage[day], stillOff[day]));
        return Column.of(cover.length, i -> 1 - (1 - cover[i]) * (1 - off[i]));
    }

    public Checkpoint checkpoint() {
        int day = Math.max(firstDay, timeline.days() - SETTLED_DAYS);
        if (day == firstDay) {
            return start;
        }

        return new Checkpoint(
                timeline.date(day),
                states.get(day - firstDay).at(likeliest(day - 1)),
                changes().stream()
                        .filter(change -> change.day.isBefore(timeline.date(day)))
                        .reduce((earlier, later) -> later)
                        .orElse(null),
                start.fusion);
    }

    private int likeliest(int day) {
        return day < firstDay ? start.state.level() : LevelFilter.likeliest(hindsight[day - firstDay]);
    }

    /** The steps that are beyond doubt and have lasted, in order. */
    public List<Change> changes() {
        List<Change> changes =
                new ArrayList<>(Stream.ofNullable(start.lastChange).toList());
        int[] days = IntStream.range(firstDay, timeline.days())
                .filter(day -> observed[day])
                .toArray();
        int told = start.state.level();
        for (int at = 0; at + 2 < days.length; at++) {
            int level = likeliest(days[at]);
            int later = days[Math.min(days.length - 1, at + 6)];
            if (Math.abs(level - told) > 2
                    && Math.abs(likeliest(later) - told) > 2
                    && hindsight[later - firstDay][told] < 0.03) {
                boolean back = Math.abs(likeliest(later) - LevelFilter.FIRST) <= 1;
                if (back || level < told || !isThaw(days[at], later)) {
                    changes.add(new Change(timeline.date(days[at]), level(later) / LevelFilter.factor(told), back));
                }
                told = likeliest(later);
                at += 6;
            }
        }
        return changes;
    }

    /** A plant whose yield was learned under patches of snow rises to its declared size in spring. The forecast follows, but it is no news. */
    private boolean isThaw(int first, int last) {
        return followsSnow(first)
                && Sample.quantile(Arrays.copyOfRange(yields, first, last + 1), 0.5) < MOST_DECLARED_YIELD;
    }

    private boolean followsSnow(int day) {
        return IntStream.range(Math.max(0, day - SETTLED_DAYS), day).anyMatch(before -> snowedIn[before]);
    }

    /** If it has made nothing for the last two days with readings, or more. */
    public Optional<Notice> offWarning() {
        return offDays.size() < 2
                ? Optional.empty()
                : Optional.of(NoticeKind.PLANT_OFF
                        .of(
                                "the plant is off: it has made nothing since " + timeline.date(offDays.get(0))
                                        + ". The forecast is of the power available, and its band reaches zero; check the inverter and the logger")
                        .during(timeline.instant(offDays.get(0)), null));
    }

    /** What the reader of a forecast from that day on should know of the plant's level. */
    public List<Notice> levelWarnings(int fromDay) {
        List<Change> changes = changes();
        List<Notice> warnings = new ArrayList<>();
        Change last = changes.isEmpty() ? null : changes.get(changes.size() - 1);
        if (last != null && last.day.plusDays(last.backToNormal ? 14 : 365).isAfter(timeline.date(fromDay))) {
            warnings.add(last.notice(timeline.zone()));
        }
        Predicate<LocalDate> explained =
                day -> last != null && last.day.plusWeeks(1).isAfter(day);
        weak.warning(timeline.zone(), explained).ifPresent(warnings::add);
        return warnings;
    }

    /** The days from that one on which snow is likely to lie in daylight. */
    public int[] snowyDays(int fromDay, IntPredicate lit) {
        return IntStream.range(timeline.start(fromDay), cover.length)
                .filter(i -> cover[i] > 0.2 && lit.test(i))
                .map(timeline::dayOf)
                .distinct()
                .toArray();
    }
}
