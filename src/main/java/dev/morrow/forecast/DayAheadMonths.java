package dev.morrow.forecast;

import static java.util.Objects.requireNonNull;

import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plant's day-ahead forecasts, put away for good in a document for each month. */
record DayAheadMonths(Documents documents, String plant) {
    private static final Pattern MONTH = Pattern.compile(".*/(\\d{4}-\\d\\d)\\.json");
    private static final Duration LOSS_TOLD = Duration.ofDays(1);

    /** @param loss null unless it was begun again after it was damaged */
    record Month(
            SortedMap<LocalDate, IssuedForecast> days,
            @Nullable Loss loss) {
        static final Month EMPTY = new Month(new TreeMap<>(), null);

        Month changed(Consumer<SortedMap<LocalDate, IssuedForecast>> change) {
            SortedMap<LocalDate, IssuedForecast> copy = new TreeMap<>(days);
            change.accept(copy);
            return new Month(copy, loss);
        }

        /** A loss that was found by a fast clock is told of from now. */
        Month foundBy(Instant now) {
            return loss != null && loss.foundAt.isAfter(now) ? new Month(days, new Loss(loss.end, now)) : this;
        }

        /** Of two for one day, one that stood at the gate comes first, and then its own. */
        Month and(Month other) {
            return new Month(days, loss == null ? other.loss : loss)
                    .changed(kept -> other.days.forEach((day, forecast) ->
                            kept.merge(day, forecast, (own, theirs) -> isLate(own) && !isLate(theirs) ? theirs : own)));
        }
    }

    /** The days before {@code end} are in the damaged copy. */
    record Loss(LocalDate end, Instant foundAt) {}

    /** A day that has one keeps it. */
    void settle(Map<LocalDate, IssuedForecast> days, Instant now) {
        days.keySet().stream().collect(Collectors.groupingBy(YearMonth::from)).forEach((month, dates) -> {
            Month empty = documents.isDamaged(key(month))
                    ? new Month(new TreeMap<>(), new Loss(Collections.min(dates), now))
                    : Month.EMPTY;
            documents.amend(
                    key(month),
                    before -> before.orElse(empty)
                            .changed(kept ->
                                    dates.forEach(date -> kept.putIfAbsent(date, requireNonNull(days.get(date))))));
        });
    }

    /** Takes out those whose gate is yet to come, which only a wrong clock can have put away, and dates from now a loss that it found. */
    void reopen(Instant now) {
        Consumer<SortedMap<LocalDate, IssuedForecast>> early = days ->
                days.entrySet().removeIf(day -> day.getValue().due(day.getKey()).isAfter(now));
        months().filter(month -> !month.isBefore(
                                YearMonth.from(now.atZone(ZoneOffset.MIN)).minusMonths(1))
                        && documents.hasIntact(key(month)))
                .forEach(month -> documents.amend(
                        key(month),
                        before -> before.orElse(Month.EMPTY).changed(early).foundBy(now)));
    }

    /** Takes over the other's. Says whether all of them could be read. */
    boolean adopt(DayAheadMonths other) {
        other.months()
                .forEach(month -> other.documents
                        .findIntact(key(month))
                        .ifPresent(theirs -> documents.amend(
                                key(month), before -> before.map(theirs::and).orElse(theirs))));
        return other.months().allMatch(month -> other.documents.hasIntact(key(month)));
    }

    private static boolean isLate(IssuedForecast forecast) {
        return forecast.forecast().warnings().stream().anyMatch(notice -> notice.kind() == NoticeKind.MADE_AFTER_GATE);
    }

    /** Of every month that has any of the days from one up to another. Damaged ones are passed over. */
    SortedMap<LocalDate, IssuedForecast> around(LocalDate first, LocalDate end) {
        SortedMap<LocalDate, IssuedForecast> days = new TreeMap<>();
        months(first, end)
                .forEach(month -> documents.findIntact(key(month)).ifPresent(found -> days.putAll(found.days)));
        return days;
    }

    /** What to say if that day's forecast may have been in a damaged document. */
    Optional<String> loss(LocalDate day) {
        return damage(YearMonth.from(day), loss -> day.isBefore(loss.end));
    }

    /** While a month is damaged, and for a day after it has been begun again. */
    List<Notice> damage(LocalDate first, LocalDate end, Instant now) {
        return months(first, end)
                .flatMap(month -> damage(month, loss -> now.isBefore(loss.foundAt.plus(LOSS_TOLD)))
                        .map(text -> NoticeKind.STORE_DAMAGED.of(month, text))
                        .stream())
                .toList();
    }

    /** The same document without its days, which are slow to read. */
    record Head(@Nullable Loss loss) {}

    private Optional<String> damage(YearMonth month, Predicate<Loss> told) {
        if (documents.isDamaged(key(month))) {
            return Optional.of(damaged(month));
        }
        Key<Month> whole = key(month);
        return documents
                .findIntact(Key.of(whole.path(), whole.kind(), Head.class, whole.remedy()))
                .map(Head::loss)
                .filter(told)
                .map(loss -> setAside(month, loss));
    }

    private String damaged(YearMonth month) {
        return "the day-ahead forecasts of " + month + " are damaged in "
                + documents.store().locate(key(month).path()) + "; restore that from a backup, or delete it";
    }

    private String setAside(YearMonth month, Loss loss) {
        return "the day-ahead forecasts of " + month + " before " + loss.end
                + " were damaged, and are set aside beside "
                + documents.store().locate(key(month).path()) + "; look for them in a backup";
    }

    private Stream<YearMonth> months() {
        return documents.store().list(folder(plant)).stream()
                .map(MONTH::matcher)
                .filter(Matcher::matches)
                .map(name -> YearMonth.parse(name.group(1)));
    }

    private static Stream<YearMonth> months(LocalDate first, LocalDate end) {
        return Stream.iterate(
                YearMonth.from(first), month -> month.atDay(1).isBefore(end), month -> month.plusMonths(1));
    }

    static String folder(String plant) {
        return ForecastStore.folder(plant) + "day-ahead/";
    }

    private Key<Month> key(YearMonth month) {
        return Key.of(folder(plant) + month + ".json", "month of forecasts", Month.class, "Restore it from a backup");
    }
}
