package dev.morrow.input.reader;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file, by flags or in a section of {@code plant.yaml}. What is null is worked out.
 *
 * @param section of {@code plant.yaml}; null where the options are flags
 * @param zone of times that carry no offset
 * @param columns of power, to be added up; or the one sensor to take from a file of several
 * @param names the file's own names for weather columns, or for {@code curtailed}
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
        Map<String, String> names) {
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
        return new ReadOptions(null, zone, List.of(), null, null, null, null, null, Map.of());
    }

    /** For a file that neither flags nor keys can explain. */
    public static ReadOptions withoutSettings(ZoneId zone) {
        return new ReadOptions(NO_SECTION, zone, List.of(), null, null, null, null, null, Map.of());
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
                names.isEmpty() ? base.names : names);
    }

    /** How this user would settle a question: as a flag, or as a key. */
    public String setting(String key, String value) {
        if (NO_SECTION.equals(section)) {
            return "a file with the columns time and either power_kw or ghi, in ISO times and plain numbers";
        }
        return section == null
                ? "--" + key.replace('_', '-') + " " + (value.contains(" ") ? '"' + value + '"' : value)
                : "`" + key + ": " + value + "` under `" + section + ":` in plant.yaml";
    }
}
