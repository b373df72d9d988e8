package dev.morrow.method.standard;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.Mask;
import dev.morrow.method.Member;
import dev.morrow.method.Method;
import dev.morrow.method.Prediction;
import dev.morrow.method.Settings;
import dev.morrow.method.Split;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.method.Verdict;
import dev.morrow.neural.Activation;
import dev.morrow.neural.Design;
import dev.morrow.neural.Examples;
import dev.morrow.neural.Loss;
import dev.morrow.neural.Scaling;
import dev.morrow.neural.Trainer;
import dev.morrow.plant.Step;
import dev.morrow.plant.Weather;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Small, strongly regularised networks on daylight hours, held to a ceiling learned from the plant. */
public final class Standard implements Method<Member, Standard.Model> {
    private static final int FOLDS = 8;

    public record Model(List<String> weather, double usualYield, int gateDays, List<Member> members) {}

    @Override
    public String name() {
        return "standard";
    }

    @Override
    public Class<Member> fitType() {
        return Member.class;
    }

    @Override
    public Class<Model> modelType() {
        return Model.class;
    }

    /** A day ahead, weather says little about single quarter hours. One model then gives one energy at every step. */
    @Override
    public Step step(Step asked) {
        return Step.HOUR;
    }

    @Override
    public Training<Member, Model> training(Lesson lesson) {
        Conditions history = lesson.history();
        Settings settings = lesson.settings();
        int[] rows = history.daylight(history.requirePairedRows());
        List<String> weather = Inputs.available(history, rows).stream()
                .filter(name -> !name.equals(Weather.WIND_DIRECTION) && !name.equals(Weather.PRESSURE))
                .toList();
        double[] physics = history.physicsKw();
        double usual =
                Arrays.stream(rows).mapToDouble(i -> history.powerKw()[i]).sum()
                        / Arrays.stream(rows).mapToDouble(i -> physics[i]).sum();
        int gateDays = settings.issueTime() == null ? 0 : 1;
        Examples examples = Examples.of(Features.of(history, weather, usual, gateDays), history.powerKw());
        Design design = new Design(
                requireNonNullElse(settings.hidden(), List.of(8)),
                Activation.TANH,
                requireNonNullElse(settings.scaling(), Scaling.MINMAX),
                Trainer.LM_SLOW,
                new Loss(0.2, 1),
                60);
        Mask mask = new Mask(
                history.timeline(),
                Ceiling.learn(history, rows),
                settings.allowance() * history.plant().kwp());
        return new Training<>() {
            @Override
            public int wanted() {
                return requireNonNullElse(settings.trials(), 16);
            }

            @Override
            public int budget() {
                return 2 * wanted();
            }

            @Override
            public Trial<Member> fit(int index, Random random) {
                return Member.train(
                        examples,
                        Split.fold(history.timeline(), rows, index % FOLDS, FOLDS, settings.random(-1 - index / FOLDS)),
                        design,
                        random);
            }

            @Override
            public Verdict validate(Member fit) {
                double[] raw = Member.heldOutMean(List.of(fit), examples.inputs(), rows, history.timeline());
                double excess = Arrays.stream(fit.heldOutDays())
                        .mapToDouble(day -> mask.excess(raw, day))
                        .average()
                        .orElse(0);
                return mask.verdict(new double[] {excess}, raw, 0);
            }

            @Override
            public Model combine(List<Judged<Member>> trials) {
                return new Model(weather, usual, gateDays, Judged.best(trials, wanted()));
            }

            @Override
            public double[] heldOut(List<Judged<Member>> trials, Conditions seen) {
                return seen.bounded(Member.heldOutMean(
                        Judged.best(trials, wanted()),
                        Features.of(seen, weather, usual, gateDays),
                        seen.daylight(seen.forecastRows()),
                        seen.timeline()));
            }
        };
    }

    @Override
    public Prediction predict(Model model, Conditions conditions, int firstDay) {
        int first = conditions.timeline().start(firstDay);
        int[] rows = Arrays.stream(conditions.daylight(conditions.forecastRows()))
                .filter(i -> i >= first)
                .toArray();
        double[] raw = Member.mean(
                model.members, Features.of(conditions, model.weather, model.usualYield, model.gateDays), rows);
        return Prediction.of(conditions.timeline().slice(conditions.bounded(raw), firstDay, conditions.days()));
    }
}
