package dev.morrow.method.standard;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.SourceWatch;
import dev.morrow.method.fusion.DayTotals;
import dev.morrow.method.fusion.WeatherFusion;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The members that have learned from fused weather. Those that know the plant's own weather alone are kept beside them, and
 * take over as the sources go missing, so that a source that stops costs nothing but its own gain.
 *
 * @param say their share of the forecast while all sources are there
 * @param wideningAlone of the band, while none is
 */
record FusedModel(WeatherFusion fusion, Standard.Model model, double say, double wideningAlone) {
    private static final double WORTH_A_WARNING = 0.05;

    /** From both kinds of member's held-out forecasts of a history. */
    static FusedModel fit(
            WeatherFusion fusion, Standard.Model model, Conditions history, double[] ownKw, double[] fusedKw) {
        double[] presence = fusion.of(history).presence();
        DayTotals totals = new DayTotals(history, history.physicsKw());
        double[] own = totals.comparable(ownKw), fused = totals.comparable(fusedKw);
        double[] error = Inputs.each(history, i -> history.powerKw()[i] - own[i]);
        double[] gap = Inputs.each(history, i -> presence[i] * (fused[i] - own[i]));
        int[] rows = Column.rows(history.size(), i -> !Double.isNaN(error[i] + gap[i]));
        double best = Column.sum(rows, i -> gap[i] * error[i]) / Column.sum(rows, i -> gap[i] * gap[i]);
        double say = best > 0 ? Math.min(1, best) : 0;

        double widening = Math.sqrt(Column.sum(rows, i -> error[i] * error[i])
                / Column.sum(rows, i -> Math.pow(error[i] - say * gap[i], 2)));
        return new FusedModel(fusion, model, say, widening > 1 ? Math.min(3, widening) : 1);
    }

    FusedModel with(Standard.Model other) {
        return new FusedModel(fusion, other, say, wideningAlone);
    }

    /** Both forecasts are of the last days of the mix. */
    double[] blend(WeatherFusion.Mix mix, double[] ownKw, double[] fusedKw) {
        double[] presence = mix.presence();
        int first = presence.length - ownKw.length;
        return Column.of(
                ownKw.length,
                i -> presence[first + i] == 0
                        ? ownKw[i]
                        : mix.isBorrowed(first + i)
                                ? fusedKw[i]
                                : ownKw[i] + say * presence[first + i] * (fusedKw[i] - ownKw[i]));
    }

    double[] widened(WeatherFusion.Mix mix, double[] widening) {
        double[] all = mix.presence(), presence = Arrays.copyOfRange(all, all.length - widening.length, all.length);
        // The weights were fitted on the very days whose errors size the band, which flatters a short history with many
        // sources.
        double withAll =
                Math.sqrt(1 + (fusion.inputs().size() - 1.0) / model.recipe().days());
        return Column.of(
                widening.length, i -> widening[i] * (presence[i] * withAll + (1 - presence[i]) * wideningAlone));
    }

    /** Of the sources that are not heard on that day, if together they had a real say. */
    List<Notice> missing(WeatherFusion.Mix mix, int day, LocalDate date) {
        List<WeatherFusion.Input> inputs = fusion.inputs();
        int[] unheard = Column.rows(inputs.size(), m -> !mix.lacks(0, day) && mix.lacks(m, day));
        boolean missed = say * Column.sum(unheard, m -> inputs.get(m).weight()) >= WORTH_A_WARNING;
        return IntStream.of(unheard)
                .filter(m -> missed)
                .mapToObj(m -> SourceWatch.missing(requireNonNull(inputs.get(m).source()), date))
                .toList();
    }

    String describe() {
        return fusion.inputs().stream()
                .map(input -> requireNonNullElse(input.source(), "its own") + " "
                        + Decimals.fixed(100 * (say * input.weight() + (input.source() == null ? 1 - say : 0)), 0)
                        + " %")
                .collect(Collectors.joining(", ", "the weather is fused in these shares: ", ""));
    }
}
