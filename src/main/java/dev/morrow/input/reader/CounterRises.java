package dev.morrow.input.reader;

import dev.morrow.plant.Column;
import dev.morrow.plant.Plant;
import dev.morrow.stats.Sample;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a counter that the {@link Judge} believes, each with the energy since the one before. */
final class CounterRises {
    private static final int HOUR = 3600;

    /** A logger may stamp a value some minutes after the meter showed it. */
    private static final int SLACK_SECONDS = 300;

    /** A jump up that lasts longer is a new meter, or the true value between two spells of a false one. */
    private static final int LONGEST_PEAK_SECONDS = 2 * HOUR;

    private static final int LONGEST_DIP_SECONDS = 31 * Cadence.DAY;

    /** As the inverters of a sum wake one by one. */
    private static final int MOST_CLIMBS_IN_DIP = 3;

    /** Any longer, and it may be the night. */
    private static final int LONGEST_STALL_SECONDS = 8 * HOUR;

    /** Energy that is too little to tell of, in hours at the highest rate. */
    private static final double NEGLIGIBLE_HOURS = 0.02;

    /** The most that a day can bring, in the same hours. */
    private static final double FULLEST_DAY_HOURS = 8;

    private final Judge judge;
    private final int patience;
    private final double mostKw;
    private long[] times;
    private double[] kwh;
    private int[] rows;

    /** The believed rows so far, as places in the arrays above. */
    private final int[] believed;

    private final double[] rises;
    private int count;

    /** The highest value since the last fresh start, and which of the believed rows first had it. */
    private double level;

    private int levelFrom;

    /** Whether, since its last fresh start, it has been seen to count on from where it stood the day before. */
    private boolean countsOn;

    /** When it last went back to 0, as a daily counter does; null if it has not. */
    private @Nullable Long resetAt;

    /** @param patience the longest silence that is never a gap */
    CounterRises(long[] allTimes, double[] allKwh, int patience, Judge judge) {
        this.judge = judge;
        this.patience = patience;
        times = allTimes;
        kwh = allKwh;
        rows = IntStream.range(0, allKwh.length).toArray();
        keep(row -> !Double.isNaN(allKwh[row]));
        mostKw = highestRate();
        BitSet peaks = peaks();
        keep(at -> !peaks.get(at));
        believed = new int[rows.length];
        rises = new double[rows.length];
        for (int at = 0; at < rows.length; at++) {
            at = count > 0 && kwh[at] < level ? endOfDip(at) : at;
            believe(at);
        }
    }

    int size() {
        return count;
    }

    /** Its place among all the rows that were given. */
    int row(int index) {
        return rows[believed[index]];
    }

    /** Missing where it is unknown. */
    double kwh(int index) {
        return rises[index];
    }

    private void keep(IntPredicate kept) {
        int[] places = Column.rows(rows.length, kept);
        if (places.length < rows.length) {
            times = Arrays.stream(places).mapToLong(at -> times[at]).toArray();
            kwh = Column.of(places, at -> kwh[at]);
            rows = Arrays.stream(places).map(at -> rows[at]).toArray();
        }
    }

    /** From the plant's size, unless the counter's own quarter hours show that to be wrong. */
    private double highestRate() {
        DoubleStream.Builder found = DoubleStream.builder();
        boolean fell = false;
        for (int from = 0, to = 1; to < times.length; to++) {
            if (times[to] - times[from] >= 900) {
                if (kwh[to] > kwh[from] && kwh[from] > 0 && !fell) {
                    found.add(rate(from, to));
                }
                fell = kwh[to] < kwh[from];
                from = to;
            }
        }
        double[] rates = found.build().toArray();
        double declared = Double.isNaN(judge.kwp()) ? Double.POSITIVE_INFINITY : Plant.MOST_KW_PER_KWP * judge.kwp();
        if (rates.length < 8 || Sample.quantile(rates, 0.75) <= judge.kwp()) {
            return declared;
        }
        judge.weighRows();
        return Math.min(3 * Sample.quantile(rates, 0.95), 50 * Sample.quantile(rates, 0.5));
    }

    private double rate(int from, int to) {
        return (kwh[to] - kwh[from]) * HOUR / (double) (times[to] - times[from]);
    }

    /** Over the next half hour, since a coarse counter rises in ticks; 0 if it falls or the rows end. */
    private double rateAfter(int from) {
        int to = from;
        while (to + 1 < times.length && times[to] - times[from] < HOUR / 2 && kwh[to + 1] >= kwh[to]) {
            to++;
        }
        return to == from ? 0 : rate(from, to);
    }

