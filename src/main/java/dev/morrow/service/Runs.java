package dev.morrow.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.store.CachingStore;
import dev.morrow.store.Digest;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Precedence;
import dev.morrow.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The record of a service's runs: why each was asked for, and how it ended. */
public final class Runs {
    /** The state machine's own time limit. A run that has not ended by then never will. */
    private static final Duration LONGEST = Duration.ofHours(6);

    /** Files that never stop changing still get a run this often. */
    private static final Duration LONGEST_BURST = Duration.ofMinutes(5);

    private static final Duration BURST_PAUSE = Duration.ofMinutes(1);

    /** For the rest of a batch of readings to arrive. */
    private static final Duration LEAST_DELAY = Duration.ofSeconds(3);

    private static final Duration LONGEST_DELAY = Duration.ofHours(1);

    private static final Pattern ID = Pattern.compile("\\d{8}T\\d{6}-[0-9a-f]{8}");
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    static final String THROWN = "a step kept failing";

    private final Documents documents;

    public enum Status {
        @JsonProperty("running")
        RUNNING,
        @JsonProperty("succeeded")
        SUCCEEDED,
        /** A file that the plant needs has not arrived yet. */
        @JsonProperty("waiting")
        WAITING,
        /** A later run does its work. */
        @JsonProperty("superseded")
        SUPERSEDED,
        @JsonProperty("failed")
        FAILED
    }

    /**
     * That a run was asked for.
     *
     * @param burst when the first was made of the requests that came close together; null in format 1
     * @param tries how many runs before it have tried the same
     * @param afterFailure whether one of those failed
     */
    record Request(
            String run,
            Instant requestedAt,
            String cause,
            boolean retrain,
            @Nullable Instant burst,
            int tries,
            boolean afterFailure) {
        Request inBurst(Instant began) {
            return new Request(run, requestedAt, cause, retrain, began, tries, afterFailure);
        }

        Request successor(String cause, boolean retrain, int tries, boolean afterFailure, Instant now) {
            return new Request(id("after " + run, now), now, cause, retrain, null, tries, afterFailure);
        }
    }

    /** @param by tells the request that planned it from others at the same moment */
    record Planned(Instant startsAt, String by) {}

    record Ending(
            Status status,
            @Nullable Instant endedAt,
            @Nullable String reason,
            @Nullable String model,
            List<Notice> notices) {
        boolean mayBeTriedAgain() {
            return status == Status.FAILED
                    && notices != null
                    && notices.stream().anyMatch(notice -> notice.kind() == NoticeKind.WEATHER_NOT_FETCHED);
        }
    }

    /**
     * A run as users see it.
     *
     * @param model the one it trained, if any
     */
    public record Run(
            String id,
            String cause,
            Instant requestedAt,
            Status status,
            @Nullable Instant endedAt,
            @Nullable String reason,
            @Nullable String model,
            List<Notice> notices) {
        public Run { // Formats 1 and 2 had none.
            notices = requireNonNullElse(notices, List.of());
        }

        /** One that has gone on for too long has failed. */
        Run seenAt(Instant now) {
            boolean lost =
                    status == Status.RUNNING && !requestedAt.plus(LONGEST).isAfter(now);
            String why = "it was stopped before it ended";
            return lost ? new Run(id, cause, requestedAt, Status.FAILED, null, why, null, notices) : this;
        }

        /** What a step threw may tell of the deployment, and is no business of a reader's. */
        public Run withoutRawCause() {
            return reason != null && reason.startsWith(THROWN)
                    ? new Run(
                            id, cause, requestedAt, status, endedAt, THROWN + "; the log has the cause", model, notices)
                    : this;
        }
    }

    public Runs(Store store) {
        this.documents = new Documents(store);
    }

    /**
     * Records a request for a run, and returns its first state. The same event again gives the same run.
     *
     * @param event tells this event from all others
     */
    public RunState request(
            String plant, String cause, String event, Instant happenedAt, boolean retrain, Instant now) {
        return record(plant, id(event, happenedAt), cause, retrain, now);
    }

