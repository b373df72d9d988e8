package dev.morrow.history;

import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.plant.Column;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which days of a history have power and weather, and a checksum of each day's data. So whether the history that a model
 * learned from has changed is known without loading it.
 */
public record DayIndex(SortedMap<YearMonth, Month> months) {
    /**
     * One month.
     *
     * @param powerDays a bit for each day that has power, the first day lowest; likewise weatherDays
     * @param checksums 0 for a day without data
     */
    public record Month(int powerDays, int weatherDays, long[] checksums) {}

    static DayIndex of(PlantData data, Settings settings) {
        ZoneId zone = data.plant().timezone();
        Optional<LocalDate> firstWeather = data.weather().coverage().firstDay(zone);
        List<YearMonth> ends = Stream.of(data.firstPowerDay(), data.lastPowerDay(), firstWeather, data.lastWeatherDay())
                .flatMap(Optional::stream)
                .map(YearMonth::from)
                .toList();
        return ends.isEmpty()
                ? new DayIndex(new TreeMap<>())
                : of(data, settings, Collections.min(ends), Collections.max(ends));
    }

    static DayIndex of(PlantData data, Settings settings, YearMonth first, YearMonth last) {
        LocalDate end = last.plusMonths(1).atDay(1);
        Timeline hours = Timeline.of(data.plant().timezone(), Step.HOUR, first.atDay(1), end);
        double[] power = data.power().onto(hours);
        double[] ghi = data.weather().coverage().onto(hours);
        long[] checksums = new long[hours.days()];
        add(checksums, hours, "power", power);
        double[] curtailed = data.log().curtailed().onto(hours);
        add(checksums, hours, "curtailed", Column.map(curtailed, share -> share > 0 ? 1 : Double.NaN));
        LongUnaryOperator deadline = ForecastOrigin.dayAhead(data.plant(), hours.end(), settings)::deadline;
        data.weather().asOf(deadline).forEach((name, series) -> add(checksums, hours, name, series.onto(hours)));
        data.weather()
                .sources()
                .forEach((source, runs) -> runs.asOf(deadline)
                        .forEach((name, series) -> add(checksums, hours, source + " " + name, series.onto(hours))));
        // A satellite's data comes late and piecemeal, and is not worth a new model each time.
        data.measured().entrySet().stream()
                .filter(column -> !column.getKey().equals(Weather.SATELLITE_GHI))
                .forEach(column -> add(
                        checksums,
                        hours,
                        "measured " + column.getKey(),
                        column.getValue().onto(hours)));
        SortedMap<YearMonth, Month> months = new TreeMap<>();
        for (YearMonth month = first; !month.isAfter(last); month = month.plusMonths(1)) {
            int from = hours.day(month.atDay(1));
            int to = from + month.lengthOfMonth();
            ToIntFunction<double[]> days = values -> IntStream.range(from, to)
                    .filter(day -> hours.hasAny(values, day))
                    .map(day -> 1 << (day - from))
                    .sum();
            months.put(
                    month,
                    new Month(days.applyAsInt(power), days.applyAsInt(ghi), Arrays.copyOfRange(checksums, from, to)));
        }
        return new DayIndex(months);
    }

    /** In single precision: no meter or weather forecast is finer than that. */
    private static void add(long[] checksums, Timeline hours, String name, double[] values) {
        for (int day = 0; day < checksums.length; day++) {
            if (hours.hasAny(values, day)) {
                long sum = name.hashCode();
                for (int i = hours.start(day); i < hours.start(day + 1); i++) {
                    sum = mix(sum, Float.floatToIntBits((float) values[i]));
                }
                checksums[day] += sum;
            }
        }
    }

    private static long mix(long sum, long value) {
        return Long.rotateLeft((sum ^ value) * 0x9e3779b97f4a7c15L, 29);
    }

    /** Of all data from the first day with power up to the given day. */
    public String checksum(LocalDate end) {
        long sum = 0;
        LocalDate first = days(Month::powerDays).findFirst().orElse(end);
        for (LocalDate day = first; day.isBefore(end); day = day.plusDays(1)) {
            Month month = months.get(YearMonth.from(day));
            sum = mix(sum, month == null ? 0 : month.checksums[day.getDayOfMonth() - 1]);
        }
        return HexFormat.of().toHexDigits(mix(sum, first.toEpochDay()));
    }

    public Optional<LocalDate> lastPowerDayBefore(LocalDate end) {
        return days(Month::powerDays).takeWhile(end::isAfter).max(Comparator.naturalOrder());
    }

    public Optional<LocalDate> lastWeatherDay() {
        return days(Month::weatherDays).max(Comparator.naturalOrder());
    }

    private Stream<LocalDate> days(ToIntFunction<Month> bits) {
        return months.entrySet().stream()
                .flatMap(month -> IntStream.range(0, month.getKey().lengthOfMonth())
                        .filter(day -> (bits.applyAsInt(month.getValue()) & (1 << day)) != 0)
                        .mapToObj(day -> month.getKey().atDay(day + 1)));
    }
}
