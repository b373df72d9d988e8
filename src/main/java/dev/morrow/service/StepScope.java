package dev.morrow.service;

import static java.util.Objects.requireNonNull;

import dev.morrow.input.openmeteo.Outage;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.store.CachingStore;
import dev.morrow.store.Documents;
import dev.morrow.store.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One step of a run at work. It reads each document once, and collects what is new for the plant's summary. */
final class StepScope {
    final RunState state;
    final Instant now;
    final Store store;
    final Runs runs;
    private final List<UnaryOperator<PlantSummary>> news = new ArrayList<>();

    StepScope(Store store, RunState state, Instant now) {
        this.state = state;
        this.now = now;
        this.store = new CachingStore(store);
        this.runs = new Runs(this.store);
    }

    void note(UnaryOperator<PlantSummary> change) {
        news.add(change);
    }

    RunState succeed(List<Notice> remarks, Instant at) {
        String reason = remarks.isEmpty() ? null : String.join("; ", Notice.texts(remarks));
        return end(Runs.Status.SUCCEEDED, reason, Notice.dated(remarks, List.of(), at), at);
    }

    RunState end(Runs.Status status, @Nullable String reason, Instant at) {
        return end(status, reason, List.of(), at);
    }

    /** It has failed for now, and is tried again unless a later run will do that. */
    RunState failFor(Outage outage, Instant at) {
        String reason = requireNonNull(outage.getMessage());
        RunState failed = end(
                Runs.Status.FAILED,
                reason,
                Notice.dated(List.of(NoticeKind.WEATHER_NOT_FETCHED.of("outage", reason)), List.of(), at),
                at);
        boolean last = runs.latest(state.plant(), at)
                .filter(run -> run.id().equals(state.run()))
                .isPresent();
        return state.again().filter(any -> last && outage.mayPass()).orElse(failed);
    }

    private RunState end(Runs.Status status, @Nullable String reason, List<Notice> remarks, Instant at) {
        RunState ended = runs.end(state, status, reason, remarks, at);
        if (status != Runs.Status.SUPERSEDED) {
            summarise();
        }
        return ended;
    }

    void summarise() {
        runs.find(state.plant(), state.run(), now).ifPresent(run -> note(summary -> summary.with(run, now)));
        new Documents(store).update(PlantSummary.key(state.plant()), before -> {
            PlantSummary summary = before.orElse(PlantSummary.empty(state.plant()));
            for (UnaryOperator<PlantSummary> change : news) {
                summary = change.apply(summary);
            }
            return summary;
        });
    }
}
