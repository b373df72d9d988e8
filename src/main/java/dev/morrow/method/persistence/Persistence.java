package dev.morrow.method.persistence;

import dev.morrow.method.Conditions;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.NamedMethod;
import dev.morrow.method.Prediction;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import java.util.List;
import java.util.Random;

/** The same interval 24 hours earlier; where that is unknown, the latest day on which it is known. */
public final class Persistence extends NamedMethod<Persistence.Nothing, Persistence.Nothing> {
    /** There is nothing to learn. */
    public record Nothing() {}

    public Persistence() {
        super("persistence", Nothing.class, Nothing.class);
    }

    @Override
    public Step step(Step asked) {
        return Step.QUARTER;
    }

    @Override
    public boolean learns() {
        return false;
    }

    @Override
    public Prediction predict(Nothing model, Conditions conditions, int firstDay) {
        return Prediction.of(conditions.timeline().slice(carryForward(conditions), firstDay, conditions.days()));
    }

    private static double[] carryForward(Conditions conditions) {
        int day = 24 * conditions.timeline().step().perHour();
        double[] forecast = Series.missing(conditions.size());
        for (int i = day; i < forecast.length; i++) {
            double earlier = conditions.powerKw()[i - day];
            forecast[i] = Double.isNaN(earlier)
                    ? forecast[i - day]
                    : Math.min(earlier, conditions.plant().limitKw());
        }
        return forecast;
    }

    @Override
    public Training<Nothing, Nothing> training(Lesson lesson) {
        return new Training<>() {
            @Override
            public int wanted() {
                return 0;
            }

            @Override
            public Trial<Nothing> fit(int index, Random random) {
                throw new IllegalStateException("persistence plans no trials");
            }

            @Override
            public Nothing combine(List<Judged<Nothing>> trials) {
                return new Nothing();
            }

            @Override
            public double[] heldOut(List<Judged<Nothing>> trials, Conditions history) {
                return carryForward(history);
            }
        };
    }
}
