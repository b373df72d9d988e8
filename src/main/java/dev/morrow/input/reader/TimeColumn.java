package dev.morrow.input.reader;

import dev.morrow.input.reader.ReadOptions.DateOrder;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Spelling;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Turns a column of stamps into instants, once the whole column can show its date order and its clock changes. */
final class TimeColumn {
    /** Marks a row whose local time never happened. */
    static final long NEVER = Long.MIN_VALUE;

    private static final int DAY = 86_400;

    private final Layout layout;
    private final ReadOptions options;
    private final int[] lines;
    private final Consumer<Notice> notes;

    TimeColumn(Layout layout, ReadOptions options, int[] lines, Consumer<Notice> notes) {
        this.layout = layout;
        this.options = options;
        this.lines = lines;
        this.notes = notes;
    }

    /** Whether the times are read in the zone that the user gave, since the file names none. */
    static boolean assumesZone(Layout layout) {
        return layout.time().zone().isEmpty()
                && layout.rows().zone(null).isEmpty()
                && !layout.facts().containsKey("utc_offset_seconds")
                && layout.sample().stream()
                        .mapToLong(layout.time()::parse)
                        .filter(stamp -> stamp != Stamp.INVALID)
                        .allMatch(stamp -> Stamp.offset(stamp) == Stamp.NO_OFFSET);
    }

    /** Overwrites each stamp with its epoch second. */
    void resolve(long[] stamps) {
        DateOrder order = order(stamps);
        BitSet local = new BitSet();
        for (int row = 0; row < stamps.length; row++) {
            int day = Stamp.epochDay(stamps[row], order);
            if (day < 0) {
                String cause = "there is no such date when it is read as " + Spelling.name(order);
                String other = options.setting("date_order", order == DateOrder.DMY ? "mdy" : "dmy");
                throw BadInputException.at(
                        layout.file().name(), lines[row], cause, "Correct it, or give the order with " + other);
            }
            int offset = Stamp.offset(stamps[row]);
            local.set(row, offset == Stamp.NO_OFFSET);
            stamps[row] =
                    (long) day * DAY + Stamp.secondOfDay(stamps[row]) - (offset == Stamp.NO_OFFSET ? 0 : offset * 60L);
        }
        closeDays(stamps);
        if (!local.isEmpty()) {
            localise(stamps, local, zone(local.nextSetBit(0)).getRules());
        }
    }

    /** Some portals end a day with 00:00 under that same day's date. */
    private static void closeDays(long[] times) {
        for (int row = 2; row < times.length; row++) {
            long step = times[row - 1] - times[row - 2];
            boolean closes =
                    times[row] % DAY == 0 && step > 0 && step <= 3600 && times[row] + DAY - times[row - 1] == step;
            if (closes && (row + 1 == times.length || times[row + 1] > times[row] + DAY)) {
                times[row] += DAY;
            }
        }
    }

    /** What the file says of itself comes before what the user says of files that are silent. */
    private ZoneId zone(int firstLocalRow) {
        String offset = layout.facts().getOrDefault("utc_offset_seconds", "");
        if (offset.matches("-?[0-5]?\\d{1,4}")) {
            return ZoneOffset.ofTotalSeconds(Integer.parseInt(offset));
        }
        String cause = "the times do not say their zone";
        return layout.time()
                .zone()
                .or(() -> layout.rows().zone(options.zone()))
                .orElseThrow(() -> OpenQuestions.ask(
                        place(firstLocalRow),
                        cause,
                        options,
                        "timezone",
                        likelyZone(),
                        ", or whichever it is",
                        Stream.of("UTC")));
    }

    private static String likelyZone() {
        String own = ZoneId.systemDefault().getId();
        return own.contains("/") && !own.startsWith("Etc/") ? own : "Europe/Rome";
    }

    private String place(int row) {
        return layout.file().name() + ", line " + lines[row];
    }

