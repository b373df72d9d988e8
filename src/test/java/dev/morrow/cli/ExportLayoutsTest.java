package dev.morrow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.Plants;
import dev.morrow.method.Settings;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One known series, written as many loggers and portals would write it, always gives its energy back at the right time. */
class ExportLayoutsTest {
    private static final ZoneId ZONE = ZoneId.of("Australia/Brisbane");
    private static final LocalDateTime FIRST = LocalDateTime.parse("2025-06-20T00:00");
    private static final int DAY = 86_400;
    private static final int DAYS = 3;

    /** A half sine from 06:00 to 18:00 that peaks at 4 kW. */
    private static final double DAY_KWH = 4 * 24 / Math.PI;

    @TempDir
    Path folder;

    private static double kwhUntil(long second) {
        double hours = Math.max(0, Math.min(12, (double) (second % DAY) / 3600 - 6));
        return DAY_KWH * ((double) Math.floorDiv(second, DAY) + (1 - Math.cos(Math.PI * hours / 12)) / 2);
    }

    private enum Shape {
        PLAIN,
        NEGATIVE,
        DEVICES,
        REGISTERS,
        DAY_PER_ROW,
        NEM12,
        PERIODS,
        DAMAGED
    }

    private enum Quantity {
        POWER,
        ENERGY,
        COUNTER
    }

    /** A way to write the series, drawn from a seed. */
    private static final class Export {
        final Random random;
        final Shape shape;
        final Quantity quantity;
        final int step;
        final boolean mixedRates;
        final boolean ends;
        final boolean watts;
        final String separator;
        final DateTimeFormatter clock;
        final String word;

        Export(int seed) {
            random = Settings.NONE.random(seed);
            shape = any(Shape.values());
            boolean byDay = shape == Shape.DAY_PER_ROW || shape == Shape.NEM12;
            quantity = byDay ? Quantity.ENERGY : any(Quantity.values());
            step = any(300, 900, 1800);
            mixedRates = !byDay && shape != Shape.PERIODS && random.nextInt(3) == 0;
            ends = shape != Shape.PERIODS
                    && shape != Shape.NEM12
                    && quantity != Quantity.COUNTER
                    && !mixedRates
                    && random.nextBoolean();
            watts = random.nextBoolean();
            separator = shape == Shape.NEM12 ? "," : any(",", ";", "\t");
            clock = DateTimeFormatter.ofPattern(
                    any("uuuu-MM-dd HH:mm:ss", "dd.MM.uuuu HH:mm:ss", "MM/dd/uuuu hh:mm:ss a"), Locale.US);
            word = any(
                    "Production",
                    "Stromerzeugung",
                    "Zonnepanelenopbrengst",
                    "Énergie produite",
                    "Generación",
                    "Produzione");
        }

        @SafeVarargs
        final <T> T any(T... choices) {
            return choices[random.nextInt(choices.length)];
        }

        String unit() {
            return (watts ? "W" : "kW") + (quantity == Quantity.POWER ? "" : "h");
        }

        /** Bursts of seconds among polls of minutes, or one step throughout. */
        long[] edges() {
            return LongStream.concat(
                            LongStream.iterate(
                                    0,
                                    second -> second < DAYS * DAY,
                                    second -> second
                                            + (!mixedRates
                                                    ? step
                                                    : second % 7200 < 900
                                                            ? random.nextInt(9, 14)
                                                            : random.nextInt(300, 312))),
                            LongStream.of(DAYS * DAY))
                    .toArray();
        }

        String value(long from, long to, double share) {
            double kwh = kwhUntil(to) - kwhUntil(from);
            double value = switch (quantity) {
                case POWER ->
                    mixedRates ? (kwhUntil(from + 1) - kwhUntil(from)) * 3600 : kwh * 3600 / (double) (to - from);
                case ENERGY -> kwh;
                case COUNTER -> 5000 + kwhUntil(from);
            };
            return String.format(
                    separator.equals(";") ? Locale.GERMANY : Locale.US, "%.6f", share * value * (watts ? 1000 : 1));
        }

