package dev.morrow.method.physical;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.Conditions;
import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Inputs;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.Member;
import dev.morrow.method.Method;
import dev.morrow.method.Prediction;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.method.phann.Phann;
import dev.morrow.neural.Design;
import dev.morrow.neural.Examples;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Weather;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Networks correct the forecast irradiance and temperature toward what the site measures, and the circuit takes those. */
public final class Mixed implements Method<Mixed.Part, Mixed.Model> {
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
        private Conditions corrected(Conditions days, BiFunction<List<Member>, double[][], double[]> mean) {
            double[][] columns = Inputs.columns(inputs, days);
            double[] ghi = mean.apply(irradiance, columns);
            Arrays.setAll(ghi, i -> Math.max(0, ghi[i]));
            return days.with(new Weather(
                    days.size(),
                    Map.of(
                            Weather.GHI,
                            ghi,
                            Weather.TEMPERATURE,
                            temperature.isEmpty()
                                    ? days.weather().get(Weather.TEMPERATURE)
                                    : mean.apply(temperature, columns))));
        }
    }

    @Override
    public String name() {
        return "mixed";
    }

    @Override
    public Class<Part> fitType() {
        return Part.class;
    }

    @Override
    public Class<Model> modelType() {
        return Model.class;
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
            onSite = history.with(new Weather(
                    history.size(),
                    Map.of(
                            Weather.GHI,
                            history.measured().get(Weather.GHI),
                            Weather.TEMPERATURE,
                            history.measured().get(Weather.TEMPERATURE))));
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
            return Arrays.stream(lesson.history().requirePairedRows())
                    .filter(i -> !Double.isNaN(measured[i]))
                    .toArray();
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
            return Member.train(
                            examples,
                            lesson.fold(light ? lightRows : heatRows, (index - circuits) % networks, FOLDS),
                            DESIGN,
                            random)
                    .map(member -> light ? new Part(null, member, null) : new Part(null, null, member));
        }

        @Override
        public Model combine(List<Judged<Part>> trials) {
            List<Part> parts = Judged.fits(trials);
            return new Model(
                    inputs,
                    parts.stream().map(Part::circuit).filter(Objects::nonNull).toList(),
                    parts.stream()
                            .map(Part::irradiance)
                            .filter(Objects::nonNull)
                            .toList(),
                    parts.stream()
                            .map(Part::temperature)
                            .filter(Objects::nonNull)
                            .toList());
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
