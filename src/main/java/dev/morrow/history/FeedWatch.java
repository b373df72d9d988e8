package dev.morrow.history;

import dev.morrow.input.PlantData;
import dev.morrow.input.PowerSummary;
import dev.morrow.input.reader.Feed;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Step;
import dev.morrow.solar.Sun;
import dev.morrow.stats.Sample;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Judges the silence of pushed and pulled readings by their own rhythm, for the plant and for each of its devices. */
public final class FeedWatch {
    /** An export that is made daily, or that skips a weekend, is not late yet. */
    public static final Duration LONGEST_SILENCE = Duration.ofHours(84);

    private static final int HOUR = 3600;
    private static final int RHYTHM_DAYS = 8;

    /** A device that has been silent for so long is taken to be gone for good. */
    private static final Duration DEVICE_MISSED = Duration.ofDays(30);

    private final Plant plant;
    private final List<Day> days;
    private final boolean filesAreNewer;

    private record Day(PowerSummary power, Feed feed) {
        /** From the end of its readings to the last time that any arrived. */
        OptionalLong delay() {
            return feed.arrivals().stream()
                    .mapToLong(second -> Math.max(0, second - power.until().getEpochSecond()))
                    .max();
        }

        int devices() {
            return feed.devicesAtOnce();
        }
    }

    FeedWatch(Plant plant, List<PowerSummary> inputs, Instant now) {
        this.plant = plant;
        List<PowerSummary> begun = inputs.stream()
                .filter(input -> input.from().isBefore(now))
                .sorted(Comparator.comparing(PowerSummary::until))
                .toList();
        days = begun.stream()
                .flatMap(input -> Stream.ofNullable(input.feed()).map(feed -> new Day(input, feed)))
                .toList();
        filesAreNewer = begun.isEmpty() || begun.get(begun.size() - 1).feed() == null;
    }

    /** How much daylight may pass after the last reading before the next is late. Empty where nothing shows a rhythm. */
    Optional<Duration> patience() {
        List<Day> recent = days.subList(Math.max(0, days.size() - RHYTHM_DAYS), days.size());
        long[] hours = recent.stream()
                .flatMap(day -> day.feed.arrivals().stream())
                .mapToLong(second -> second / HOUR)
                .distinct()
                .sorted()
                .toArray();
        if (filesAreNewer || hours.length == 0) {
            return Optional.empty();
        }
        Day last = days.get(days.size() - 1);
        double apart = hours.length == 1
                ? 1
                : Sample.quantile(Column.of(hours.length - 1, i -> (double) (hours[i + 1] - hours[i])), 0.5);
        // A portal may hand its readings on every hour, and a day late.
        long delay = hours.length == 1
                ? 0
                : recent.stream()
                        .flatMapToLong(day -> day.delay().stream())
                        .min()
                        .orElse(0);
        return Optional.of(
                Duration.ofSeconds(HOUR + delay + 2 * Math.max(Math.round(apart * HOUR), last.power.stepSeconds())));
    }

    /** When the reading that follows the last of these is overdue. */
    public static Optional<Instant> lateAt(PlantData data) {
        Duration patience = data.feedPatience();
        return data.power()
                .knownUntil()
                .map(last -> patience == null ? last.plus(LONGEST_SILENCE) : lateAt(data.plant(), last, patience));
    }

    /** When a silence from that instant on has lasted too long. Many loggers sleep at night, so only daylight counts. */
    private static Instant lateAt(Plant plant, Instant from, Duration patience) {
        long second = from.getEpochSecond(),
                end = from.plus(LONGEST_SILENCE).getEpochSecond(),
                step = Step.HALF.seconds();
        for (long left = patience.toSeconds(); left > 0 && second < end; second += step) {
            left -= Sun.isWellUp(second, plant.latitude(), plant.longitude()) ? step : 0;
        }
        return Instant.ofEpochSecond(second);
    }

    /** Of each day that has fewer devices than one of the month before it. */
    List<Notice> incompleteDays() {
        List<Notice> notices = new ArrayList<>();
        for (int index = 0; index < days.size() - 1; index++) {
            Day day = days.get(index);
            if (day.devices() > 0 && fullest(index).devices() > day.devices()) {
                LocalDate date = LocalDate.ofInstant(day.power.until().minusSeconds(HOUR), plant.timezone());
                notices.add(NoticeKind.ENERGY_UNCERTAIN
                        .of("devices", "the readings sent for " + date + " lack a device, so the sum is of the others")
                        .during(day.power.from(), day.power.until()));
            }
        }
        return notices;
    }

    /** Of that day and the month before, the last that has the most devices. */
    private Day fullest(int index) {
        Day fullest = days.get(index);
        Instant since = fullest.power.until().minus(DEVICE_MISSED);
        for (int earlier = index - 1;
                earlier >= 0 && days.get(earlier).power.until().isAfter(since);
                earlier--) {
            fullest = days.get(earlier).devices() > fullest.devices() ? days.get(earlier) : fullest;
        }
        return fullest;
    }

    /** Those that have stopped while another goes on, unless as many new ones have taken their place. */
    List<Notice> silentDevices() {
        if (filesAreNewer || days.get(days.size() - 1).devices() == 0) {
            return List.of();
        }
        Instant newest = days.get(days.size() - 1).power.until();
        Map<String, Long> last = new TreeMap<>(fullest(days.size() - 1).feed.lastByDevice());
        days.forEach(day -> last.replaceAll(
                (device, second) -> Math.max(second, day.feed.lastByDevice().getOrDefault(device, second))));
        Duration patience = patience().orElse(LONGEST_SILENCE);
        List<Notice> notices = new ArrayList<>();
        Set<String> silent = new HashSet<>();
        last.forEach((device, second) -> {
            Instant since = Instant.ofEpochSecond(second);
            if (since.plus(patience).isBefore(newest)
                    && lateAt(plant, since, patience).isBefore(newest)) {
                String text = "the device " + BadInputException.quote(device) + " has sent nothing since "
                        + LocalDate.ofInstant(since, plant.timezone())
                        + ", so the plant's power is that of the others; check its logger";
                silent.add(device);
                notices.add(NoticeKind.DEVICE_SILENT.of(device, text).during(since, null));
            }
        });
        long sending = days.get(days.size() - 1).feed.lastByDevice().keySet().stream()
                .filter(device -> !silent.contains(device))
                .count();
        return sending < fullest(days.size() - 1).devices() ? notices : List.of();
    }
}
