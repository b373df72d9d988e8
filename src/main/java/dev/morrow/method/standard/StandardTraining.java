package dev.morrow.method.standard;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.Conditions;
import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Inputs;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.Mask;
import dev.morrow.method.Member;
import dev.morrow.method.Settings;
import dev.morrow.method.Split;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.method.Verdict;
import dev.morrow.method.health.PlantHealth;
import dev.morrow.method.standard.Standard.Model;
import dev.morrow.neural.Activation;
import dev.morrow.neural.Design;
import dev.morrow.neural.Examples;
import dev.morrow.neural.Loss;
import dev.morrow.neural.Scaling;
import dev.morrow.neural.Trainer;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.BoostedTrees;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Each trial holds out one fold of days, so that every day has a member that never saw it. */
final class StandardTraining implements Training<NetworkAndTrees, Model> {
    private static final int FOLDS = 8;
    private static final int LEAST_DAYS = 3;

    /** Recent days count more: the extra weight halves over this span, and an old day keeps the floor. */
    private static final double HALF_LIFE_DAYS = 90;

    private static final double OLD_DAY_WEIGHT = 0.6;

    private final Lesson lesson;
    private final Conditions history;
    private final int[] rows;
    private final FeatureSpec spec;
    private final Features features;
    private final PlantHealth.Checkpoint health;
    private final Examples examples;
    private final double[] beyondPhysicsKw;
    private final Design design;
    private final BoostedTrees.Growth growth;
    private final Mask mask;

    StandardTraining(Lesson lesson) {
        this.lesson = lesson;
        Settings settings = lesson.settings();
        Normalised normalised = new Normalised(lesson.history(), PlantHealth.Checkpoint.NONE);
        health = normalised.health.checkpoint();
        history = normalised.conditions;
        rows = history.daylight(history.pairedRows());
        spec = FeatureSpec.of(history, rows, settings);
        features = new Features(history, 0, spec);
        double[] weight = Inputs.daily(
                history.timeline(), day -> OLD_DAY_WEIGHT + Math.pow(0.5, (history.days() - day) / HALF_LIFE_DAYS));
        double mean = Arrays.stream(rows).mapToDouble(i -> weight[i]).average().orElse(1);
        examples = new Examples(features.columns(), history.powerKw(), Inputs.each(history, i -> weight[i] / mean));
        beyondPhysicsKw = Inputs.each(history, i -> history.powerKw()[i] - features.get(Features.BASELINE)[i]);

        design = new Design(
                requireNonNullElse(settings.hidden(), List.of(6)),
                Activation.TANH,
                requireNonNullElse(settings.scaling(), Scaling.MINMAX),
                Trainer.LM_SLOW,
                new Loss(0.07, 0.8),
                16);
        growth = new BoostedTrees.Growth(
                100, 4, 0.08, 0.15 * spec.usualYield() * history.plant().kwp(), 10, 0.5, 0.4);
        mask = new Mask(
                history.timeline(),
                Ceiling.learn(history, rows),
                settings.allowance() * history.plant().kwp());
    }

    @Override
    public int wanted() {
        return spec.days() < LEAST_DAYS
                ? 0
                : requireNonNullElse(lesson.settings().trials(), FOLDS);
    }

    @Override
    public int budget() {
        return 2 * wanted();
    }

    @Override
    public Trial<NetworkAndTrees> fit(int index, Random random) {
        Split split = lesson.fold(rows, index, FOLDS);
        // Trees first: they need no kernel, and so give the JIT time to compile it.
        BoostedTrees trees = BoostedTrees.train(
                examples.inputs(), beyondPhysicsKw, examples.weight(), split.training(), growth, random);
        // The held-out days judge the model and size its band, so they must have no say in when it stops.
        Split blind = new Split(split.training(), new int[0], split.validationDays());
        return Member.train(examples, blind, design, random).map(network -> new NetworkAndTrees(network, trees));
    }

    /** By its mean excess on the days it did not train on. */
    @Override
    public Verdict validate(NetworkAndTrees fit) {
        Timeline timeline = history.timeline();
        double[] heldOut = EnsembleMember.heldOutMean(List.of(fit), examples.inputs(), rows, timeline);
        double excess = Arrays.stream(fit.heldOutDays())
                .mapToDouble(day -> mask.excess(heldOut, day))
                .average()
                .orElse(0);
        int lastDay = timeline.dayOf(rows[rows.length - 1]);
        return mask.verdict(
                new double[] {excess},
                EnsembleMember.mean(
                        List.of(fit),
                        examples.inputs(),
                        history.daylight(IntStream.range(timeline.start(lastDay), timeline.start(lastDay + 1))
                                .toArray())),
                lastDay);
    }

    @Override
    public Model combine(List<Judged<NetworkAndTrees>> trials) {
        List<NetworkAndTrees> members = Judged.best(trials, wanted());
        return new Model(
                spec,
                members,
                health,
                members.isEmpty() ? null : Experience.of(features, rows, heldOutMean(members, features)));
    }

    private double[] heldOutMean(List<NetworkAndTrees> members, Features of) {
        return spec.blend(
                EnsembleMember.heldOutMean(
                        members, of.columns(), of.days.daylight(of.days.forecastRows()), of.days.timeline()),
                of);
    }

    @Override
    public double[] heldOut(List<Judged<NetworkAndTrees>> trials, Conditions seen) {
        Normalised normalised = new Normalised(seen, PlantHealth.Checkpoint.NONE);
        double[] power = normalised.restore(
                heldOutMean(Judged.best(trials, wanted()), new Features(normalised.conditions, 0, spec)), 0);
        // Snow is allowed for apart from the band, so its days must not widen that.
        double[] clearOfSnow =
                Inputs.daily(seen.timeline(), day -> normalised.health.wasSnowedIn(day) ? Double.NaN : 1);
        return Inputs.each(seen, i -> power[i] * clearOfSnow[i]);
    }
}
