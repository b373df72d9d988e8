package dev.morrow.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.AnyFile;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.input.reader.Unit;
import dev.morrow.method.Settings;
import dev.morrow.plant.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Seeded mutation of sound files: whatever comes of it is read or refused, never a crash. For a long run, {@code mvn test
 * -Dtest=ReaderFuzzTest -DexcludedGroups= -Dfuzz.seconds=600}.
 */
@Tag("long")
class ReaderFuzzTest {
    private static final List<String> CSV = List.of(
            "time,power_kw,curtailed,p10\n2025-10-26T01:00:00+02:00,1.5,no,1\n2025-10-26T02:00:00+02:00,2.25,1,2\n2025-10-26T02:00:00+01:00,,0,2\n2025-10-26T03:00Z,0,0,0\n",
            "sep=;\nReport;x\n\nDate;Time;Total;AC\n;;[kWh];[W]\n26.10.2025;02:00;1.234,5;100\n26.10.2025;02:15;1.235,0;2 kW\n26.10.2025;02:00;0;-\n26.10.2025;02:30;1.236,0;1\nSum;;3;\n",
            "entity_id,state,last_changed,unit\na,5.1,1751277600,kWh\na,5.9,1751278911,kWh\na,0.2,1751299999,kWh\na,0.9,1751399999,kWh\n",
            "Date\tEnergy (Wh)\n03/30/25\t\"1,234\"\n03/31/25\t987\n04/01/25\t1500\n04/02/25\t30\n",
            "time,ghi,dhi,temperature (°F),wind_direction,issued\n2025-06-30 10:00,500,90,70,359,2025-06-29 06:00\n2025-06-30 11:00,600,,71,1,2025-06-29 06:00\n2025-06-30 10:00,510,90,70,5,2025-06-28 06:00\n",
            "100,NEM12,202501020000,A,B\n200,N1,B1,,B1,,1,kWh,60,\n300,20250101" + ",1.5,0".repeat(12)
                    + ",V\n400,1,2,N\n900\n",
            "Date,Unit,"
                    + IntStream.rangeClosed(1, 24)
                            .mapToObj(hour -> hour + ":00")
                            .collect(Collectors.joining(",")) + "\n2025-10-26,kWh" + ",2,1,0".repeat(8) + "\n",
            "Day 2025-06-30\n\n# Time;Inverter;Period;Production W\n10:00;a;3600;-5\n10:00;b;3600;-7\n11:00;a;3600;-6\n11:00;b;3600;-9\n",
            "year,month,day,hour,minute,G(h)\n2025,3,30,1,30,5\n2025,3,30,2,30,6\n2025,3,30,3,30,7\n");
    private static final List<String> JSON = List.of(
            "{\"utc_offset_seconds\":3600,\"hourly_units\":{\"wind_speed_10m\":\"km/h\"},\"hourly\":{\"time\":[\"2024-08-25T12:00\",\"2024-08-25T13:00\"],\"shortwave_radiation\":[10,null],\"shortwave_radiation_previous_day1\":[9.123,8],\"wind_speed_10m\":[1,2]}}",
            "{\"energy\":{\"unit\":\"Wh\",\"values\":[{\"date\":\"2024-10-01 09:00:00 CEST+0200\",\"value\":163.0},{\"date\":\"2024-10-01 10:00:00 CEST+0200\",\"value\":{\"a\":[1]}}]}}",
            "[[1751277600000,1.234],[1751281200000,2]]",
            "{\"watts\":{\"2025-06-30 10:00:00\":1000,\"2025-06-30 11:00:00\":2000}}",
            "{\"time\":\"2025-06-30T10:00Z\",\"power_kw\":1}\n{\"time\":\"2025-06-30T11:00Z\",\"power_kw\":2}");
    private static final List<String> YAML = List.of("""
            name: roof
            latitude: 45.5
            longitude: -9
            timezone: Europe/Rome
            ac_limit_kw: 8
            arrays:
              - &a {kwp: 9.8, tilt: 30, azimuth: 174, module: {vmp: 31.3, imp: 9.1, cells: 60, voc: 38}}
              - *a
              - {kwp: 1, tracker: {max_angle: 50}}
            power: {column: [a, b], unit: Wh, label: end, timezone: "+01:00"}
            weather: {source: open-meteo, extra: [x], columns: {ghi: sun}}
            model: {method: phann, step: 15m, hidden: [12, 5], inputs: [ghi, x], issue_time: 11:00, seed: 3}
            """);
    private static final List<String> PIECES = List.of(
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            "\"",
            "'",
            "[",
            "]",
            "{",
            "}",
            ":",
            "-",
            ".",
            " ",
            "0",
            "99",
            "1e999",
            "2147483648",
            "null",
            "NaN",
            "24:00",
            "+18:59",
            "Z",
            "\0",
            "\uFEFF",
            "１",
            "İ",
            "&a",
            "*a",
            "!!x",
            "<<: ",
            "? ",
            "#",
            "1980-01-01",
            "2099-12-31",
            "kWh",
            "_previous_day2",
            "time",
            "\\u0000",
            "\\",
            "=",
            "<",
            ">",
            "/");

