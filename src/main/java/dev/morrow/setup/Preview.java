package dev.morrow.setup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.config.PlantYamlText;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.OpenQuestions;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What Morrow makes of a place and some exports, before anything is stored.
 *
 * @param questions that the exports leave open. While there are any, nothing else is known
 * @param plant ready to be created; without history, the kwp of its array is null
 * @param history null without exports
 */
public record Preview(
        List<OpenQuestions.Question> questions,
        @Nullable JsonNode plant,
        @Nullable String basis,
        List<Notice> notices,
        List<String> terms,
        @Nullable Production history) {
    private static final int DAYS_BY_HOUR = 3;

    /**
     * A request for one.
     *
     * @param power that section of plant.yaml, which answers the questions
     */
    public record Wish(
            @Nullable Double latitude,
            @Nullable Double longitude,
            @Nullable String timezone,
            @Nullable JsonNode power,
            @Nullable List<@Nullable Export> files) {}

    public record Export(@Nullable String name, byte @Nullable [] base64) {
        InputFile file() {
            if (base64 == null) {
                throw new BadInputException("Give each file its content as base64.");
            }
            return InputFile.of(BadInputException.quote(requireNonNullElse(name, "export")), base64);
        }
    }

    /** What the exports hold. The hours are of the best day and those around it, where a wrong clock or unit shows. */
    public record Production(String summary, @Nullable BigDecimal energyKwh, List<Day> days, List<Hour> hours) {}

    public record Day(LocalDate date, @Nullable BigDecimal energyKwh) {}

    public record Hour(String time, @Nullable BigDecimal powerKw) {}

    public static Preview of(Wish wish, Instant now) {
        ObjectNode keys = JsonNodeFactory.instance
                .objectNode()
                .put("name", "my-plant")
                .put("latitude", wish.latitude)
                .put("longitude", wish.longitude)
                .put("timezone", wish.timezone);
        keys.set("power", wish.power);
        keys.putArray("arrays")
                .addObject()
                .put("kwp", Proposal.LARGEST_KWP)
                .put("tilt", 0)
                .put("azimuth", 180);
        PlantSpec spec = PlantJson.spec(PlantJson.edit("", keys));
        Plant place = spec.plant();
        List<InputFile> files = Stream.ofNullable(wish.files)
                .flatMap(List::stream)
                .map(export ->
                        requireNonNullElse(export, new Export(null, null)).file())
                .toList();
        if (files.isEmpty()) {
            Preview preview = of(Proposal.withoutHistory(place, Proposal.Given.NOTHING, now), "", null, now);
            requireNonNull(preview.plant).withObject("/arrays/0").putNull("kwp");
            return preview;
        }
        try {
            Exports exports = Exports.read(files, spec.power().options(), place);
            return of(
                    Proposal.of(place, exports, Proposal.Given.NOTHING, now),
                    PlantYamlText.power(exports.options(), place.timezone()),
                    history(exports.power(), place.timezone()),
                    now);
        } catch (OpenQuestions open) {
            return new Preview(open.questions(), null, null, List.of(), List.of(), null);
        }
    }

    private static Preview of(Proposal proposal, String powerYaml, @Nullable Production history, Instant now) {
        JsonNode plant = PlantJson.of(PlantYamlText.of(proposal.plant()) + powerYaml + proposal.openMeteoYaml());
        return new Preview(
                List.of(),
                plant,
                proposal.basis(),
                Notice.dated(proposal.notices(), List.of(), now),
                proposal.openMeteoTerms(),
                history);
    }

    private static Production history(PowerFile file, ZoneId zone) {
        Series kw = file.powerKw();
        Timeline days = Timeline.of(
                zone,
                Step.HOUR,
                kw.firstDay(zone).orElseThrow(),
                kw.lastDay(zone).orElseThrow().plusDays(1));
        // Many inverters are silent at night, so a day counts with what it has.
        double[] kwh = Series.missing(days.days());
        for (int i : Column.rows(kw.values().length, row -> !Double.isNaN(kw.values()[row]))) {
            int day = Math.max(
                    0,
                    Math.min(
                            kwh.length - 1,
                            days.day(LocalDate.ofInstant(Instant.ofEpochSecond(kw.epochSecond(i)), zone))));
            kwh[day] = (Double.isNaN(kwh[day]) ? 0 : kwh[day]) + Math.max(0, kw.values()[i]) * kw.stepSeconds() / 3600;
        }
        int best = Column.lowest(kwh.length, day -> Double.isNaN(kwh[day]) ? Double.MAX_VALUE : -kwh[day]);
        int first = Math.max(0, best - DAYS_BY_HOUR / 2);
        Timeline around = days.slice(first, Math.min(days.days(), first + DAYS_BY_HOUR));
        double[] hourly = kw.onto(around);
        return new Production(
                file.summary(zone),
                Decimals.number(Arrays.stream(kwh).filter(Double::isFinite).sum()),
                Column.list(kwh.length, day -> new Day(days.date(day), Decimals.number(kwh[day]))),
                Column.list(
                        file.log().daily() ? 0 : hourly.length,
                        i -> new Hour(around.stamp(i), Decimals.number(hourly[i]))));
    }
}
