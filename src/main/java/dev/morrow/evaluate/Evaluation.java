package dev.morrow.evaluate;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.Conditions;
import dev.morrow.method.Method;
import dev.morrow.plant.Column;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Scores;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's scores on the days of its history, each forecast only by trials that did not train on it.
 *
 * @param byLead one day ahead, two days ahead and so on, as far as the weather's issue times tell them apart
 * @param passed whether it beat persistence there, or there was too little history to tell
 * @param contest null unless there was a model in use, and days to compare it on
 * @param lastDays the latest whole held-out days; none in format 1
 */
public record Evaluation(
        List<Scores> byLead, boolean passed, @Nullable Contest contest, List<Day> lastDays) {
    private static final int DAYS_KEPT = 30;

    /** One held-out day. */
    public record Day(LocalDate date, double forecastKwh, double measuredKwh) {}

    public Evaluation {
        lastDays = requireNonNullElse(lastDays, List.of());
    }

    /** Over fewer days, a run of fine weather decides, not the model. */
    private static final int LEAST_DAYS = 14;

    public static Evaluation of(Method<?, ?> method, Conditions history, HeldOut heldOut) {
        Timeline timeline = history.timeline();
        double[] clear = history.clearSkyKw();
        List<Scores> byLead = new ArrayList<>();
        double[] persistence = history.powerKw();
        for (double[] forecast : heldOut.byLead()) {
            for (int day = 0; day < method.horizonDays(); day++) {
                persistence = Scoring.dayEarlier(persistence, timeline.step());
            }
            double kwp = history.plant().kwp(timeline);
            byLead.add(Scores.of(forecast, history.powerKw(), persistence, clear, kwp));
        }
        int[] scored =
                Column.rows(history.size(), i -> !Double.isNaN(heldOut.byLead().get(0)[i] + history.powerKw()[i]));
        int days = timeline.daysOf(history.daylight(scored));
        Double skill = byLead.get(0).skillPct();
        double[] forecastKwh = timeline.dailyKwh(heldOut.byLead().get(0));
        double[] measuredKwh = timeline.dailyKwh(history.powerKw());
        List<Day> whole = IntStream.range(0, timeline.days())
                .filter(day -> !Double.isNaN(forecastKwh[day] + measuredKwh[day]))
                .mapToObj(day -> new Day(timeline.date(day), forecastKwh[day], measuredKwh[day]))
                .toList();
        boolean passed = !method.learns() || days < LEAST_DAYS || skill == null || skill > 0;
        return new Evaluation(byLead, passed, null, whole.subList(Math.max(0, whole.size() - DAYS_KEPT), whole.size()));
    }

    public Evaluation with(@Nullable Contest outcome) {
        return new Evaluation(byLead, passed, outcome, lastDays);
    }

    public @Nullable Double usualDayErrorPct() {
        return Scores.usualDayErrorPct(Column.of(lastDays, Day::forecastKwh), Column.of(lastDays, Day::measuredKwh));
    }

    /** Why the model must not become the current one, if it must not. */
    public Optional<String> objection() {
        if (passed && contest != null && contest.lost()) {
            return Optional.of("was worse than the model in use (" + contest.describe() + ")");
        }
        return passed ? Optional.empty() : Optional.of("did not beat persistence");
    }

    public Scores scores() {
        return byLead.get(0);
    }
}