    private static byte[] mutate(byte[] sound, Random random) {
        byte[] bytes = sound;
        for (int edits = 1 + random.nextInt(4); edits > 0 && bytes.length > 0; edits--) {
            int at = random.nextInt(bytes.length), from = random.nextInt(sound.length);
            byte[] piece = switch (random.nextInt(5)) {
                case 0 -> new byte[0];
                case 1 -> new byte[] {(byte) random.nextInt(256)};
                case 2 -> new byte[] {(byte) ('0' + random.nextInt(10))};
                case 3 -> Arrays.copyOfRange(sound, from, Math.min(sound.length, from + random.nextInt(60)));
                default -> PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8);
            };
            int cut = Math.min(bytes.length - at, random.nextInt(8) == 0 ? random.nextInt(80) : random.nextInt(2));
            bytes = ByteBuffer.allocate(bytes.length + piece.length - cut)
                    .put(bytes, 0, at)
                    .put(piece)
                    .put(bytes, at + cut, bytes.length - at - cut)
                    .array();
        }
        return bytes;
    }

    /** One part within the archive, or now and then the archive itself. */
    private static byte[] mutateWorkbook(Random random) throws IOException {
        byte[] sound = Files.readAllBytes(Path.of("src/test/resources/day.xlsx"));
        String victim = List.of("sheet2.xml", "sheet2.xml", "sharedStrings.xml", "styles.xml", "workbook.xml", "none")
                .get(random.nextInt(6));
        var packed = new ByteArrayOutputStream();
        try (var in = new ZipInputStream(new ByteArrayInputStream(sound));
                var out = new ZipOutputStream(packed)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(entry.getName().endsWith(victim) ? mutate(in.readAllBytes(), random) : in.readAllBytes());
            }
        }
        return victim.equals("none") ? mutate(sound, random) : packed.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({"csv, 3000", "json, 3000", "xlsx, 200", "yaml, 3000"})
    void readsOrRefuses(String kind, int quickRounds) throws IOException {
        long end = System.nanoTime() + Long.getLong("fuzz.seconds", 0) * 1_000_000_000;
        Map<String, String> crashes = new TreeMap<>();
        int read = 0, seed = 0;
        for (; seed < quickRounds || System.nanoTime() < end; seed++) {
            Random random = Settings.NONE.random(seed);
            List<String> samples = kind.equals("csv") ? CSV : kind.equals("json") ? JSON : YAML;
            byte[] bytes = kind.equals("xlsx")
                    ? mutateWorkbook(random)
                    : mutate(samples.get(random.nextInt(samples.size())).getBytes(UTF_8), random);
            try {
                read(kind, InputFile.of("file", bytes), random);
                read++;
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage()).startsWith("file");
            } catch (RuntimeException | StackOverflowError crash) {
                crashes.putIfAbsent(
                        crash.getClass().getSimpleName() + " at "
                                + Stream.of(crash.getStackTrace())
                                        .filter(frame -> frame.getClassName().startsWith("dev.morrow"))
                                        .findFirst()
                                        .orElse(null),
                        "seed " + seed);
            }
        }
        System.out.println(kind + ": " + seed + " files, " + read + " read, " + crashes.size() + " kinds of crash");
        assertThat(crashes).isEmpty();
        assertThat(read).as("mutations that still read").isBetween(seed / 50, seed - 1);
    }

    private static void read(String kind, InputFile file, Random random) {
        if (kind.equals("yaml")) {
            PlantSpec.read(file);
            return;
        }
        ReadOptions.Label label = random.nextBoolean()
                ? null
                : List.of(ReadOptions.Label.values()).get(random.nextInt(3));
        ReadOptions options = new ReadOptions(
                null,
                ZoneId.of("Europe/Rome"),
                List.of(),
                random.nextInt(4) == 0 ? Unit.KWH : null,
                label,
                null,
                null,
                null,
                Map.of(),
                random.nextInt(20) == 0 ? List.of("2=*a*") : List.of(),
                random.nextInt(10) == 0 ? "2" : null,
                null);
        AnyFile.read(
                file,
                options,
                power -> {
                    if (Arrays.stream(power.powerKw().values()).anyMatch(Double::isInfinite)) {
                        throw new IllegalStateException("infinite power");
                    }
                    power.quantiles(file, options);
                    power.summary(ZoneOffset.UTC);
                },
                weather -> new WeatherRuns(weather.layers(), Map.of(), null).asOf(second -> second));
    }
}
