package dev.morrow.report;

import dev.morrow.evaluate.Contest;
import dev.morrow.evaluate.Evaluation;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.registry.Provenance;
import dev.morrow.stats.Scores;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A model as users see it.
 *
 * @param heldOut scores on days that the trials did not train on
 */
public record ModelSummary(
        String model,
        String plant,
        String method,
        String step,
        long seed,
        Instant createdAt,
        LocalDate from,
        LocalDate until,
        String dataHash,
        String version,
        int trials,
        int accepted,
        long iterations,
        int rows,
        int[] layers,
        Scores heldOut,
        List<Scores> heldOutByLead,
        boolean passedEvaluation,
        @Nullable Contest contest,
        boolean current,
        List<String> notes,
        List<String> warnings,
        List<Notice> notices) {

    public static ModelSummary of(ModelRegistry models, ModelCard card) {
        return of(card, models.evaluation(card).orElseThrow(), models.isCurrent(card));
    }

    public static Table table(List<ModelSummary> models) {
        Table table = new Table("model", "trained", "step", "trials", "NMAE %", "skill %", "");
        for (ModelSummary model : models) {
            String lost = !model.passedEvaluation
                    ? "lost to persistence"
                    : model.lostContest() ? "lost to the model in use" : "";
            Instant trained = model.createdAt.truncatedTo(ChronoUnit.SECONDS);
            String nmae = Table.cell(model.heldOut.nmaePct(), 2), skill = Table.cell(model.heldOut.skillPct(), 1);
            table.add(model.model, trained, model.step, model.trials, nmae, skill, model.current ? "current" : lost);
        }
        return table;
    }

    public static ModelSummary of(ModelCard card, Evaluation evaluation, boolean current) {
        Provenance made = card.provenance();
        return new ModelSummary(
                card.id(),
                made.plant().name(),
                made.method(),
                made.step().toString(),
                made.seed(),
                card.createdAt(),
                made.firstDay(),
                made.until(),
                made.dataHash(),
                made.version(),
                card.trials(),
                card.accepted(),
                card.iterations(),
                card.rows(),
                card.layers(),
                evaluation.scores(),
                evaluation.byLead(),
                evaluation.passed(),
                evaluation.contest(),
                current,
                card.explanation().notes(),
                Notice.texts(card.warnings()),
                Notice.dated(card.warnings(), List.of(), card.createdAt()));
    }

    private boolean lostContest() {
        return contest != null && contest.lost();
    }

    public String text() {
        Table table = new Table("Model", model);
        table.add("History", from.isBefore(until) ? from + " to " + until.minusDays(1) + ", at " + step : "none");
        if (trials > 0) {
            table.add(
                    "Trials",
                    accepted + " of " + trials + " accepted, " + iterations + " iterations on " + rows + " rows");
        }
        if (layers.length > 0) {
            table.add(
                    "Network", Arrays.stream(layers).mapToObj(Integer::toString).collect(Collectors.joining("-")));
        }
        notes.forEach(note -> table.add("Note", note));
        if (heldOut.skillPct() != null) {
            table.add(
                    "Held-out days",
                    "NMAE " + Table.cell(heldOut.nmaePct(), 2) + " %, skill against persistence "
                            + Table.cell(heldOut.skillPct(), 1) + " %");
        }
        if (heldOutByLead.size() > 1) {
            List<String> errors = Column.list(
                    heldOutByLead.size(),
                    lead -> Table.cell(heldOutByLead.get(lead).nmaePct(), 2));
            table.add("NMAE by days ahead", String.join(", ", errors) + " %");
        }
        if (contest != null) {
            table.add("Beside the model in use", contest.describe());
        }
        String rival = lostContest() ? "no: the model in use is clearly better" : "no: a newer model is";
        table.add("In use", current ? "yes" : passedEvaluation ? rival : "no: it did not beat persistence");
        return table.text();
    }
}