    private boolean isPossible(double energy, int from, int to) {
        return energy <= mostKw * (double) (times[to] - times[from] + SLACK_SECONDS) / HOUR;
    }

    /** The rows from a rise up to the fall that soon undoes it. */
    private BitSet peaks() {
        BitSet peaks = new BitSet();
        for (int fall = 2; fall < kwh.length; fall++) {
            double drop = kwh[fall - 1] - kwh[fall];
            if (drop <= 0) {
                continue;
            }
            int rise = fall - 1;
            // A meter's mark for "no value" may stand all night, but it never moves.
            while (rise > 1
                    && kwh[rise - 1] > kwh[fall]
                    && (times[fall] - times[rise - 1] <= LONGEST_PEAK_SECONDS
                            || (kwh[rise - 1] == kwh[fall - 1] && kwh[fall] > 0))) {
                rise--;
            }
            int before = peaks.previousClearBit(rise - 1);
            double jump = kwh[rise] - kwh[before];
            // From 0 and back to it may be all that a counter with a short cycle does.
            boolean brief = rise == fall - 1 || times[fall] - times[rise] <= LONGEST_PEAK_SECONDS;
            boolean sudden = brief
                    && (kwh[before] > 0
                            || (times[rise] - times[before] <= patience && rate(before, rise) > 2 * rateAfter(fall)));
            if (kwh[before] <= kwh[fall]
                    && jump >= 0.8 * drop
                    && isPossible(kwh[fall] - kwh[before], before, fall)
                    && (sudden || !isPossible(jump, before, rise))) {
                peaks.set(rise, fall);
                if (drop > NEGLIGIBLE_HOURS * mostKw) {
                    judge.doubt(Judge.Doubt.UNDONE, times[rise], times[fall]);
                }
            }
        }
        return peaks;
    }

    /** The row at which the counter leaps back to where it was; or if it does not, the row at which it fell. */
    private int endOfDip(int fall) {
        int last = believed[count - 1], back = fall;
        if (isJitter(last, fall)) {
            return fall;
        }
        double highest = kwh[fall];
        int climbs = 0;
        while (back < kwh.length && kwh[back] < level && times[back] - times[fall] <= LONGEST_DIP_SECONDS) {
            climbs += kwh[back] > highest ? 1 : 0;
            highest = Math.max(highest, kwh[back++]);
        }
        if (back == kwh.length || kwh[back] < level || !isPossible(kwh[back] - level, last, back)) {
            return fall;
        }
        if (kwh[back] == level && climbs > MOST_CLIMBS_IN_DIP) {
            // The lower values count on and the higher one does not, so that is the false one.
            return fall;
        }
        // A daily counter also gets back to where it was, but by what the plant makes.
        double leap = kwh[back] - highest;
        boolean brief = times[back] - times[fall] <= LONGEST_PEAK_SECONDS;
        boolean sudden = leap >= 0.5 * (level - kwh[fall])
                && times[back] - times[back - 1] <= Math.max(HOUR, patience)
                && (brief || (rate(back - 1, back) > 5 * rateAfter(back) && leap > 5 * (kwh[back] - level)));
        if (!sudden && isPossible(leap, back - 1, back)) {
            return fall;
        }
        // An inverter that shows 0 all night does so every night, and that is not worth a word.
        if (brief || kwh[fall] != 0) {
            judge.doubt(Judge.Doubt.UNDONE, times[fall], times[back]);
        }
        return back;
    }

    /** A small step back, which the counter makes up for by itself. */
    private boolean isJitter(int last, int at) {
        return kwh[at] >= 0.9 * level && isPossible(level - kwh[at], last, at);
    }

    private void believe(int at) {
        double rise = Double.NaN;
        boolean afresh = count == 0;
        if (count > 0) {
            int last = believed[count - 1];
            afresh = (kwh[at] < level && !isJitter(last, at))
                    || ((kwh[at] != level || level == 0) && missedReset(last, at));
            countsOn = !afresh && (countsOn || risesFromYesterday(last, at));
            rise = afresh ? afterReset(last, at) : riseTo(at);
        }
        if (afresh || kwh[at] > level) {
            resetAt = afresh && kwh[at] <= 0.1 * level
                    ? Long.valueOf(times[at])
                    : !afresh && Double.isNaN(rise) ? null : resetAt;
            level = kwh[at];
            levelFrom = count;
        }
        believed[count] = at;
        rises[count++] = rise;
    }

