package dev.morrow.method.phann;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.CalendarMember;
import dev.morrow.method.Conditions;
import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Inputs;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.Member;
import dev.morrow.method.NamedMethod;
import dev.morrow.method.Prediction;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.neural.Scaling;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The weather forecast, day of year, hour and clear sky into networks, whose outputs are averaged. */
public final class Phann extends NamedMethod<Member, Phann.Model> {
    public record Model(List<String> inputs, List<Member> members) {}

    public Phann() {
        super("phann", Member.class, Model.class);
    }

    /** Every weather column that the history has, then time and clear sky. */
    public static List<String> inputs(Conditions history) {
        List<String> inputs = new ArrayList<>(Inputs.available(history, history.pairedRows()));
        inputs.addAll(List.of(Inputs.DAY_OF_YEAR, Inputs.HOUR, Inputs.CLEAR_SKY_GHI));
        return inputs;
    }

    @Override
    public Training<Member, Model> training(Lesson lesson) {
        PhannNetworks networks = new PhannNetworks(lesson, inputs(lesson.history()), Scaling.MINMAX);
        return new Training<>() {
            @Override
            public int wanted() {
                return requireNonNullElse(lesson.settings().trials(), PhannNetworks.ENSEMBLE_SIZE);
            }

            @Override
            public Trial<Member> fit(int index, Random random) {
                return networks.fit(random);
            }

            @Override
            public Model combine(List<Judged<Member>> trials) {
                return new Model(networks.inputs, Judged.fits(trials));
            }

            @Override
            public double[] heldOut(List<Judged<Member>> trials, Conditions history) {
                return networks.heldOut(Judged.fits(trials), history);
            }
        };
    }

    @Override
    public Prediction predict(Model model, Conditions conditions, int firstDay) {
        Conditions ahead = conditions.slice(firstDay, conditions.days());
        return Prediction.of(ahead.bounded(EnsembleMember.mean(
                CalendarMember.all(model.members, model.inputs),
                Inputs.columns(model.inputs, ahead),
                ahead.forecastRows())));
    }
}
