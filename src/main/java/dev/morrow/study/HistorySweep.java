package dev.morrow.study;

import dev.morrow.method.Conditions;
import dev.morrow.method.Explanation;
import dev.morrow.method.Explanation.Grid;
import dev.morrow.method.Explanation.Row;
import dev.morrow.method.Inputs;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.Method;
import dev.morrow.method.Settings;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.method.Verdict;
import dev.morrow.method.phann.Phann;
import dev.morrow.method.physical.Physical;
import dev.morrow.method.standard.Standard;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.stats.Sample;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Error by days of history, per method (Ogliari et al. 2018). Each repeat forecasts another fortnight, from the latest days before it. */
final class HistorySweep implements Sweep {
    private static final List<Method<?, ?>> METHODS = List.of(new Standard(), new Phann(), new Physical());
    private static final int TEST_DAYS = 14;
    private static final int FORTNIGHTS = 6;

    private final Lesson lesson;
    private final boolean full;
    private final int[] lengths;

    HistorySweep(Lesson lesson, boolean full) {
        this.lesson = lesson;
        this.full = full;
        int most = lesson.history().days() - FORTNIGHTS * TEST_DAYS;
        if (most < 10) {
            throw BadInputException.in(
                    lesson.history().plant().name(),
                    "the history study needs at least " + (FORTNIGHTS * TEST_DAYS + 10) + " days",
                    "Add history");
        }
        IntStream grid = full
                ? IntStream.iterate(5, days -> days < most, days -> days + (days < 20 ? 1 : days < 360 ? 10 : 90))
                : IntStream.of(5, 10, 20, 30, 60, 120, 180, 365);
        lengths = IntStream.concat(grid.filter(days -> days < most), IntStream.of(most))
                .toArray();
    }

    @Override
    public int groups() {
        return METHODS.size() * lengths.length;
    }

    @Override
    public int repeats() {
        return FORTNIGHTS;
    }

    @Override
    public Trial<Cell> measure(int group, int repeat, Random random) {
        int origin = lesson.history().days() - (repeat % FORTNIGHTS + 1) * TEST_DAYS;
        int length = lengths[group / METHODS.size()];
        Conditions days = lesson.history().slice(origin - length, origin + TEST_DAYS);
        boolean enough =
                days.timeline().daysOf(days.daylight(days.slice(0, length).pairedRows())) >= 3;
        LocalTime gate = lesson.settings().issueTime();
        Settings settings = Settings.of(null, null, (long) random.nextInt(), full ? 40 : 4, gate);
        double error = enough ? nmae(METHODS.get(group % METHODS.size()), days, length, settings) : Double.NaN;
        return new Trial<>(new Cell(group, error, 0, 0, new float[0]), 0, 0, new int[0]);
    }

    private static <F, M> double nmae(Method<F, M> method, Conditions days, int length, Settings settings) {
        Training<F, M> training = method.training(new Lesson(days.slice(0, length), days.slice(0, 0), settings));
        M model = training.combine(Column.list(
                training.wanted(),
                index -> new Judged<>(index, training.fit(index, settings.random(index)), Verdict.PASS)));
        double[] forecast = IntStream.range(length, days.days())
                .boxed()
                .flatMapToDouble(day -> Arrays.stream(days.slice(day, day + 1)
                        .bounded(method.predict(model, days.slice(0, day + 1).blindFrom(day), day)
                                .powerKw())))
                .toArray();
        Conditions test = days.slice(length, days.days());
        double[] errors = Inputs.each(test, i -> Math.abs(forecast[i] - test.powerKw()[i]));
        return 100 * Sample.mean(errors) / test.plant().kwp();
    }

    @Override
    public Explanation conclude(List<List<Cell>> groups) {
        double[] errors = Column.of(groups, cells -> Sample.mean(Column.of(cells, Cell::nmaePct)));
        int best = Column.lowest(errors.length, group -> errors[group]);
        int count = METHODS.size();
        List<Row> rows = Column.list(
                lengths.length,
                i -> Row.of(lengths[i], Arrays.copyOfRange(errors, i * count, (i + 1) * count))
                        .marked(i == best / count ? "best" : ""));
        List<String> notes = Column.list(count, method -> {
            double[] own = Column.of(rows, row -> row.values()[method]);
            int[] near = Column.rows(own.length, i -> own[i] <= 1.03 * Sample.min(own, 0, own.length));
            String from = near.length == 0 ? "no" : rows.get(near[0]).label();
            return METHODS.get(method).name() + " is within 3 % of its lowest error from " + from + " days";
        });
        // When the most that could be tried is best, more still is no worse.
        int days = best / count == lengths.length - 1
                ? Math.max(3650, lesson.history().days())
                : lengths[best / count];
        List<String> columns =
                Column.list(count + 1, i -> i == 0 ? "days" : METHODS.get(i - 1).name() + "_nmae_pct");
        String yaml = Sweep.yaml(METHODS.get(best % count).name(), "history_days", days);
        return new Explanation(notes, List.of(new Grid("history", columns, rows)), yaml);
    }
}
