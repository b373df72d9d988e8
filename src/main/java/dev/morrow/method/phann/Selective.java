package dev.morrow.method.phann;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.CalendarMember;
import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.Mask;
import dev.morrow.method.Member;
import dev.morrow.method.NamedMethod;
import dev.morrow.method.Prediction;
import dev.morrow.method.Settings;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.method.Verdict;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Exposure;
import java.util.List;
import java.util.Random;

/**
 * Each day's forecast is the mean of the first 40 trials whose raw output keeps to that day's mask. So it does not
 * depend on how many more were trained for the sake of other days.
 */
public final class Selective extends NamedMethod<Member, Selective.Model> {
    public static final List<String> INPUTS = List.of(
            Weather.GHI,
            Inputs.PLANE_IRRADIANCE,
            Weather.TEMPERATURE,
            Inputs.DAY_OF_YEAR,
            Inputs.HOUR,
            Inputs.CLEAR_SKY_GHI);

    /** The paper draws its 40 from 250. */
    private static final double BUDGET_PER_WANTED = 250.0 / PhannNetworks.ENSEMBLE_SIZE;

    /**
     * All trials, passed or not.
     *
     * @param allowance kWh per kWp by which a trial may leave a day's mask
     */
    public record Model(List<String> inputs, List<Member> members, int wanted, double allowance) {}

    public Selective() {
        super("selective", Member.class, Model.class);
    }

    @Override
    public boolean validatesForecastDays() {
        return true;
    }

    public static Mask mask(Conditions days, double allowance) {
        double kwp = days.plant().kwp();
        double[] irradiance = Exposure.clear(days.plant(), days.sky()).mean();
        return new Mask(days.timeline(), Inputs.each(days, i -> kwp * irradiance[i] / 1000), allowance * kwp);
    }

    @Override
    public Training<Member, Model> training(Lesson lesson) {
        PhannNetworks networks = new PhannNetworks(lesson, INPUTS, Scaling.ENHANCED);
        Conditions checked =
                lesson.upcoming().forecastRows().length > 0 ? lesson.upcoming() : lastDay(lesson.history());
        Mask mask = mask(checked, lesson.settings().allowance());
        double[][] columns = Inputs.columns(networks.inputs, checked);
        int[] rows = checked.forecastRows();
        return new Training<>() {
            @Override
            public int wanted() {
                return requireNonNullElse(lesson.settings().trials(), PhannNetworks.ENSEMBLE_SIZE);
            }

            @Override
            public int budget() {
                return (int) Math.min(Settings.MOST_TRIALS, Math.ceil(wanted() * BUDGET_PER_WANTED));
            }

            @Override
            public Trial<Member> fit(int index, Random random) {
                return networks.fit(random);
            }

            @Override
            public Verdict validate(Member fit) {
                double[] raw = new CalendarMember(fit, networks.inputs).output(columns, rows);
                return mask.verdict(mask.excess(raw), raw, checked.timeline().dayOf(rows[0]));
            }

            @Override
            public Model combine(List<Judged<Member>> trials) {
                double allowance = lesson.settings().allowance();
                return new Model(networks.inputs, Judged.fits(trials), wanted(), allowance);
            }

            @Override
            public double[] heldOut(List<Judged<Member>> trials, Conditions history) {
                // Only the first: how many follow depends on the weather of days to come.
                return networks.heldOut(Judged.fits(trials.subList(0, Math.min(wanted(), trials.size()))), history);
            }
        };
    }

    private static Conditions lastDay(Conditions history) {
        int[] rows = history.pairedRows();
        int day = history.timeline().dayOf(rows[rows.length - 1]);
        return history.slice(day, day + 1);
    }

    @Override
    public Prediction predict(Model model, Conditions conditions, int firstDay) {
        Conditions ahead = conditions.slice(firstDay, conditions.days());

        double[][] columns = Inputs.columns(model.inputs, ahead);
        int[] rows = ahead.forecastRows();
        List<double[]> outputs = CalendarMember.all(model.members, model.inputs).stream()
                .map(member -> member.output(columns, rows))
                .toList();
        Mask mask = mask(ahead, model.allowance);
        double[] mean = new double[ahead.size()];
        boolean wanting = false;
        for (int day = 0; day < ahead.days(); day++) {
            double[] excess = mask.excess(outputs, day);
            int[] chosen = Mask.choose(excess, model.wanted);
            wanting |= excess[chosen[chosen.length - 1]] > 1;
            mask.average(outputs, chosen, day, mean);
        }
        Notice warning = NoticeKind.MODEL_DOUBTFUL.of(
                "days masked",
                "on some days fewer than " + model.wanted
                        + " trials kept to the mask; those that strayed least filled the ensemble");
        return new Prediction(ahead.bounded(mean), wanting ? List.of(warning) : List.of());
    }
}
