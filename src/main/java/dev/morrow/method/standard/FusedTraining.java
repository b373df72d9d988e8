package dev.morrow.method.standard;

import static java.util.Objects.requireNonNull;

import dev.morrow.method.Conditions;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.method.Verdict;
import dev.morrow.method.fusion.WeatherFusion;
import dev.morrow.method.standard.Standard.Model;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Each trial learns twice from the same days: from the plant's own weather, and from the fused one. */
final class FusedTraining implements Training<NetworkAndTrees, Model> {
    private final Conditions history;
    private final WeatherFusion fusion;
    private final StandardTraining own;
    private final StandardTraining fused;

    FusedTraining(Lesson lesson, WeatherFusion fusion) {
        this.history = lesson.history();
        this.fusion = fusion;
        own = new StandardTraining(lesson);
        fused = new StandardTraining(new Lesson(fusion.of(history).fused(), lesson.upcoming(), lesson.settings()));
    }

    @Override
    public int wanted() {
        return own.wanted();
    }

    @Override
    public int budget() {
        return own.budget();
    }

    @Override
    public Trial<NetworkAndTrees> fit(int index, Random random) {
        Trial<NetworkAndTrees> alone = own.fit(index, random), twin = fused.fit(index, random);
        return new Trial<>(
                alone.fit().with(twin.fit()), alone.iterations() + twin.iterations(), alone.rows(), twin.layers());
    }

    @Override
    public Verdict validate(NetworkAndTrees fit) {
        return Collections.max(
                List.of(own.validate(fit), fused.validate(twin(fit))), Comparator.comparingDouble(Verdict::worst));
    }

    private static NetworkAndTrees twin(NetworkAndTrees fit) {
        return requireNonNull(fit.fused());
    }

    @Override
    public Model combine(List<Judged<NetworkAndTrees>> trials) {
        List<NetworkAndTrees> best = Judged.best(trials, wanted());
        Model alone = own.model(best.stream().map(fit -> fit.with(null)).toList());
        Model twins = fused.model(best.stream().map(FusedTraining::twin).toList());
        return alone.with(FusedModel.fit(
                fusion,
                twins,
                history,
                alone.heldOut(history),
                twins.heldOut(fusion.of(history).fused())));
    }

    @Override
    public Model learnErrors(Model model, double[] heldOutKw) {
        FusedModel twins = requireNonNull(model.fused());
        return model.with(twins.with(fused.learnErrors(twins.model(), heldOutKw)));
    }

    @Override
    public double[] heldOut(List<Judged<NetworkAndTrees>> trials, Conditions seen) {
        Model model = combine(trials);
        FusedModel twins = requireNonNull(model.fused());
        WeatherFusion.Mix mix = fusion.of(seen);
        return twins.blend(mix, model.heldOut(seen), twins.model().heldOut(mix.fused()));
    }
}