    private DateOrder order(long[] stamps) {
        if (options.dateOrder() != null) {
            return options.dateOrder();
        }
        int open = 0;
        while (open < stamps.length && Stamp.form(stamps[open]) == Stamp.Form.KNOWN) {
            open++;
        }
        String heading = Heading.plain(String.join("", layout.time().heading().parts()));
        if (open == stamps.length || heading.contains("ddmmyy")) {
            return DateOrder.DMY;
        }
        List<Attempt> attempts = Arrays.stream(DateOrder.values())
                .map(order -> Attempt.of(order, stamps))
                .sorted(Comparator.comparingInt(Attempt::impossible).thenComparingInt(Attempt::span))
                .toList();
        List<Attempt> possible = attempts.stream()
                .filter(attempt -> attempt.impossible == attempts.get(0).impossible)
                .toList();
        Predicate<DateOrder> allowed = order -> possible.stream().anyMatch(attempt -> attempt.order == order);
        if (heading.contains("mmddyy") && !heading.contains("yymmdd")) {
            return DateOrder.MDY;
        }
        if (Stamp.form(stamps[open]) == Stamp.Form.DOTTED && allowed.test(DateOrder.DMY)) {
            return DateOrder.DMY;
        }
        Attempt best = possible.get(0);
        if (possible.stream().allMatch(attempt -> attempt.first == best.first && attempt.span == best.span)
                || best.impossible > 0) {
            return best.order;
        }
        if (best.span > 0 && 5 * best.span < possible.get(1).span) {
            notes.accept(NoticeKind.INPUT_DOUBTFUL.of(
                    "dates",
                    "dates were read as " + Spelling.name(best.order)
                            + ", the only order in which the days follow each other; else give "
                            + options.setting("date_order", Spelling.name(possible.get(1).order))));
            return best.order;
        }
        String cause = "the dates could have the day or the month first";
        String other = ", or " + Spelling.name(possible.get(1).order);
        throw OpenQuestions.ask(
                place(open),
                cause,
                options,
                "date_order",
                Spelling.name(best.order),
                other,
                possible.stream().map(one -> Spelling.name(one.order)));
    }

    private record Attempt(DateOrder order, int impossible, int first, int span) {
        static Attempt of(DateOrder order, long[] stamps) {
            int impossible = 0, first = Integer.MAX_VALUE, last = 0;
            for (long stamp : stamps) {
                int day = Stamp.epochDay(stamp, order);
                impossible += day < 0 ? 1 : 0;
                first = day < 0 ? first : Math.min(first, day);
                last = Math.max(last, day);
            }
            return new Attempt(order, impossible, first, Math.max(0, last - first));
        }
    }

    private void localise(long[] times, BitSet local, ZoneRules rules) {
        boolean newestFirst = times[0] > times[times.length - 1];
        Map<ZoneOffsetTransition, List<Integer>> repeated = new HashMap<>();
        for (int i = 0; i < times.length; i++) {
            int row = newestFirst ? times.length - 1 - i : i;
            if (!local.get(row)) {
                continue;
            }
            LocalDateTime time = LocalDateTime.ofEpochSecond(times[row], 0, ZoneOffset.UTC);
            ZoneOffsetTransition change = rules.getTransition(time);
            if (change == null) {
                times[row] -= rules.getOffset(time).getTotalSeconds();
            } else if (change.isGap()) {
                times[row] = NEVER;
            } else {
                repeated.computeIfAbsent(change, unused -> new ArrayList<>()).add(row);
            }
        }
        repeated.forEach((change, rows) -> untangle(times, rows, change));
    }

    /** In the hour that happens twice, a time's second appearance is the later one; so is all after a step back. */
    private static void untangle(long[] times, List<Integer> rows, ZoneOffsetTransition change) {
        Map<Long, Integer> total = new HashMap<>();
        rows.forEach(row -> total.merge(times[row], 1, Integer::sum));
        Map<Long, Integer> seen = new HashMap<>();
        long previous = Long.MIN_VALUE;
        boolean wentBack = false;
        for (int row : rows) {
            wentBack |= times[row] < previous;
            previous = times[row];
            int count = total.getOrDefault(previous, 1);
            boolean later = count == 1 ? wentBack : seen.merge(previous, 1, Integer::sum) > (count + 1) / 2;
            times[row] -= (later ? change.getOffsetAfter() : change.getOffsetBefore()).getTotalSeconds();
        }
    }
}
