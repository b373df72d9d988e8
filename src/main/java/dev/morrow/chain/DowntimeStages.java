package dev.morrow.chain;

import static java.util.Objects.requireNonNullElseGet;

import dev.morrow.band.Spread;
import dev.morrow.health.PlantHealth;
import dev.morrow.method.Conditions;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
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
        int[] snowy = health.snowyDays(window.firstDay(), real.sky()::lit);
        List<String> dates = Arrays.stream(snowy)
                .mapToObj(day -> real.timeline().date(day).toString())
                .toList();
        String effect = !follows
                ? "the forecast is for clear modules"
                : "the forecast is lowered for it, and its band reaches down to zero";
        double[] power = follows ? less(window.ahead(health.snowLoss()), draft) : draft.powerKw();
        if (snowy.length == 0) {
            return draft.after(Stage.SNOW, power, draft.spread(), List.of());
        }
        Notice risk = NoticeKind.SNOW_RISK
                .of(dates.get(0), "snow risk on " + String.join(", ", dates) + ": " + effect)
                .on(real.timeline(), snowy[0], snowy[snowy.length - 1] + 1);
        return draft.after(Stage.SNOW, power, draft.spread(), List.of(risk));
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
