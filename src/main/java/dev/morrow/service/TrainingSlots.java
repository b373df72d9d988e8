package dev.morrow.service;

import static java.util.Objects.requireNonNull;

import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Precedence;
import dev.morrow.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Bounds how many runs train at once, where they are not all in one process. */
public record TrainingSlots(Store store, int count) {
    /** After so long a run no longer counts, so that neither a study nor a run that was killed holds all others up. */
    private static final Duration LEASE = Duration.ofMinutes(30);

    /** A new run then takes over, with newer data, before this one could be taken for lost. */
    private static final Duration LONGEST_WAIT = Duration.ofHours(4);

    private static final int LEAST_PAUSE_SECONDS = 15, MOST_PAUSE_SECONDS = 450;
    private static final Key<Taken> KEY = Key.of("runs/training.json", "list of trainings", Taken.class, "Delete it");

    record Taken(List<Slot> slots) {}

    record Slot(String plant, String run, Instant since) {
        boolean isOf(RunState state) {
            return plant.equals(state.plant()) && run.equals(state.run());
        }
    }

    /** A run that is about to train goes on, or gets a delay after which it asks again, or gives way to a later run of its plant. */
    public RunState admit(RunState state, Instant now) {
        if (state.next() != RunState.Next.TRAIN) {
            return state;
        }
        Runs runs = new Runs(store);
        Duration waited = Duration.between(requireNonNull(state.round()).job().placedAt(), now);
        boolean overtaken = state.delaySeconds() > 0 && runs.isOvertaken(state);
        if (overtaken || waited.compareTo(LONGEST_WAIT) > 0) {
            RunState ended = runs.end(state, Runs.Status.SUPERSEDED, null, List.of(), now);
            return runs.requestOf(state.plant(), state.run())
                    .filter(asked -> !overtaken)
                    .map(asked -> runs.requestInstead(state.plant(), asked, now).apart(state.apart()))
                    .orElse(ended);
        }
        Taken taken = new Documents(store).update(KEY, before -> {
            List<Slot> slots = new ArrayList<>(before.map(Taken::slots).orElse(List.of()));
            slots.removeIf(slot -> !Precedence.isWithin(LEASE, slot.since, now) || runs.isOver(slot.plant, slot.run));
            if (slots.size() < count && slots.stream().noneMatch(slot -> slot.isOf(state))) {
                slots.add(new Slot(state.plant(), state.run(), now));
            }
            return new Taken(slots);
        });
        return state.after(taken.slots.stream().anyMatch(slot -> slot.isOf(state)) ? 0 : pauseSeconds(waited));
    }

    /** Those that have waited long ask rarely, or thousands would keep the queue busy. By chance, or they would all ask at once. */
    private static int pauseSeconds(Duration waited) {
        long usual = Math.max(LEAST_PAUSE_SECONDS, Math.min(MOST_PAUSE_SECONDS, waited.toSeconds() / 8));
        return 1 + ThreadLocalRandom.current().nextInt(2 * (int) usual);
    }
}