    /**
     * Plans a run for readings that have arrived, unless one is waiting that will see them. Such runs start at least the
     * given time apart.
     */
    public Optional<RunState> planRefresh(String plant, Duration apart, Instant now) {
        String ours = UUID.randomUUID().toString();
        Instant soon = now.plus(LEAST_DELAY);
        Planned planned = documents.update(plannedKey(plant), stored -> {
            Optional<Planned> last =
                    stored.filter(plan -> !Precedence.isFromFuture(plan.startsAt, now.plus(LONGEST_DELAY)));
            Instant next = last.map(before -> before.startsAt.plus(apart))
                    .filter(soon::isBefore)
                    .orElse(soon);
            return last.filter(waiting -> waiting.startsAt.isAfter(now)).orElse(new Planned(next, ours));
        });
        int delay =
                (int) Math.ceil((double) Duration.between(now, planned.startsAt).toMillis() / 1000);
        RunState run = RunState.first(plant, id(ours, planned.startsAt), false, delay);
        return planned.by.equals(ours) ? Optional.of(run) : Optional.empty();
    }

    private static String id(String event, Instant happenedAt) {
        return STAMP.format(happenedAt) + "-" + Digest.of(event.getBytes(UTF_8)).substring(0, 8);
    }

    /** For a process that starts: a run that an earlier one planned will never come, so no reading may wait for it. */
    void dropPlan(String plant) {
        documents.store().delete(plannedKey(plant).path());
    }

    RunState record(String plant, String run, String cause, boolean retrain, Instant now) {
        return record(plant, new Request(run, now, cause, retrain, null, 0, false));
    }

    private RunState record(String plant, Request asked) {
        Instant now = asked.requestedAt;
        Documents cached = new Documents(new CachingStore(documents.store()));
        Instant burst = cached.findIntact(latestRequestKey(plant))
                .filter(last -> last.requestedAt.plus(BURST_PAUSE).isAfter(now)
                        && !Precedence.isFromFuture(last.requestedAt, now))
                .map(Request::burst)
                .filter(began -> began.plus(LONGEST_BURST).isAfter(now))
                .orElse(now);
        Request ours = cached.update(requestKey(plant, asked.run), earlier -> earlier.orElse(asked.inBurst(burst)));
        cached.update(
                latestRequestKey(plant),
                latest -> latest.filter(theirs -> Precedence.isNewer(theirs.requestedAt, ours.requestedAt, now))
                        .orElse(ours));
        return RunState.first(plant, asked.run, asked.retrain, 0);
    }

    /** A run asked for later sees all that this one would, so a burst of uploads costs one run. */
    boolean isSuperseded(RunState state) {
        Request ours = documents.get(requestKey(state.plant(), state.run()));
        Instant burstEnds = requireNonNullElse(ours.burst, ours.requestedAt).plus(LONGEST_BURST);
        return standIn(state)
                .filter(latest ->
                        latest.requestedAt.isAfter(ours.requestedAt) && latest.requestedAt.isBefore(burstEnds))
                .isPresent();
    }

    /** Whether a run that was asked for later will train too, if that is still due. */
    boolean isOvertaken(RunState state) {
        return standIn(state).isPresent();
    }

    /** The last request, if it is for another run, and neither was asked for as a retraining or a study. */
    private Optional<Request> standIn(RunState state) {
        return state.retrain()
                ? Optional.empty()
                : documents
                        .findIntact(latestRequestKey(state.plant()))
                        .filter(latest -> !latest.retrain && !latest.run.equals(state.run()));
    }

    /** A new run in the place of one that has not been carried out. */
    RunState requestInstead(String plant, Request before, Instant now) {
        return record(plant, before.successor(before.cause, before.retrain, before.tries, before.afterFailure, now));
    }

    /** Another try after a run that has ended so. It trains only if that is due. */
    RunState requestAgain(String plant, Request before, Status ended, Instant now) {
        boolean afterFailure = before.afterFailure || ended == Status.FAILED;
        return record(plant, before.successor("another try", false, before.tries + 1, afterFailure, now));
    }

    Optional<Request> requestOf(String plant, String run) {
        return documents.findIntact(requestKey(plant, run));
    }

