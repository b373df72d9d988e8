package dev.morrow.input.reader;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.morrow.plant.Spelling;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file, by flags or in a section of {@code plant.yaml}. What is null is worked out.
 *
 * @param section of {@code plant.yaml}; null where the options are flags
 * @param zone of times that carry no offset
 * @param columns of power, to be added up; or the one sensor to take from a file of several
 * @param names the file's own names for weather columns, or for {@code curtailed}
 * @param where conditions such as {@code Register=Export*}; a row must meet one on each column named
 * @param device the column that tells apart devices whose output is added up
 * @param defaultUnit of a column that names none
 */
public record ReadOptions(
        @Nullable String section,
        @Nullable ZoneId zone,
        List<String> columns,
        @Nullable Unit unit,
        @Nullable Label label,
        @Nullable Kind kind,
        @Nullable DateOrder dateOrder,
        @Nullable Decimal decimal,
        Map<String, String> names,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> where,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String device,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Unit defaultUnit) {
    public static final ReadOptions NONE = in(null);

    private static final String NO_SECTION = "";

    /** Which moment of its interval a row's time names. */
    public enum Label {
        START,
        END,
        INSTANT
    }

    /** What the numbers of a power file are. */
    public enum Kind {
        POWER,
        /** Per interval. */
        ENERGY,
        /** Energy so far, today or ever. */
        COUNTER
    }

    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    public enum Decimal {
        POINT,
        COMMA
    }

    public static ReadOptions in(@Nullable ZoneId zone) {
        return of(null, zone, Map.of());
    }

    /** For a file that neither flags nor keys can explain. */
    public static ReadOptions withoutSettings(ZoneId zone) {
        return of(NO_SECTION, zone, Map.of());
    }

    static ReadOptions of(@Nullable String section, @Nullable ZoneId zone, Map<String, String> names) {
        return new ReadOptions(section, zone, List.of(), null, null, null, null, null, names, List.of(), null, null);
    }

    /** With one more setting, by its key in {@code plant.yaml}. */
    public ReadOptions with(String key, String value) {
        return new ReadOptions(
                section,
                key.equals("timezone") ? Times.zone(value) : zone,
                key.equals("column")
                        ? Stream.concat(columns.stream(), Stream.of(value)).toList()
                        : columns,
                key.equals("unit") ? Unit.parse(value) : unit,
                key.equals("label") ? Spelling.choice(key, value, Label.values()) : label,
                key.equals("kind") ? Spelling.choice(key, value, Kind.values()) : kind,
                key.equals("date_order") ? Spelling.choice(key, value, DateOrder.values()) : dateOrder,
                key.equals("decimal") ? Spelling.choice(key, value, Decimal.values()) : decimal,
                names,
                key.equals("where")
                        ? Stream.concat(where.stream(), Stream.of(value)).toList()
                        : where,
                key.equals("device") ? value : device,
                key.equals("default_unit") ? Unit.parse(value) : defaultUnit);
    }

    boolean hasSettings() {
        return !NO_SECTION.equals(section);
    }

    /** As one word of a shell's command line. */
    public static String shellWord(String text) {
        return text.matches("[\\w./:+@,-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** These options, with their gaps filled from {@code base}. */
    public ReadOptions over(ReadOptions base) {
        return new ReadOptions(
                section,
                zone != null ? zone : base.zone,
                columns.isEmpty() ? base.columns : columns,
                unit != null ? unit : base.unit,
                label != null ? label : base.label,
                kind != null ? kind : base.kind,
                dateOrder != null ? dateOrder : base.dateOrder,
                decimal != null ? decimal : base.decimal,
                names.isEmpty() ? base.names : names,
                where.isEmpty() ? base.where : where,
                device != null ? device : base.device,
                defaultUnit != null ? defaultUnit : base.defaultUnit);
    }

    /** How this user would settle a question: as a flag, or as a key. */
    public String setting(String key, String value) {
        if (!hasSettings()) {
            return "a file with the columns time and either power_kw or ghi, in ISO times and plain numbers";
        }
        return section == null
                ? "--" + key.replace('_', '-') + " " + shellWord(value)
                : "`" + key + ": " + (value.matches("[\\w/.+-]+|\\{.*}") ? value : "'" + value.replace("'", "''") + "'")
                        + "` under `" + section + ":` in plant.yaml";
    }
}
