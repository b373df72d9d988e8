package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.Plants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadTest extends ReadCase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Report / From,2025-06-30 / To,2025-07-01 /  / Time,Power (W) / 2025-06-30 10:00,500 / 2025-06-30 11:00,1500 / Total,2000 |  | 10:00=0.5 11:00=1.5
        Date;Time;Yield / ;;[kWh] / 30.06.2025;10:00;0,5 / 30.06.2025;10:15;1,25 / 30.06.2025;10:30;0,5 / 30.06.2025;10:45;0,25 |  | 10:00=2 10:15=5 10:30=2 10:45=1
        year,month,day,hour,AC MW / 2025,6,30,10,0.002 / 2025,6,30,11,0.003 |  | 10:00=2 11:00=3
        time,Ws / 2025-06-30 10:00,7200000 / 2025-06-30 11:00,3600000 |  --kind energy | 10:00=2 11:00=1
        time,W / 2025-06-30 10:00,"1,234" / 2025-06-30 11:00,987 |  | 10:00=1.234 11:00=0.987
        time;W / 2025-06-30 10:00;1.234 / 2025-06-30 11:00;1.234,5 |  | 10:00=1.234 11:00=1.2345
        time,power / 2025-06-30 10:00,950 W / 2025-06-30 11:00,1.2 kW |  | 10:00=0.95 11:00=1.2
        time,power_kw / 2025-06-30 11:00,2 / 2025-06-30 10:00,1 / 2025-06-30 11:00,2 / 2025-06-30 12:00,n/a |  | 10:00=1 11:00=2
        time,power_kw / 2025-06-30 23:00,1 / 2025-06-30 24:00,2 | --label end | 22:00=1 23:00=2
        time,power_kw / 2025-06-30 10:00,1 / 2025-06-30 11:00,2 / 2025-06-30 12:00,6 | --label instant | 10:00=1.5 11:00=4
        time,power_kw / 2025-06-30 09:59:58,1 / 2025-06-30 10:05:03,2 / 2025-06-30 10:10:01,3 |  | 10:00=1 10:05=2 10:10=3
        time,Consumption (W),PV production (W),DC (W) / 2025-06-30 10:00,9,1000,9 / 2025-06-30 11:00,9,2000,9 |  | 10:00=1 11:00=2
        time,East kW,West W / 2025-06-30 10:00,1,500 / 2025-06-30 11:00,2,500 | --column East --column 3 | 10:00=1.5 11:00=2.5
        entity_id,state,last_changed / a,1,2025-06-30 10:00 / b,2,2025-06-30 10:00 / b,3,2025-06-30 11:00 | --column b --unit kW | 10:00=2 11:00=3
        time,Today kWh / 2025-06-30 14:00,12 / 2025-06-30 15:00,12.4 / 2025-06-30 20:00,0.0 / 2025-06-30 21:00,0.3 |  | 14:00=0.4 20:00=0.3
        time,Meter kWh / 2025-06-30 10:00,5000 / 2025-06-30 11:00,5002 / 2025-06-30 12:00,0 / 2025-06-30 13:00,5006 / 2025-06-30 14:00,5007 |  | 10:00=2 11:00=2 12:00=2 13:00=1
        time,Returned energy Wh (A),Rating 10 kW / 2025-06-30 10:00,1000,x / 2025-06-30 11:00,2000,x | --kind energy | 10:00=1 11:00=2
            time;Netzbezug kW;Eigenverbrauch kW;Netzeinspeisung kW;Stromerzeugung kW / 2025-06-30 10:00;9;9;9;1 / 2025-06-30 11:00;9;9;9;2 |  | 10:00=1 11:00=2
            ;A;A;B;B / time;Gesamtertrag kWh;Leistung kW;Gesamtertrag kWh;Leistung kW / 2025-06-30 10:00;900;1;100;2 | --column A --column B | 10:00=3
            Zeit;Leistung (kW);Gerätestatus / 2025-06-30 10:00;1;Warten / 2025-06-30 11:00;2;Normal |  | 10:00=1 11:00=2
            time;kW;V / 2025-06-30 10:00;1,234;230,5 |  | 10:00=1.234
            time,Period [s],Energy Wh / 2025-06-30 10:00,3600,1000 / 2025-06-30 11:00,3600,2000 / 2025-06-30 12:00,3600,500 | --kind energy | 09:00=1 10:00=2 11:00=0.5
            start,Duration,Energy Wh / 2025-06-30 10:00,3600,1000 / 2025-06-30 11:00,3600,2000 | --kind energy | 10:00=1 11:00=2
            time,kW / 2025-06-30 22:00,1 / 2025-06-30 23:00,2 / 2025-06-30 00:00,3 | --label end | 21:00=1 22:00=2 23:00=3
            time,kW / 2025-06-30 01:00,-0.01 / 2025-06-30 02:00,-0.02 |  | 01:00=-0.01 02:00=-0.02
            Day of 30.06.2025 /  / Time;kW / 10:00;1 / 11:00;2 |  | 10:00=1 11:00=2
            Timestamp,Inverter,kW / 2025-06-30 10:00,01,1 / 2025-06-30 10:00,2,2 / 2025-06-30 11:00,1,3 / 2025-06-30 11:00,2,4 | --where Inverter=1 | 10:00=1 11:00=3
            time,Clear sky GHI,POA irradiance,Global Horizontal Irradiance (GHI) W/m2 / 2025-06-30 10:00,9,9,1 / 2025-06-30 11:00,9,9,2 |  | 10:00=1 11:00=2
            time,ssrd (J m**-2) / 2025-06-30 10:00,360000 / 2025-06-30 11:00,720000 |  | 10:00=100 11:00=200
            `# 2. GHI. Irradiation (Wh/m2) / # Period;GHI / # / 2025-06-30T10:00/2025-06-30T10:15;25 / 2025-06-30T10:15/2025-06-30T10:30;50` |  | 10:00=100 10:15=200
            {"unit":"W","data":[{"t":1751277600,"v":{"power":1000}},{"t":1751281200,"v":{"power":2000}}]} |  | 10:00=1 11:00=2
        {"result":{"watts":{"2025-06-30 10:00:00":1000,"2025-06-30 11:00:00":2000}}} |  | 10:00=1 11:00=2
        [[1751277600000,1.234],[1751281200000,2.345]] | --unit kW | 10:00=1.234 11:00=2.345
        {"time":"2025-06-30T10:00Z","power_kw":1} / {"time":"2025-06-30T11:00Z","power_kw":2} |  | 10:00=1 11:00=2
        {"utc_offset_seconds":3600,"timezone":"Europe/Amsterdam","hourly":{"time":["2024-08-25T12:00","2024-08-25T13:00"],"shortwave_radiation":[10,20]}} |  | 10:00=10 11:00=20
        latitude,utc_offset_seconds / 52.0,3600 /  / time,shortwave_radiation (W/m²) / 2024-08-25T12:00,10 / 2024-08-25T13:00,20 |  | 10:00=10 11:00=20
        {"forecasts":[{"ghi":10,"air_temp":5,"period_end":"2025-06-30T10:30:00Z"},{"ghi":20,"air_temp":5,"period_end":"2025-06-30T11:00:00Z"}]} |  | 10:00=10 10:30=20
        {"time":["2025-06-30T10:00","2025-06-30T11:00","2025-06-30T12:00","2025-06-30T13:00"],"ghi":[10,null,30,-84155]} |  | 10:00=10 12:00=30
        """)
    void readsAs(String file, String flags, String expected) throws IOException {
        assertThat(brief(read(file, "--timezone UTC " + Objects.toString(flags, ""))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        time,power_kw / 2025-06-30 10:00,1 |  | --timezone
        time,power / 2025-06-30 10:00Z,1 |  | --unit
        time,kW / 01/02/2025 10:00Z,1 / 01/02/2025 11:00Z,1 |  | --date-order
        time;W / 2025-06-30 10:00Z;1.234 |  | --decimal
        time,kWh / 2025-06-30 10:00Z,1 / 2025-06-30 11:00Z,2 |  | --kind
        time,East kW,West kW / 2025-06-30 10:00Z,1,2 |  | --column
        entity_id,state,last_changed / a,1,2025-06-30 10:00Z / b,2,2025-06-30 10:00Z | --unit kW | several sensors
        time,Consumption (kW) / 2025-06-30 10:00Z,1 |  | --column
        time,kWh / 2025-06-30 12:00Z,3 / 2025-06-30 13:00Z,4 / 2025-06-30 14:00Z,2 / 2025-06-30 15:00Z,1 | --kind counter | looks like power
        time,power_kw / 2025-06-30 10:00Z,1,5 |  | line 2: this row has more cells
        time,power_kw / 2025-06-30 10:00Z,1 / oops,2 / 2025-06-30 12:00Z,1 |  | line 3
        time,power_kw / 2025-06-30 10:00Z,Infinity |  | not a number
        time,power_kw / 1990-06-30 10:00Z,1 / 2090-06-30 10:00Z,1 / 2090-06-30 10:01Z,1 |  | limit
        time,G(i),T2m / 20160101:0910,100,3 |  | tilted plane
        time,GHI (clear sky),ghi_tilted / 2025-06-30 10:00Z,1,2 |  | ghi
            0;30846;0 / 0;30846;0 / 9;30211;0 / 8;30077;1 / 8;29960;1 | --timezone UTC --unit W --column 1 | no column holds times
            Time;kW / 10:00;1 / 11:00;2 |  | date in the file's name
            time,Kind,kW / 2025-06-30 10:00Z,Import,1 / 2025-06-30 11:00Z,Export,2 |  | --where 'Kind=Export'
            time,Kind,kW / 2025-06-30 10:00Z,Import,1 / 2025-06-30 11:00Z,Import,2 |  | not production
            time,Site,Kind,kW / 2025-06-30 10:00Z,A,Import,1 / 2025-06-30 11:00Z,B,Import,2 | --where Site=A | not production
            time,Kind,kW / 2025-06-30 10:00Z,Import,1 / 2025-06-30 11:00Z,Export,2 | --where Kind=PV* | which has 'Import', 'Export'
            time,No,kW / 2025-06-30 10:00Z,1,1 / 2025-06-30 10:00Z,2,1 |  | --device No
            time,kW / 2025-06-30 10:00Z,#REF! / 2025-06-30 11:00Z,2 |  | line 2
            <html><body>Please log in |  | not a table
        {"error":true,"reason":"Too many requests"} |  | Too many requests
        """)
    void asksOrRefuses(String file, String flags, String mention) throws IOException {
        read(file, flags).refuses("export", mention);
    }

    @Test
    void numberedColumnsAreIntervalsOnlyBesideWholeDays() throws IOException {
        String numbered = IntStream.rangeClosed(1, 24).mapToObj(i -> ",N" + i).collect(Collectors.joining());
        assertThat(brief(read(
                        "time,power_kw" + numbered + " / 2025-06-30 00:00,1" + ",0".repeat(24) + " / 2025-06-30 01:00,2"
                                + ",0".repeat(24),
                        "--timezone UTC")))
                .isEqualTo("00:00=1 01:00=2");
        assertThat(read(
                                "Date,UOM,Max kW" + numbered + " / 2025-06-30,Wh,9" + ",1000".repeat(24),
                                "--timezone UTC --kind energy")
                        .sum(1))
                .isEqualTo(24);
    }

    @Test
    void aFewDamagedRowsAreNamedAndManyRefused() throws IOException {
        IntFunction<String> damagedEvery = every -> IntStream.range(0, 200)
                .mapToObj(row ->
                        (1751277600 + 900 * row) + (row % every == 7 ? ",#VALUE!,0" : row == 50 ? ",12" : ",1200,0"))
                .collect(Collectors.joining("\n", "time,W,state\n", ""));
        Run few = read(damagedEvery.apply(100), "");
        assertThat(few.rows()).hasSize(197).allMatch(row -> row[1].equals("1.2"));
        assertThat(few.err())
                .contains("3 damaged rows were left out, on lines 9, 52, 109", "0.8 h that have no reading");
        read(damagedEvery.apply(10), "").refuses("line 9", "21 rows are damaged");
    }

    @Test
    void daysMayBeColumnsAndJsonMayHaveAnObjectForEachColumn() throws IOException {
        String across = "Time,2025-06-13,2025-06-14,2025-06-15\n"
                + IntStream.range(0, 24)
                        .mapToObj(hour -> hour + ":00" + ("," + sun(hour)).repeat(3) + "\n")
                        .collect(Collectors.joining());
        assertThat(read(across, "--timezone UTC --unit kW").sum(1)).isEqualTo(THREE_DAYS_KWH);
        String sites =
                "Yield (kWh),Modules (W),2025-06-13,2025-06-14,2025-06-15\nbarn,5200,24,12,18\nshed,4100,1,2,3\nTotal,9300,25,14,21";
        assertThat(read(sites, "--timezone UTC --device 3 --kind energy").ok().err())
                .contains("60.0 kWh");
        Function<IntUnaryOperator, String> column = kw -> IntStream.range(0, 72)
                .mapToObj(i -> "\"" + (1749772800_000L + 3600_000L * i) + "\":" + kw.applyAsInt(i % 24))
                .collect(Collectors.joining(",", "{", "}"));
        assertThat(read(
                                "{\"a (kW)\":" + column.apply(hour -> 3 + hour % 5) + ",\"b (kW)\":"
                                        + column.apply(ReadCase::sun) + "}",
                                "")
                        .sum(1))
                .isEqualTo(THREE_DAYS_KWH);
    }

    @Test
    void aBrokenPlantYamlHoldsUpOnlyThePlantsOwnFiles() throws IOException {
        Path plant = Plants.write(folder.resolve("roof"), 3);
        Path other = Files.copy(plant.resolve("power.csv"), plant.resolve("export.csv"));
        String sound = Run.of("read", other).ok().out();
        Plants.append(plant.resolve("plant.yaml"), "colour: blue");
        Run.of("read", plant.resolve("power.csv")).refuses("plant.yaml", "colour");
        Run read = Run.of("read", other).ok();
        assertThat(read.out()).isEqualTo(sound);
        assertThat(read.err()).contains("warning: read without the settings of", "colour");
    }
}