    private boolean risesFromYesterday(int last, int at) {
        return kwh[at] > level
                && !couldHideReset(last, at)
                && judge.spansMidnight(times[believed[levelFrom]], times[at] + 1);
    }

    private boolean couldHideReset(int last, int at) {
        return times[at] - times[last] > Math.max(3 * HOUR, patience);
    }

    /** Whether it was silent at the time of day at which it had been reset the day before, or seems to have been reset meanwhile. */
    private boolean missedReset(int last, int at) {
        if (!couldHideReset(last, at)) {
            return false;
        }
        if (resetAt != null && times[last] < resetAt + Cadence.DAY) {
            return times[at] > resetAt + Cadence.DAY;
        }
        // A rise over midnight is shared out and told of. One from its very stroke would pass for that day's energy.
        boolean fromMidnight = judge.spansMidnight(times[last] - SLACK_SECONDS, times[last] + 1);
        return mayBeDaily(at)
                && Math.abs(kwh[at] - level) > NEGLIGIBLE_HOURS * mostKw
                && (kwh[at] < level || fromMidnight);
    }

    /** Whether it shows no more than a day's energy, and has not been seen to count on past a midnight. */
    private boolean mayBeDaily(int at) {
        return level > 0
                && Math.max(level, kwh[at]) <= FULLEST_DAY_HOURS * mostKw
                && patience < Cadence.DAY
                && !countsOn;
    }

    /** A reset hides what was counted just before it, and a new meter need not start from 0. */
    private double afterReset(int last, int at) {
        double next = at + 1 < kwh.length ? Math.max(0, kwh[at + 1] - kwh[at]) : 0;
        boolean unknown = times[at] - times[last] > patience
                || kwh[at] > 0.5 * level
                || kwh[at] > 5 * next + 0.01 * Math.min(level, 10)
                || !isPossible(kwh[at], last, at);
        if (unknown && kwh[at] > NEGLIGIBLE_HOURS * mostKw) {
            judge.doubt(Judge.Doubt.JUMP, times[last], times[at]);
        }
        return unknown ? Double.NaN : Math.max(0, kwh[at]);
    }

    private double riseTo(int at) {
        double rise = Math.max(0, kwh[at] - level);
        boolean stalled = rise > 0 && levelFrom < count - 1 && hasStalled(at, rise);
        if (stalled) {
            count = levelFrom + 1;
        }
        int last = believed[count - 1];
        if (!isPossible(rise, last, at)) {
            // The first value after a night of zeros is a jump only to one who has not seen the day before.
            // And of a jump in the last row, only the next can tell.
            if (at + 1 < kwh.length && (level > 0 || resetAt == null || resetAt != times[0])) {
                judge.doubt(Judge.Doubt.JUMP, times[last], times[at + 1]);
            }
            return Double.NaN;
        }
        if (rise > NEGLIGIBLE_HOURS * mostKw
                && (stalled || Counter.isSilence(times[at] - times[last], patience))
                && judge.spansMidnight(times[last], times[at])) {
            judge.doubt(Judge.Doubt.SHARED, times[last], times[at]);
        }
        return rise;
    }

    /** Whether the rows that showed no rise were stale, and this one catches up for them all. */
    private boolean hasStalled(int at, double rise) {
        int first = believed[levelFrom], last = believed[count - 1];
        if (!isPossible(rise, first, at) || (level == 0 && (levelFrom == 0 || at + 1 == kwh.length))) {
            return false;
        }
        boolean inTheDark = rise > NEGLIGIBLE_HOURS * mostKw
                && times[at] - times[last] <= HOUR
                && judge.isDark(times[last])
                && judge.isDark(times[at]);
        if (inTheDark || !isPossible(rise, last, at)) {
            return true;
        }
        double before =
                levelFrom == 0 ? 0 : rises[levelFrom] * HOUR / (double) (times[first] - times[believed[levelFrom - 1]]);
        double after = rateAfter(at), own = rise * HOUR / (double) Math.max(60, times[at] - times[last]);
        boolean outOfStep = before > 0
                && at + 1 < kwh.length
                && own > 2 * Math.max(before, after)
                && rate(first, at) >= 0.15 * (before + after);
        return times[at] - times[first] <= LONGEST_STALL_SECONDS && (own > mostKw || outOfStep);
    }
}
