package dev.morrow.backtest;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Column;
import dev.morrow.stats.Estimate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Several forecasts scored on the intervals that all of them cover, the lowest NMAE first. */
public record Comparison(List<Entry> ranking) {
    /** Weather comes in spells, so single days' errors are not independent; those of weeks nearly are. */
    private static final int BLOCK_DAYS = 7;

    /**
     * One method's place.
     *
     * @param behindBest its NMAE less the best one's, paired week by week
     */
    public record Entry(String method, Scoring scoring, Estimate behindBest) {
        /** Whether the 95 % interval leaves out 0. */
        public boolean isReallyBehind() {
            return behindBest.low() > 0;
        }
    }

    public static Comparison of(Map<String, Scoring> methods) {
        IntPredicate shared =
                i -> methods.values().stream().noneMatch(scoring -> Double.isNaN(scoring.forecastKw()[i]));
        List<Map.Entry<String, Scoring>> ranked = methods.entrySet().stream()
                .map(method -> Map.entry(method.getKey(), method.getValue().only(shared)))
                .sorted(Comparator.comparingDouble(method -> nmae(method.getValue())))
                .toList();
        Scoring best = ranked.get(0).getValue();
        return new Comparison(ranked.stream()
                .map(method -> new Entry(method.getKey(), method.getValue(), behind(method.getValue(), best)))
                .toList());
    }

    /** Centred on the overall difference, which weeks with gaps would otherwise pull aside. */
    private static Estimate behind(Scoring method, Scoring best) {
        int days = method.timeline().days();
        int blocks = Math.max(Math.min(days, 4), days / BLOCK_DAYS);
        Estimate weekly = Estimate.of(Column.of(blocks, block -> {
            int from = block * days / blocks, to = (block + 1) * days / blocks;
            return nmae(method.slice(from, to)) - nmae(best.slice(from, to));
        }));
        double overall = nmae(method) - nmae(best);
        return new Estimate(overall, overall + weekly.low() - weekly.mean(), overall + weekly.high() - weekly.mean());
    }

    private static double nmae(Scoring scoring) {
        return requireNonNullElse(scoring.scores().nmaePct(), Double.NaN);
    }
}
