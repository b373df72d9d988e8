package dev.morrow.method.phann;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.CalendarMember;
import dev.morrow.method.Conditions;
import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Inputs;
import dev.morrow.method.Lesson;
import dev.morrow.method.Member;
import dev.morrow.method.Settings;
import dev.morrow.method.Split;
import dev.morrow.method.Trial;
import dev.morrow.neural.Design;
import dev.morrow.neural.Examples;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.Timeline;
import java.util.List;
import java.util.Random;

/** Trains the papers' networks: 12 and 5 tanh units, on all hours of 90 % of the days. */
final class PhannNetworks {
    static final int ENSEMBLE_SIZE = 40;

    private static final double VALIDATION_SHARE = 0.1;

    final List<String> inputs;

    private final Timeline timeline;
    private final int[] rows;
    private final Examples examples;
    private final Design design;

    PhannNetworks(Lesson lesson, List<String> usualInputs, Scaling usualScaling) {
        Conditions history = lesson.history();
        Settings settings = lesson.settings();
        timeline = history.timeline();
        rows = history.requirePairedRows();
        inputs = requireNonNullElse(settings.inputs(), usualInputs);
        examples = Examples.of(Inputs.columns(inputs, history), history.powerKw());
        design = Design.classic(
                requireNonNullElse(settings.hidden(), List.of(12, 5)),
                requireNonNullElse(settings.scaling(), usualScaling));
    }

    Trial<Member> fit(Random random) {
        return Member.train(examples, Split.random(timeline, rows, VALIDATION_SHARE, random), design, random);
    }

    double[] heldOut(List<Member> members, Conditions history) {
        return history.bounded(EnsembleMember.heldOutMean(
                CalendarMember.all(members, inputs),
                Inputs.columns(inputs, history),
                history.forecastRows(),
                timeline));
    }
}