        String text() {
            List<List<String>> rows = shape == Shape.NEM12 || shape == Shape.DAY_PER_ROW ? byDay() : byTime();
            return rows.stream().map(row -> String.join(separator, row) + "\n").collect(Collectors.joining());
        }

        List<List<String>> byTime() {
            List<List<String>> rows = new ArrayList<>();
            boolean labelled = shape == Shape.DEVICES || shape == Shape.REGISTERS;
            rows.add(List.of(
                    any("", "# ") + "Date",
                    "Which",
                    (labelled ? "Value" : word)
                            + any(" (%)", " [%]", " % total", "_%").replace("%", unit()),
                    "Netzbezug [kW]"));
            long[] edges = edges();
            for (int i = 1; i < edges.length; i++) {
                long from = edges[i - 1], to = edges[i];
                String time = shape == Shape.PERIODS
                        ? FIRST.plusSeconds(from) + "/" + FIRST.plusSeconds(to)
                        : clock.format(FIRST.plusSeconds(ends ? to : from));
                if (labelled) {
                    rows.add(List.of(time, shape == Shape.DEVICES ? "a" : "Import", value(from, to, 0.25), "1"));
                    rows.add(List.of(
                            time,
                            shape == Shape.DEVICES ? "b" : "Export day",
                            value(from, to, shape == Shape.DEVICES ? 0.75 : 1),
                            "1"));
                } else {
                    rows.add(List.of(time, "ok", value(from, to, shape == Shape.NEGATIVE ? -1 : 1), "1"));
                }
            }
            if (shape == Shape.DAMAGED) {
                rows.set(3, List.of(rows.get(3).get(0), "ok", "#DIV/0!", "1"));
                rows.set(
                        5,
                        Stream.concat(rows.get(5).stream().limit(2), rows.get(6).stream())
                                .toList());
            }
            return rows;
        }

        List<List<String>> byDay() {
            boolean nem = shape == Shape.NEM12;
            List<List<String>> rows = new ArrayList<>();
            rows.add(
                    nem
                            ? List.of("100", "NEM12", "202507010000", "A", "B")
                            : Stream.concat(
                                            Stream.concat(
                                                    Stream.of("Date"),
                                                    IntStream.range(0, DAY / step)
                                                            .mapToObj(i -> FIRST.plusSeconds(
                                                                            (long) step * (ends ? i + 1 : i))
                                                                    .toLocalTime()
                                                                    .toString())),
                                            Stream.of("Total " + unit()))
                                    .toList());
            for (String channel : nem ? List.of("E1", "B1") : List.of("B1")) {
                if (nem) {
                    rows.add(List.of("200", "NMI1234567", "E1B1", "", channel, "", "1", unit(), "" + step / 60, ""));
                }
                for (int day = 0; day < DAYS; day++) {
                    List<String> row = new ArrayList<>(
                            nem
                                    ? List.of("300", DateTimeFormatter.BASIC_ISO_DATE.format(FIRST.plusDays(day)))
                                    : List.of(FIRST.plusDays(day).toLocalDate().toString()));
                    LongStream.iterate((long) day * DAY, second -> second + step)
                            .limit(DAY / step)
                            .forEach(second -> row.add(value(second, second + step, channel.equals("B1") ? 1 : 0.3)));
                    row.add(nem ? "A" : "30");
                    rows.add(row);
                }
            }
            return rows;
        }

        List<String> flags() {
            return switch (shape) {
                case DEVICES -> List.of("--device", "Which");
                case REGISTERS -> List.of("--where", "Which=Export*");
                case NEM12 -> List.of("--column", "B1");
                default -> List.of();
            };
        }
    }

