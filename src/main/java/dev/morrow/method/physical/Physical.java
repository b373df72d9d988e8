package dev.morrow.method.physical;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.Conditions;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.NamedMethod;
import dev.morrow.method.Prediction;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import java.util.List;
import java.util.Random;

/** Forecast irradiance and temperature into the module's circuit; the mean of several independent fits. */
public final class Physical extends NamedMethod<DiodeFit, Physical.Model> {
    public record Model(List<DiodeFit> fits) {}

    public Physical() {
        super("physical", DiodeFit.class, Model.class);
    }

    @Override
    public Training<DiodeFit, Model> training(Lesson lesson) {
        DiodePlant plant = new DiodePlant(lesson.history());
        int[] rows = lesson.history().requirePairedRows();
        return new Training<>() {
            @Override
            public int wanted() {
                return requireNonNullElse(lesson.settings().trials(), DiodePlant.FITS);
            }

            @Override
            public Trial<DiodeFit> fit(int index, Random random) {
                return plant.fit(lesson.fold(rows, index, DiodePlant.FITS), random);
            }

            @Override
            public Model combine(List<Judged<DiodeFit>> trials) {
                return new Model(Judged.fits(trials));
            }

            @Override
            public double[] heldOut(List<Judged<DiodeFit>> trials, Conditions history) {
                return new DiodePlant(history).heldOutMean(Judged.fits(trials));
            }
        };
    }

    @Override
    public Prediction predict(Model model, Conditions conditions, int firstDay) {
        return Prediction.of(new DiodePlant(conditions.slice(firstDay, conditions.days())).mean(model.fits));
    }
}
