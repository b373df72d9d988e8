package dev.morrow.method.doeweek;

import dev.morrow.method.Conditions;
import dev.morrow.method.Explanation;
import dev.morrow.method.Explanation.Grid;
import dev.morrow.method.Explanation.Row;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.NamedMethod;
import dev.morrow.method.Prediction;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.stats.Ellipse;
import dev.morrow.stats.Factorial;
import dev.morrow.stats.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Each of the 32 runs is a trial. The paper picks among them on the very week it scores; this picks on the four before. */
public final class DoeWeek extends NamedMethod<DoeWeek.Run, DoeWeek.Model> {
    private static final int TRYING_DAYS = 4 * Days.WEEK;
    private static final int LEAST_DAYS = 2 * TRYING_DAYS;

    /**
     * One run of the design.
     *
     * @param network trained on all days
     * @param triedKwh the last four weeks, each forecast from its first day by a network that saw none of them
     */
    public record Run(Autoregression network, double[] triedKwh) {}

    /** The ellipse is of the history's days: energy against sunshine, or against the day before. */
    public record Model(
            List<Autoregression> networks,
            double[] weights,
            Ellipse usual,
            boolean bySunshine,
            Explanation explanation) {}

    public DoeWeek() {
        super("doe-week", Run.class, Model.class);
    }

    @Override
    public Step step(Step asked) {
        return Step.HOUR;
    }

    @Override
    public int refitDays() {
        return Days.WEEK;
    }

    @Override
    public int horizonDays() {
        return Days.WEEK;
    }

    @Override
    public boolean daily() {
        return true;
    }

    @Override
    public Training<Run, Model> training(Lesson lesson) {
        return new Experiment(lesson.history());
    }

    @Override
    public Prediction predict(Model model, Conditions conditions, int firstDay) {
        Days days = Days.of(conditions);
        Days known = days.before(firstDay, days.size());
        double[] kwh = mix(
                model.networks.stream().map(network -> network.continued(known)).toList(), model.weights);
        double[] companion = new Days(kwh, days.sunshine()).companion(model.bySunshine);
        List<String> unusual = IntStream.range(firstDay, kwh.length)
                .filter(day -> model.usual.excludes(kwh[day], companion[day]))
                .mapToObj(day -> conditions.timeline().date(day).toString())
                .toList();
        String text = "the forecast for " + String.join(", ", unusual)
                + " lies outside the ellipse that holds 95 % of this plant's days";
        List<Notice> warnings = unusual.isEmpty() ? List.of() : List.of(NoticeKind.MODEL_DOUBTFUL.of("ellipse", text));
        return new Prediction(
                Days.asPower(
                        Arrays.copyOfRange(kwh, firstDay, kwh.length), conditions.slice(firstDay, conditions.days())),
                warnings);
    }

    @Override
    public Explanation explain(Model model) {
        return model.explanation;
    }

    private static double[] mix(List<double[]> parts, double[] weights) {
        return Column.of(
                parts.get(0).length,
                day -> Column.sum(0, weights.length, part -> weights[part] * parts.get(part)[day]));
    }

    private static final class Experiment implements Training<Run, Model> {
        private final Days days;
        private final int firstTried;

        Experiment(Conditions history) {
            days = Days.of(history);
            firstTried = days.size() - TRYING_DAYS;
            int known = Series.known(days.kwh());
            if (known < LEAST_DAYS
                    || Series.known(Arrays.copyOfRange(days.kwh(), firstTried, days.size())) < Days.WEEK
                    || Series.known(Arrays.copyOfRange(days.kwh(), Math.max(0, firstTried - 90), firstTried))
                            < 3 * Days.WEEK) {
                throw BadInputException.in(
                        history.plant().name(),
                        "doe-week needs " + LEAST_DAYS + " complete days, most of them recent, and has " + known
                                + " before " + history.timeline().end(),
                        "Add history, or use --method standard");
            }
        }

        @Override
        public int wanted() {
            return Factorial.RUNS;
        }

        @Override
        public Trial<Run> fit(int index, Random random) {
            Trial<Autoregression> early = Autoregression.train(index, days.before(firstTried, firstTried), random);
            double[] tried = IntStream.iterate(firstTried, start -> start < days.size(), start -> start + Days.WEEK)
                    .boxed()
                    .flatMapToDouble(start -> Arrays.stream(
                            early.fit().continued(days.before(start, start + Days.WEEK)), start, start + Days.WEEK))
                    .toArray();
            Trial<Autoregression> late = Autoregression.train(index, days, random);
            return new Trial<>(
                    new Run(late.fit(), tried), early.iterations() + late.iterations(), late.rows(), late.layers());
        }

        private Selection select(List<Run> runs) {
            if (runs.size() < Factorial.RUNS) {
                throw new IllegalStateException(
                        "the design needs all of its runs, and " + (Factorial.RUNS - runs.size()) + " were lost");
            }
            // Else one snowed-in day would decide everything.
            double least = Math.max(1e-9, 0.1 * Sample.mean(days.kwh()));
            double[] real = Arrays.copyOfRange(days.kwh(), firstTried, days.size());
            Function<Run, double[]> errors = run ->
                    Column.of(TRYING_DAYS, day -> 100 * (run.triedKwh[day] - real[day]) / Math.max(least, real[day]));
            return Selection.of(runs.stream().map(errors).toList());
        }

        private static double[] tried(List<Run> runs, Selection selection) {
            return mix(
                    selection.runs().stream().map(run -> runs.get(run).triedKwh).toList(),
                    selection.mixture().weights());
        }

        @Override
        public Model combine(List<Judged<Run>> trials) {
            List<Run> runs = Judged.fits(trials);
            Selection selection = select(runs);
            boolean bySunshine = 2 * Series.known(days.sunshine()) > days.size();
            double[] companion = days.companion(bySunshine);
            int[] paired = Column.rows(days.size(), day -> !Double.isNaN(days.kwh()[day] + companion[day]));
            Ellipse usual =
                    Ellipse.of(Column.of(paired, day -> days.kwh()[day]), Column.of(paired, day -> companion[day]));
            double[] tried = tried(runs, selection);
            List<Row> points =
                    new ArrayList<>(Column.list(73, step -> Row.of("outline", usual.outline(step * Math.PI / 36))));
            Arrays.stream(paired).forEach(day -> points.add(Row.of("measured", days.kwh()[day], companion[day])));
            for (int day : Column.rows(paired, each -> each >= days.size() - Days.WEEK)) {
                points.add(Row.of("forecast", tried[day - firstTried], companion[day]));
            }
            List<Grid> grids = new ArrayList<>(selection.grids());
            grids.add(new Grid(
                    "ellipse",
                    List.of("point", "energy_kwh", bySunshine ? "sunshine_kwh_m2" : "day_before_kwh"),
                    points));
            List<Autoregression> networks =
                    selection.runs().stream().map(run -> runs.get(run).network).toList();
            Explanation chosen = new Explanation(selection.notes(), grids, "");
            return new Model(networks, selection.mixture().weights(), usual, bySunshine, chosen);
        }

        @Override
        public double[] heldOut(List<Judged<Run>> trials, Conditions history) {
            double[] kwh = Series.missing(days.size());
            System.arraycopy(tried(Judged.fits(trials), select(Judged.fits(trials))), 0, kwh, firstTried, TRYING_DAYS);
            return Days.asPower(kwh, history);
        }
    }
}
