package dev.morrow.input.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.input.reader.InputFile;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Event;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventsFileTest {
    private static final String HEADER = "start,end,cause,limit_kw,available_pct,declared\n";

    private static Optional<List<Event>> read(String text) {
        return EventsFile.read(InputFile.of("events.csv", text.getBytes(UTF_8)), Plants.ROME.timezone());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEADER + "2025-05-01T08:00,2025-05-01T14:07,grid,2.5,,",
                HEADER + "2025-05-01T06:00Z,2025-05-01 14:07:00+02:00,Grid,2.5\n\n,,,,,\n",
                "\uFEFFStart;End;Cause;Limit kW;Note\r\n01.05.2025 08:00;01.05.2025 14:07;grid;2,5;redispatch, order 7\r\n",
                "# from the grid's portal\ncause\tlimit_kw\tend\tstart\ngrid\t2.5\t2025-05-01 14:07\t2025-05-01 08:00\n"
            })
    void itIsReadAsPeopleSaveIt(String text) {
        assertThat(read(text))
                .contains(List.of(new Event(
                        Scenario.at(30, "08:00"), Scenario.at(30, "14:07"), Event.Cause.GRID, 2.5, null, null)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2025-05-01T08:00,2025-05-01T07:00,grid,2,,|does not end after",
                "2025-05-01T08:00,,repair,2,,|maintenance, fault, grid, market",
                "2025-05-01T08:00,,fault,,,|either limit_kw or available_pct",
                "2025-05-01T08:00,,fault,2,50,|either limit_kw or available_pct",
                "2025-05-01T08:00,,fault,,150,|0 to 100",
                "2025-05-01T08:00,,fault,-1,,|0 or more",
                "2025-05-01T08:00,,fault,2 MW,,|not a plain number",
                "2025-05-01T08:00,,fault,2,5,,x|more cells",
                "05/01/2025 08:00,,fault,2,,|only one way",
                "2025-05-01T08:00,,fault,60%,,|not a plain number",
                "2025-05-01T08:00,,fault,,0.5,|Write 50",
                ",,fault,2,,|start is empty"
            })
    void aBadRowIsRefusedByItsLine(String row, String cause) {
        assertThatThrownBy(() -> read(HEADER + row))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("events.csv, line 2", cause);
    }

    @Test
    void aMistypedColumnIsRefusedAndAnotherKindOfTableIsPassedOver() {
        assertThatThrownBy(() -> read(HEADER.replace("declared", "declard"))).hasMessageContaining("Write declared");
        assertThat(read("time,message\n2025-05-01,restart\n")).isEmpty();
        assertThat(read("")).contains(List.of());
    }

    @Test
    void aDateAloneIsItsMidnightInJsonAsInTheFile() {
        String json = "{\"start\": \"2025-05-01\", \"end\": \"2025-05-03\", \"cause\": \"grid\", \"limit_kw\": 2}";
        List<Event> sent =
                SentEvents.read(json.getBytes(UTF_8), ZoneId.of("Europe/Rome")).events();
        assertThat(sent.get(0).start()).isEqualTo(Scenario.at(30, "00:00"));
        assertThat(read(HEADER + "2025-05-01,2025-05-03,grid,2,,")).contains(sent);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "start;end;cause;limit_kw\n2025-05-01;;grid;12.000",
                "start\tend\tcause\tlimit_kw\n2025-05-01\t\tgrid\t12,000"
            })
    void aMarkThatMayBeForThousandsIsRefusedUnlessAnotherNumberShowsThatItIsNot(String text) {
        assertThatThrownBy(() -> read(text)).hasMessageContainingAll("line 2", "no mark for thousands");
        String other = text.substring(text.indexOf('\n')).replace("000", "5");
        assertThat(read(text + other).orElseThrow()).extracting(Event::limitKw).containsExactly(12.0, 12.5);
    }
}
