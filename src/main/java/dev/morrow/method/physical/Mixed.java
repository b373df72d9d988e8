package dev.morrow.method.physical;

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
import dev.morrow.method.Split;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.method.phann.Phann;
import dev.morrow.neural.Design;
import dev.morrow.neural.Examples;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Weather;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Networks correct the forecast irradiance and temperature toward what the site measures, and the circuit takes those. */
public final class Mixed extends NamedMethod<Mixed.Part, Mixed.Model> {
    private static final int NETWORKS = 40;
    private static final int FOLDS = 8;
    private static final Design DESIGN = Design.classic(List.of(12, 5), Scaling.MINMAX);

    /** One trial's work: exactly one of the three. */
    public record Part(
            @Nullable DiodeFit circuit,
            @Nullable Member irradiance,
            @Nullable Member temperature) {}

    public record Model(
            List<String> inputs, List<DiodeFit> circuits, List<Member> irradiance, List<Member> temperature) {
        private Conditions corrected(Conditions days, BiFunction<List<CalendarMember>, double[][], double[]> mean) {
            double[][] columns = Inputs.columns(inputs, days);
            double[] ghi = mean.apply(CalendarMember.all(irradiance, inputs), columns);
            Arrays.setAll(ghi, i -> Math.max(0, ghi[i]));
            double[] forecast = days.weather().get(Weather.TEMPERATURE);
            return days.with(weather(
                    ghi,
                    temperature.isEmpty() ? forecast : mean.apply(CalendarMember.all(temperature, inputs), columns)));
        }
    }

    public Mixed() {
        super("mixed", Part.class, Model.class);
    }

    @Override
    public Training<Part, Model> training(Lesson lesson) {
        return new Parts(lesson);
    }

    @Override
    public Prediction predict(Model model, Conditions conditions, int firstDay) {
        Conditions ahead = conditions.slice(firstDay, conditions.days());
        return Prediction.of(new DiodePlant(model.corrected(
                        ahead, (members, columns) -> EnsembleMember.mean(members, columns, ahead.forecastRows())))
                .mean(model.circuits));
    }

    private static Weather weather(double[] ghi, double[] air) {
        return new Weather(ghi.length, Map.of(Weather.GHI, ghi, Weather.TEMPERATURE, air));
    }

    /** The circuits come first, then the networks for irradiance, then those for temperature. */
    private static final class Parts implements Training<Part, Model> {
        private final Lesson lesson;
        private final List<String> inputs;
        private final double[][] columns;
        private final Conditions onSite;
        private final int networks;
        private final int circuits;
        private final int[] lightRows;
        private final int[] heatRows;

        Parts(Lesson lesson) {
            this.lesson = lesson;
            Conditions history = lesson.history();
            // Without the site's diffuse light, which the forecast that the circuit later gets will not have either.
            onSite = history.with(weather(
                    history.measured().get(Weather.GHI), history.measured().get(Weather.TEMPERATURE)));
            lightRows = measuredRows(Weather.GHI);
            heatRows = measuredRows(Weather.TEMPERATURE);
            if (lightRows.length < 48 * history.timeline().step().perHour()) {
                throw BadInputException.in(
                        history.plant().name(),
                        "mixed learns from irradiance measured on site, and measured.csv is missing or covers under two days before "
                                + history.timeline().end(),
                        "Add it with time, ghi and temperature, or use --method physical");
            }
            inputs = Phann.inputs(history);
            columns = Inputs.columns(inputs, history);
            networks = requireNonNullElse(lesson.settings().trials(), NETWORKS);
            circuits = Math.min(networks, DiodePlant.FITS);
        }

        private int[] measuredRows(String name) {
            double[] measured = onSite.weather().get(name);
            return Column.rows(lesson.history().requirePairedRows(), i -> !Double.isNaN(measured[i]));
        }

        @Override
        public int wanted() {
            return circuits + networks * (2 * heatRows.length < lightRows.length ? 1 : 2);
        }

        @Override
        public Trial<Part> fit(int index, Random random) {
            if (index < circuits) {
                return new DiodePlant(onSite)
                        .fit(lesson.fold(lightRows, index, FOLDS), random)
                        .map(fit -> new Part(fit, null, null));
            }
            boolean light = index < circuits + networks;
            Examples examples = Examples.of(columns, onSite.weather().get(light ? Weather.GHI : Weather.TEMPERATURE));
            Split split = lesson.fold(light ? lightRows : heatRows, (index - circuits) % networks, FOLDS);
            return Member.train(examples, split, DESIGN, random)
                    .map(member -> light ? new Part(null, member, null) : new Part(null, null, member));
        }

        @Override
        public Model combine(List<Judged<Part>> trials) {
            List<DiodeFit> fits = each(trials, Part::circuit);
            return new Model(inputs, fits, each(trials, Part::irradiance), each(trials, Part::temperature));
        }

        private static <T> List<T> each(List<Judged<Part>> trials, Function<Part, @Nullable T> kind) {
            return Judged.fits(trials).stream()
                    .flatMap(part -> Stream.ofNullable(kind.apply(part)))
                    .toList();
        }

        @Override
        public double[] heldOut(List<Judged<Part>> trials, Conditions history) {
            Model model = combine(trials);
            return new DiodePlant(model.corrected(
                            history,
                            (members, inputColumns) -> EnsembleMember.heldOutMean(
                                    members, inputColumns, history.forecastRows(), history.timeline())))
                    .heldOutMean(model.circuits);
        }
    }
}
