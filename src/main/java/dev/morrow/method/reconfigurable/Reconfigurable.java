package dev.morrow.method.reconfigurable;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.CalendarMember;
import dev.morrow.method.Conditions;
import dev.morrow.method.Explanation;
import dev.morrow.method.Inputs;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.Member;
import dev.morrow.method.NamedMethod;
import dev.morrow.method.Prediction;
import dev.morrow.method.Split;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.neural.Activation;
import dev.morrow.neural.Design;
import dev.morrow.neural.Examples;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.Column;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Step;
import dev.morrow.stats.Sample;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Trains 5 to 10 log-sigmoid units, static and fed back, on the last days, and keeps the one that validates best. */
public final class Reconfigurable extends NamedMethod<Reconfigurable.Candidate, Reconfigurable.Model> {
    private static final int LEAST_UNITS = 5;
    private static final int CANDIDATES = 12;

    /** The paper calls a weaker correlation poor. */
    private static final double LEAST_CORRELATION = 0.5;

    /**
     * One trial's network.
     *
     * @param error RMSE in kW on the validation days, each forecast whole as a real day would be
     */
    public record Candidate(Member member, boolean fedBack, double error) {}

    public record Model(List<String> inputs, Candidate chosen, String season, int days) {}

    public Reconfigurable() {
        super("reconfigurable", Candidate.class, Model.class);
    }

    @Override
    public Step step(Step asked) {
        return Step.QUARTER;
    }

    @Override
    public int refitDays() {
        return 1;
    }

    @Override
    public int historyDays(Plant plant, LocalDate day) {
        return Season.of(day, plant.latitude()).window;
    }

    @Override
    public Training<Candidate, Model> training(Lesson lesson) {
        Conditions history = lesson.history();
        int[] rows = history.requirePairedRows();
        List<String> inputs =
                requireNonNullElse(lesson.settings().inputs(), Inputs.correlated(history, LEAST_CORRELATION));
        // One split for all, so that their errors can be compared.
        Split split =
                Split.random(history.timeline(), rows, 0.2, lesson.settings().random(-1));
        return new Training<>() {
            @Override
            public int wanted() {
                return requireNonNullElse(lesson.settings().trials(), CANDIDATES);
            }

            @Override
            public Trial<Candidate> fit(int index, Random random) {
                boolean fedBack = index % 2 == 1;
                double[][] columns = columns(Inputs.columns(inputs, history), history, fedBack);
                if (fedBack) {
                    Arrays.setAll(columns[columns.length - 1], i -> i == 0 ? Double.NaN : history.powerKw()[i - 1]);
                }
                List<Integer> hidden = List.of(LEAST_UNITS + index % CANDIDATES / 2);
                Design design = Design.classic(hidden, Scaling.MINMAX).with(Activation.LOG_SIGMOID);
                return Member.train(Examples.of(columns, history.powerKw()), split, design, random)
                        .map(member -> {
                            double[] power = run(member, fedBack, inputs, history, split.validation());
                            double[] squares =
                                    Column.of(split.validation(), i -> Math.pow(power[i] - history.powerKw()[i], 2));
                            return new Candidate(member, fedBack, Math.sqrt(Sample.mean(squares)));
                        });
            }

            @Override
            public Model combine(List<Judged<Candidate>> trials) {
                Candidate best = Collections.min(Judged.fits(trials), Comparator.comparingDouble(Candidate::error));
                Season season =
                        Season.of(history.timeline().end(), history.plant().latitude());
                return new Model(inputs, best, Spelling.name(season), history.days());
            }

            @Override
            public double[] heldOut(List<Judged<Candidate>> trials, Conditions seen) {
                Candidate chosen = combine(trials).chosen;
                return run(chosen.member, chosen.fedBack, inputs, seen, split.validation());
            }
        };
    }

    @Override
    public Prediction predict(Model model, Conditions conditions, int firstDay) {
        Conditions ahead = conditions.slice(firstDay, conditions.days());
        return Prediction.of(run(model.chosen.member, model.chosen.fedBack, model.inputs, ahead, ahead.forecastRows()));
    }

    @Override
    public Explanation explain(Model model) {
        return Explanation.of("chose a " + (model.chosen.fedBack ? "fed-back" : "static") + " network of "
                + model.chosen.member.regressor().network().layers()[1] + " units on " + String.join(", ", model.inputs)
                + " and time, from " + model.days + " days (" + model.season + ")");
    }

    /** The weather, time of day as a sine and a cosine, and room for the previous step's power. */
    private static double[][] columns(double[][] weather, Conditions days, boolean fedBack) {
        double[] hour = Inputs.column(Inputs.HOUR, days);
        List<double[]> columns = new ArrayList<>(List.of(weather));
        columns.add(Inputs.each(days, i -> Math.sin(hour[i] * Math.PI / 12)));
        columns.add(Inputs.each(days, i -> Math.cos(hour[i] * Math.PI / 12)));
        if (fedBack) {
            columns.add(new double[days.size()]);
        }
        return columns.toArray(double[][]::new);
    }

    /** A day ahead nothing has been measured, so a fed-back network is given its own last output. */
    private static double[] run(Member member, boolean fedBack, List<String> inputs, Conditions days, int[] rows) {
        double[][] columns =
                columns(new CalendarMember(member, inputs).seen(Inputs.columns(inputs, days)), days, fedBack);
        if (!fedBack) {
            return days.bounded(member.output(columns, rows));
        }
        double[] raw = Series.missing(days.size());
        double last = 0;
        for (int row : days.daylight(rows)) {
            columns[columns.length - 1][row] = row > 0 && days.sky().lit(row - 1) ? last : 0;
            raw[row] = member.predict(columns, new int[] {row})[0];
            last = Math.max(0, raw[row]);
        }
        return days.bounded(raw);
    }
}
