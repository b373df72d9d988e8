package dev.morrow.plant;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something that Morrow has to say. Code looks at its kind, and never at its sentence.
 *
 * @param id the same for as long as its cause lasts, though its sentence may move on
 * @param since where the cause has no start of its own, null until a run or a command has {@link #dated} it
 * @param until null while its end is unknown
 */
public record Notice(
        String id,
        NoticeKind kind,
        NoticeKind.Severity severity,
        @Nullable Instant since,
        @Nullable Instant until,
        String text) {

    /** Formats 1 and 2 stored only the sentence. Of those, the alerts must stay alerts until a run replaces them. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Notice ofStoredSentence(String text) {
        return Stream.of(
                        Map.entry("the plant is off.*", NoticeKind.PLANT_OFF),
                        Map.entry("since about .*; the forecast follows that.*", NoticeKind.LEVEL_CHANGED),
                        Map.entry("the plant has been weak.*", NoticeKind.WEAK_SPELL),
                        Map.entry("the plant has run below its band.*", NoticeKind.BELOW_BAND),
                        Map.entry("over the last week, forecasts were worse.*", NoticeKind.WORSE_THAN_PERSISTENCE))
                .filter(known -> text.matches(known.getKey()))
                .map(known -> known.getValue().of(text))
                .findFirst()
                .orElseGet(() -> NoticeKind.OTHER.of(text, text));
    }

    /** The same of one file or plant among several, with some words before its sentence. */
    public Notice about(Object subject, String prefix) {
        String own = kind.key() + "-" + HexFormat.of().toHexDigits((id + " " + subject).hashCode());
        return new Notice(own, kind, severity, since, until, prefix + text);
    }

    public Notice saying(String other) {
        return new Notice(id, kind, severity, since, until, other);
    }

    public Notice during(Instant start, @Nullable Instant end) {
        return new Notice(id, kind, severity, start, end, text);
    }

    public Notice from(LocalDate day, ZoneId zone) {
        return during(day.atStartOfDay(zone).toInstant(), null);
    }

    /** From one of the timeline's days up to another. */
    public Notice on(Timeline days, int fromDay, int toDay) {
        return during(days.instant(fromDay), days.instant(toDay));
    }

    /** One that has an end is about some days alone. */
    public boolean concerns(Timeline days) {
        return since == null
                || until == null
                || (since.isBefore(days.instant(days.days())) && until.isAfter(days.instant(0)));
    }

    public static List<Notice> alerts(List<Notice> notices) {
        return notices.stream()
                .filter(notice -> notice.severity == NoticeKind.Severity.ALERT)
                .toList();
    }

    public static List<String> texts(List<Notice> notices) {
        return notices.stream().map(Notice::text).toList();
    }

    /** In order, and of those that have the same id or sentence, the first. */
    public static List<Notice> merged(List<List<Notice>> lists) {
        Set<String> seen = new HashSet<>();
        return lists.stream()
                .flatMap(List::stream)
                .filter(notice -> seen.add(notice.id) && seen.add(notice.text))
                .toList();
    }

    /** Each that has no start of its own began when the earlier notice with its id did, or else now. */
    public static List<Notice> dated(List<Notice> notices, List<Notice> earlier, Instant now) {
        Map<String, Instant> starts = new HashMap<>();
        Stream.concat(earlier.stream().filter(one -> one.since == null || !one.since.isAfter(now)), notices.stream())
                .forEach(one -> starts.compute(one.id, (id, before) -> one.since == null ? before : one.since));
        return notices.stream()
                .map(one -> one.during(starts.getOrDefault(one.id, now), one.until))
                .toList();
    }
}
