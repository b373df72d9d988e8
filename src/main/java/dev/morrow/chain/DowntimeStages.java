package dev.morrow.chain;

import static java.util.Objects.requireNonNullElseGet;

import dev.morrow.band.Spread;
import dev.morrow.health.PlantHealth;
import dev.morrow.method.Conditions;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import java.util.Arrays;
import java.util.List;

/** The stages that allow for a plant that makes next to nothing. A model of the real plant has learned what it knows of that. */
final class DowntimeStages {
    private DowntimeStages() {}

    /** Less what lies under snow. */
    static Draft snow(Window window, Draft draft) {
        Conditions real = window.real();
        boolean follows = window.health() != null;
        PlantHealth health = requireNonNullElseGet(
                window.health(),
                () -> new PlantHealth(
                        real, PlantHealth.Checkpoint.at(real.timeline().first())));
        String effect = !follows
                ? "the forecast is for clear modules"
                : "the forecast is lowered for it, and its band reaches down to zero";
        double[] power = follows ? less(window.ahead(health.snowLoss()), draft) : draft.powerKw();
        Timeline days = real.timeline();
        List<Notice> risks = Arrays.stream(health.snowyDays(window.firstDay(), real.sky()::lit))
                .mapToObj(day -> NoticeKind.SNOW_RISK
                        .of(days.date(day), "snow risk on " + days.date(day) + ": " + effect)
                        .on(days, day, day + 1))
                .toList();
        return draft.after(Stage.SNOW, power, draft.spread(), risks);
    }

    /** Less what outages that keep coming back will take. The risk of both goes into the band. */
    static Draft outages(Window window, Draft draft) {
        PlantHealth health = window.health();
        if (health == null) {
            return draft.after(Stage.OUTAGES, draft.powerKw(), draft.spread(), List.of());
        }

        return draft.after(
                Stage.OUTAGES,
                less(window.ahead(health.expectedLoss()), draft),
                new Spread(draft.spread().band(), draft.spread().widening(), window.ahead(health.outageRisk())),
                health.offWarning().stream().toList());
    }

    private static double[] less(Series lostShare, Draft draft) {
        double[] whole = draft.powerKw(Stage.LIMIT);
        double[] power = lostShare.onto(draft.quarters());
        Arrays.setAll(power, i -> whole[i] * (1 - power[i]));
        return power;
    }
}