    private static void assertTheSeries(Run run) {
        List<String[]> rows = run.rows();
        ToLongFunction<String[]> second =
                row -> Duration.between(FIRST.atZone(ZONE).toInstant(), Instant.parse(row[0]))
                        .toSeconds();
        long step = IntStream.range(1, rows.size())
                .mapToLong(i -> second.applyAsLong(rows.get(i)) - second.applyAsLong(rows.get(i - 1)))
                .min()
                .orElseThrow();
        assertThat(run.sum(1) * (double) step / 3600).as("kWh").isCloseTo(DAYS * DAY_KWH, withinPercentage(0.1));
        double centre = rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[1])
                                * ((double) (second.applyAsLong(row) % DAY) + (double) step / 2))
                        .sum()
                / run.sum(1);
        assertThat(centre)
                .as("the second of the day on which the energy centres")
                .isCloseTo(DAY / 2.0, within(60.0));
    }

    static IntStream seeds() {
        return IntStream.range(0, 120);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyLayoutRhythmAndLabelGivesTheEnergyBack(int seed) throws IOException {
        Export export = new Export(seed);
        Run run = Run.of(Stream.concat(
                        Stream.of(
                                "read",
                                Files.writeString(folder.resolve("export.csv"), export.text()),
                                "--timezone",
                                ZONE),
                        export.flags().stream())
                .toArray());
        assertTheSeries(run);
        assertThat(run.err().lines().toList())
                .last()
                .asString()
                .contains(" in " + export.unit(), "from 2025-06-", "91.7 kWh in all");
    }

    /** The shell itself splits the command, as it would for someone who pastes it. */
    @ParameterizedTest
    @MethodSource("seeds")
    void oneRefusalGivesACommandThatWorks(int seed) throws Exception {
        Export export = new Export(seed);
        String text = seed % 2 == 0 || export.shape == Shape.NEM12
                ? export.text()
                : export.text().replaceFirst("(?<![a-zA-Z])" + export.unit(), "");
        Run refused = Run.of("read", Files.writeString(folder.resolve("Jo's export.csv"), text));
        refused.refuses("Jo's export.csv", "and run:");
        String command =
                refused.err().lines().reduce("", (before, line) -> line).strip();
        Process shell = new ProcessBuilder("sh", "-c", "morrow() { printf '%s\\n' \"$@\"; }; " + command).start();
        Run pasted = Run.of(
                new String(shell.getInputStream().readAllBytes(), UTF_8).lines().toArray());
        assertThat(pasted.rows()).isNotEmpty();
        if (seed % 2 == 0) {
            assertThat(pasted.err()).contains("91.7 kWh in all");
        }
    }

    @ParameterizedTest
    @CsvSource({"0, start", "1, end"})
    void initAsksTheSunAndWritesDownWhatItNeeded(int late, String label) throws IOException {
        Path real = Plants.write(folder.resolve("real"), Plants.ROME, Step.HALF, Plants.FIRST, 20);
        Path export = Files.write(
                folder.resolve("export.csv"),
                Stream.concat(
                                Stream.of("When,Inverter,AC kW"),
                                Files.readAllLines(real.resolve("power.csv")).stream()
                                        .skip(8)
                                        .flatMap(row -> Stream.of(",a", ",b")
                                                .map(device -> LocalDateTime.parse(row.substring(0, 19))
                                                                .plusMinutes(30L * late)
                                                        + device
                                                        + row.substring(25))))
                        .toList());
        Path plant = folder.resolve("made");
        Run init = Run.of(
                        "init",
                        export,
                        "--lat",
                        41.9,
                        "--lon",
                        12.5,
                        "--timezone",
                        "Europe/Rome",
                        "--device",
                        "Inverter",
                        "--out",
                        plant)
                .ok();
        assertThat(plant.resolve("plant.yaml")).content().contains("label: " + label, "device: \"Inverter\"");
        assertThat(init.out().lines().toList())
                .last()
                .asString()
                .contains("of 2 devices", "stamped at the " + label, "kWh in all");
        long noon = Instant.parse("2025-04-10T07:00:00Z").getEpochSecond();
        assertThat(Run.of("read", plant.resolve("power/export.csv")).ok().out())
                .contains(
                        "07:00:00Z," + Decimals.of(2 * Plants.read(real).power().at(noon)));
    }
}
