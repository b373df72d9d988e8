package dev.morrow.train;

import dev.morrow.evaluate.HeldOut;
import dev.morrow.method.Trial;
import dev.morrow.method.Verdict;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import java.time.Duration;

/** Where a run keeps its data set and trials. All of it can be made again, and no model needs it. */
public final class WorkKeys {
    private static final String RETRAIN = "Delete its folder, and run `morrow train`";

    private WorkKeys() {}

    public static String work(Job job) {
        return "work/" + job.plant() + "/" + job.model() + "/";
    }

    public static Key<Dataset> dataset(Job job) {
        return Key.of(work(job) + "dataset.json", "data set", Dataset.class, RETRAIN);
    }

    static <F> Key<Trial<F>> trial(Job job, int index, Class<F> fit) {
        return Key.of(work(job) + "trial-" + index + ".json", "trial", Trial.class, fit, RETRAIN);
    }

    static Key<Verdict> verdict(Job job, int index) {
        return Key.of(work(job) + "verdict-" + index + ".json", "verdict", Verdict.class, RETRAIN);
    }

    static Key<HeldOut> heldOut(Job job) {
        return Key.of(work(job) + "held-out.json", "held out forecast", HeldOut.class, RETRAIN);
    }

    /** Removes a finished run's work, and that of runs which were abandoned a week ago. In a bucket, a lifecycle rule does this. */
    public static void discard(Documents documents, Job job) {
        Store store = documents.store();
        store.deleteBelow(work(job));
        store.listing("work/" + job.plant() + "/").stream()
                .filter(left -> left.savedAt().plus(Duration.ofDays(7)).isBefore(job.placedAt())
                        && !documents.isFormat1(left.key()))
                .forEach(left -> store.delete(left.key()));
    }
}
