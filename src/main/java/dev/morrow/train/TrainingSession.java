package dev.morrow.train;

import dev.morrow.chain.ChainTraining;
import dev.morrow.evaluate.Contest;
import dev.morrow.evaluate.Evaluation;
import dev.morrow.evaluate.HeldOut;
import dev.morrow.method.Conditions;
import dev.morrow.method.Explanation;
import dev.morrow.method.Judged;
import dev.morrow.method.Lesson;
import dev.morrow.method.Method;
import dev.morrow.method.Training;
import dev.morrow.method.Trial;
import dev.morrow.method.Verdict;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelKeys;
import dev.morrow.registry.Provenance;
import dev.morrow.registry.TrialCurves;
import dev.morrow.registry.Weights;
import dev.morrow.stats.Sample;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** One run's data set and method, loaded once for all the steps that a process takes on it. */
public final class TrainingSession<F, M> {
    /** Lost trials are run again, so that a loss does not change the model; after this often, it does without them. */
    private static final int MOST_REPEATS = 2;

    private final Documents documents;
    private final Method<F, M> method;
    private final Provenance provenance;
    private final Dataset dataset;
    private final Lesson lesson;
    private final ChainTraining<F, M> chain;
    private final Training<F, M> training;

    public TrainingSession(Documents documents, Method<F, M> method, Dataset dataset) {
        this.documents = documents;
        this.method = method;
        this.provenance = dataset.provenance();
        this.dataset = dataset;
        this.lesson = dataset.lesson();
        this.chain = new ChainTraining<>(method, lesson);
        this.training = chain.training();
    }

    public Round firstRound(Job job) {
        return new Round(job, List.of(), 0, training.budget(), 0).upTo(training.wanted());
    }

    public void train(Job job, int index) {
        Key<Trial<F>> key = WorkKeys.trial(job, index, method.fitType());
        if (documents.findIntact(key).isEmpty()) {
            documents.put(key, training.fit(index, lesson.settings().random(index)));
        }
    }

    public void validate(Job job, int index) {
        documents
                .findIntact(WorkKeys.trial(job, index, method.fitType()))
                .ifPresent(trial -> documents.put(WorkKeys.verdict(job, index), training.validate(trial.fit())));
    }

    public Round aggregate(Round round) {
        Job job = round.job();
        List<Judged<F>> trials = new ArrayList<>();
        List<Integer> lost = new ArrayList<>();
        for (int index = 0; index < round.planned(); index++) {
            Optional<Verdict> verdict = documents.findIntact(WorkKeys.verdict(job, index));
            Optional<Trial<F>> trial = documents.findIntact(WorkKeys.trial(job, index, method.fitType()));
            if (verdict.isPresent() && trial.isPresent()) {
                trials.add(new Judged<>(index, trial.get(), verdict.get()));
            } else {
                lost.add(index);
            }
        }
        if (!lost.isEmpty() && round.repeats() < MOST_REPEATS) {
            return new Round(job, lost, round.planned(), round.budget(), round.repeats() + 1);
        }
        if (lost.size() > trials.size()) {
            throw new IllegalStateException(lost.size() + " of " + round.planned() + " trials were lost");
        }
        int accepted = Verdict.accepted(trials.stream().map(Judged::verdict).toList());
        if (accepted < training.wanted() && round.planned() < training.budget()) {
            return round.upTo(nextTotal(round.planned(), accepted));
        }
        store(job, trials, accepted, lost.size());
        return Round.none(job);
    }

    /** As many as the share accepted so far says it will take, and enough more that rounds stay few. */
    private int nextTotal(int planned, int accepted) {
        long needed = (long) Math.ceil((double) training.wanted() * planned / Math.max(1, accepted));
        return (int) Math.min(training.budget(), Math.max(needed, planned + planned / 10 + 1));
    }

    private void store(Job job, List<Judged<F>> trials, int accepted, int lost) {
        List<Notice> warnings = new ArrayList<>(dataset.warnings());
        if (lost > 0) {
            warnings.add(
                    NoticeKind.MODEL_DOUBTFUL.of("lost", lost + " trials were lost, and the model does without them"));
        } else if (accepted < training.wanted()) {
            warnings.add(NoticeKind.MODEL_DOUBTFUL.of(
                    "masked",
                    "only " + accepted + " of " + trials.size()
                            + " trials kept to the mask on every day checked, where " + training.wanted()
                            + " were wanted; the budget is spent, so those that strayed least fill the ensemble"));
        }
        ChainTraining.Fitted<M> fitted = chain.fit(
                trials,
                new ChainTraining.Evidence(
                        dataset.quarterKw(), dataset.laterLeads(), dataset.readings(), dataset.dailyTotals()));
        Weights<M> weights = fitted.weights();
        documents.put(WorkKeys.heldOut(job), new HeldOut(fitted.heldOutKw()));
        documents.put(ModelKeys.weights(job.plant(), job.model(), method.modelType()), weights);
        documents.put(ModelKeys.curves(job.plant(), job.model()), TrialCurves.of(trials));
        // The card comes last: a model without one does not exist yet.
        long iterations =
                trials.stream().mapToLong(judged -> judged.trial().iterations()).sum();
        double rows = Sample.mean(Column.of(trials, judged -> judged.trial().rows()));
        int[] layers = trials.isEmpty() ? new int[0] : trials.get(0).trial().layers();
        Explanation chosen = method.explain(weights.model())
                .with(weights.opinions().describe().stream().toList());
        ModelCard card = new ModelCard(
                job.model(),
                job.placedAt(),
                provenance,
                trials.size(),
                accepted,
                iterations,
                (int) Math.round(rows),
                layers,
                chosen,
                warnings);
        documents.put(ModelKeys.card(job.plant(), job.model()), card);
    }

    /** The incumbent forecasts the days of this history that it has not seen, and leaves the others missing. */
    public Evaluation evaluate(Job job, Function<Conditions, double[]> incumbentKw) {
        HeldOut heldOut = documents.get(WorkKeys.heldOut(job));
        Conditions history = lesson.history();
        double[] ours = heldOut.byLead().get(0);
        Optional<Contest> contest = Optional.ofNullable(job.incumbent())
                .flatMap(id -> Contest.of(id, history.timeline(), ours, incumbentKw.apply(history), history.powerKw()));
        return Evaluation.of(method, history, heldOut).with(contest.orElse(null));
    }
}