    RunState end(RunState state, Status status, @Nullable String reason, List<Notice> notices, Instant now) {
        String model = state.round() == null ? null : state.round().job().model();
        documents.put(
                endingKey(state.plant(), state.run()),
                new Ending(status, now, reason, model, notices),
                Ending::mayBeTriedAgain);
        return state.then(status == Status.FAILED ? RunState.Next.FAILED : RunState.Next.DONE);
    }

    public Optional<Run> find(String plant, String id, Instant now) {
        if (!ID.matcher(id).matches()) {
            return Optional.empty();
        }
        return documents.find(requestKey(plant, id)).map(asked -> {
            Ending none = new Ending(Status.RUNNING, null, null, null, List.of());
            Ending end = documents.find(endingKey(plant, id)).orElse(none);
            Run run = new Run(
                    id, asked.cause, asked.requestedAt, end.status, end.endedAt, end.reason, end.model, end.notices);
            return run.seenAt(now);
        });
    }

    public boolean hasEnded(RunState state) {
        return documents.findIntact(endingKey(state.plant(), state.run())).isPresent();
    }

    /** Whether it has ended, and will not be tried again. One that is gone has moved with its plant to a new name. */
    boolean isOver(String plant, String run) {
        return requestOf(plant, run).isEmpty()
                || documents
                        .findIntact(endingKey(plant, run))
                        .filter(ending -> !ending.mayBeTriedAgain())
                        .isPresent();
    }

    /** The run that was asked for last. */
    public Optional<Run> latest(String plant, Instant now) {
        return documents.find(latestRequestKey(plant)).flatMap(latest -> find(plant, latest.run, now));
    }

    /** What was asked for of one plant on one day of UTC. */
    record Allowance(LocalDate day, int retrains, int studies) {}

    /** Counts a request to retrain or for a study, unless so many have been made today. */
    public boolean allow(String plant, boolean study, int most, Instant now) {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        boolean[] allowed = {false};
        documents.update(
                Key.of(folder(plant) + "allowance.json", "count of requests", Allowance.class, "Delete it"), before -> {
                    Allowance used =
                            before.filter(found -> found.day.equals(today)).orElse(new Allowance(today, 0, 0));
                    allowed[0] = (study ? used.studies : used.retrains) < most;
                    return allowed[0]
                            ? new Allowance(today, used.retrains + (study ? 0 : 1), used.studies + (study ? 1 : 0))
                            : used;
                });
        return allowed[0];
    }

    /** In a bucket, a lifecycle rule does this. */
    void forget(String plant, Instant before) {
        Store store = documents.store();
        store.folders(folder(plant)).stream()
                .filter(id -> id.compareTo(STAMP.format(before)) < 0)
                .filter(id -> !documents.isFormat1(requestKey(plant, id).path()))
                .forEach(id -> store.deleteBelow(folder(plant) + id + "/"));
    }

    /** Newest first. A damaged one is passed over, and so is one that a wrong clock dated later than now. */
    public List<Run> recent(String plant, int most, Instant now) {
        String future = STAMP.format(now.plus(LONGEST_DELAY));
        return documents.store().folders(folder(plant)).stream()
                .filter(id -> id.compareTo(future) < 0)
                .sorted(Comparator.reverseOrder())
                .limit(most)
                .flatMap(id -> Documents.unlessDamaged(() -> find(plant, id, now)).stream())
                .sorted(Comparator.comparing(Run::requestedAt).reversed())
                .toList();
    }

    private static String folder(String plant) {
        return "runs/" + plant + "/";
    }

    private static Key<Request> requestKey(String plant, String run) {
        return Key.of(folder(plant) + run + "/request.json", "run request", Request.class, "Delete its folder");
    }

    private static Key<Ending> endingKey(String plant, String run) {
        return Key.of(folder(plant) + run + "/ending.json", "run result", Ending.class, "Delete its folder");
    }

    private static Key<Request> latestRequestKey(String plant) {
        return Key.of(folder(plant) + "latest.json", "run pointer", Request.class, "Start a run, which replaces it");
    }

    private static Key<Planned> plannedKey(String plant) {
        return Key.of(folder(plant) + "refresh.json", "plan for a run", Planned.class, "Delete it");
    }
}
