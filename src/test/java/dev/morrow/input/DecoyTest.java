package dev.morrow.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.Plants;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.Judge;
import dev.morrow.input.reader.OpenQuestions;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.plant.Column;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** One known series among others, under headings that mean nothing. The answer is that series or a question, and never another. */
class DecoyTest {
    private static final ZoneId ZONE = Plants.ROME.timezone();
    private static final int SEEDS = Integer.getInteger("seeds", 300);

    private record Quantity(String unit, double[] values) {}

    /** A logger's table, and the energy that its plant made. */
    private static final class Export {
        final Random random;
        final Timeline times;
        final List<Quantity> columns = new ArrayList<>();
        final List<String> headings = new ArrayList<>();
        final boolean nights;
        final double kwh;
        final String production;

        Export(int seed) {
            random = new Random(seed * 7919L);
            LocalDate first = LocalDate.of(2025, 1, 13).plusMonths(random.nextInt(12));
            SimulatedPlant world = SimulatedPlant.of(
                    Plants.ROME,
                    List.of(Step.values()).get(random.nextInt(3)),
                    first,
                    first.plusDays(random.nextInt(2, 9)),
                    seed);
            times = world.timeline();
            double size = Math.pow(10, random.nextDouble(-1, 2)),
                    hours = times.step().hours();
            double kwp = size * Plants.ROME.kwp();
            double[] kw = Column.map(world.powerKw(), own -> size * own);
            double shopping = random.nextInt(2);
            double[] load = Column.of(
                    kw.length,
                    i -> kwp
                            * (0.04
                                    + 0.1 * random.nextDouble()
                                    + (times.time(i).getHour() / 10 == 1 ? 0.3 * shopping : 0)));
            Quantity own = metered(kw, hours);
            nights = random.nextInt(4) > 0;
            for (int marker = random.nextInt(3) == 0 ? 3 : 0; marker > 0; marker--) {
                int dark = times.start(random.nextInt(times.days())) + 1;
                own.values[dark] = random.nextBoolean() && own.unit.contains("h") ? own.values[dark] : -999_999;
            }
            kwh = Arrays.stream(kw).sum() * hours;
            List<Quantity> decoys = new ArrayList<>(List.of(
                    metered(load, hours),
                    metered(Column.of(kw.length, i -> Math.max(0, load[i] - kw[i])), hours),
                    new Quantity("A", Column.map(kw, power -> power / 0.69)),
                    new Quantity("V", Column.map(kw, power -> power > 0 ? 560 + 40 * random.nextDouble() : 0)),
                    new Quantity("V", Column.map(kw, power -> 228 + 4 * random.nextDouble())),
                    new Quantity("W/m2", world.measured().get("ghi")),
                    new Quantity("kW", Column.map(kw, power -> -9999))));
            Collections.shuffle(decoys, random);
            columns.addAll(decoys.subList(0, random.nextInt(1, decoys.size() + 1)));
            int place = random.nextInt(columns.size() + 1);
            columns.add(place, own);
            int withUnits = random.nextInt(3);
            for (Quantity column : columns) {
                String word = random.ints(5, 0x10D0, 0x10F0)
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString();
                headings.add(word + (withUnits > random.nextInt(2) ? " (" + column.unit + ")" : ""));
            }
            production = headings.get(place);
        }

        /** As power, as energy or as a counter. */
        private Quantity metered(double[] kw, double hours) {
            double[] counter = Column.of(kw.length, i -> i == 0 ? 5000 : kw[i - 1] * hours);
            Arrays.parallelPrefix(counter, Double::sum);
            return List.of(
                            new Quantity("kW", kw.clone()),
                            new Quantity("W", Column.map(kw, power -> 1000 * power)),
                            new Quantity("Wh", Column.map(kw, power -> 1000 * power * hours)),
                            new Quantity("kWh", counter))
                    .get(random.nextInt(4));
        }

        InputFile saved(String separator, Charset charset, String dates) {
            StringBuilder text = new StringBuilder("Dro" + separator + String.join(separator, headings) + "\n");
            for (int row : Column.rows(
                    times.size(), i -> nights || Math.abs(times.time(i).getHour() - 13) < 10)) {
                text.append(DateTimeFormatter.ofPattern(dates, Locale.ENGLISH).format(times.time(row)));
                columns.forEach(column -> text.append(separator)
                        .append(String.format(
                                separator.equals(";") ? Locale.GERMAN : Locale.ROOT, "%.5f", column.values[row])));
                text.append('\n');
            }
            return InputFile.of("export.csv", text.toString().getBytes(charset));
        }
    }

    private static String outcome(InputFile file, Judge judge) {
        try {
            return String.valueOf(Arrays.stream(PowerFile.read(file, ReadOptions.in(ZONE), judge)
                            .powerKw()
                            .values())
                    .filter(kw -> kw > 0)
                    .sum());
        } catch (OpenQuestions open) {
            return open.questions().stream()
                    .map(question -> question.key() + question.choices())
                    .toList()
                    .toString();
        }
    }

    @Test
    void theAnswerIsTheProductionOrAQuestionThatOffersIt() {
        int read = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Export export = new Export(seed);
            String outcome = outcome(
                    export.saved(",", UTF_8, "uuuu-MM-dd HH:mm"),
                    seed % 2 == 0 ? Judge.at(Plants.ROME) : Judge.withoutPlant(ZONE));
            String told = "seed " + seed + ": " + export.production + " among " + export.headings;
            if (outcome.startsWith("[column")) {
                assertThat(outcome).as(told).contains(export.production);
            } else if (!outcome.startsWith("[")) {
                assertThat(Double.parseDouble(outcome) * export.times.step().hours())
                        .as(told)
                        .isCloseTo(export.kwh, withinPercentage(1));
                read++;
            }
        }
        assertThat(read).as("not all are questions").isGreaterThan(SEEDS / 4);
    }

    @Test
    void anotherSeparatorEncodingOrSpellingOfDatesChangesNothing() {
        for (int seed = 0; seed < SEEDS / 10; seed++) {
            Export export = new Export(seed);
            Judge judge = Judge.withoutPlant(ZONE);
            assertThat(List.of(
                            outcome(export.saved(";", StandardCharsets.UTF_16, "dd.MM.uuuu HH:mm:ss"), judge),
                            outcome(export.saved("\t", StandardCharsets.UTF_16LE, "MM/dd/uuuu - h:mm a"), judge),
                            outcome(export.saved("|", UTF_8, "uuuu-MM-dd-HH:mm"), judge)))
                    .as("seed %d", seed)
                    .containsOnly(outcome(export.saved(",", UTF_8, "uuuu-MM-dd'T'HH:mmxxx"), judge));
        }
    }
}
