package dev.morrow.service;

import static java.util.Objects.requireNonNull;

import dev.morrow.store.Digest;
import dev.morrow.store.Documents;
import dev.morrow.store.Json;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The totals that have been put away for good, in a document for each day. */
record FrozenTotals(Documents documents) {
    private static final String FOLDER = "totals/";
    private static final Pattern DAY = Pattern.compile(".*/(\\d{4}-\\d\\d-\\d\\d)\\.json");

    /** @param total null once it has been reopened */
    record Frozen(GateTotals.Scope scope, @Nullable GateTotal total) {}

    FrozenTotals(Store store) {
        this(new Documents(store));
    }

    /** Refuses a damaged one. */
    Optional<GateTotal> find(GateTotals.Scope scope, LocalDate day) {
        return documents.find(key(scope, day)).map(Frozen::total);
    }

    /** Returns the one that is kept, which is another's if that came first. */
    GateTotal keep(GateTotals.Scope scope, LocalDate day, GateTotal total) {
        return requireNonNull(documents.amend(
                        key(scope, day),
                        before -> before.filter(found -> found.total != null).orElse(new Frozen(scope, total)))
                .total);
    }

    /** Takes back those whose gate is yet to come, once a run has found that the clock was ahead. */
    void reopen(Instant now) {
        each(LocalDate.ofInstant(now, ZoneOffset.MIN), (day, found) -> {
            if (found.total != null && found.total.gate().isAfter(now)) {
                documents.update(key(found.scope, day), unused -> new Frozen(found.scope, null));
            }
        });
    }

    /** The answers keep the old name. But whose readings count, and who may see them, goes by the new one. */
    void rename(String from, String to) {
        each(LocalDate.MIN, (day, found) -> {
            if (found.total != null
                    && (found.scope.only().contains(from) || found.total.named().anyMatch(from::equals))) {
                GateTotals.Scope scope = new GateTotals.Scope(
                        found.scope.group(),
                        found.scope.only().stream()
                                .map(plant -> plant.equals(from) ? to : plant)
                                .toList());
                Frozen moved = new Frozen(scope, found.total.rename(from, to));
                documents.amend(key(scope, day), unused -> moved);
                if (!scope.equals(found.scope)) {
                    documents.store().delete(key(found.scope, day).path());
                }
            }
        });
    }

    private void each(LocalDate first, BiConsumer<LocalDate, Frozen> work) {
        for (String path : documents.store().list(FOLDER)) {
            Matcher day = DAY.matcher(path);
            if (day.matches() && !LocalDate.parse(day.group(1)).isBefore(first)) {
                documents.findIntact(key(path)).ifPresent(found -> work.accept(LocalDate.parse(day.group(1)), found));
            }
        }
    }

    private static Key<Frozen> key(GateTotals.Scope scope, LocalDate day) {
        return key(FOLDER + (scope.group() == null ? "all" : "groups/" + scope.group()) + "/"
                + (scope.only().isEmpty()
                        ? ""
                        : Digest.brief(Json.bytes(List.copyOf(new TreeSet<>(scope.only())))) + "/")
                + day + ".json");
    }

    private static Key<Frozen> key(String path) {
        return Key.of(
                path,
                "total at the gate",
                Frozen.class,
                "Restore it from a backup; or delete it, and it is added up again from the plants that there now are");
    }
}
