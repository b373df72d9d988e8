package dev.morrow.plant;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Everything that Morrow may have to say. docs/warnings.md explains each, under the name that JSON gives it. */
public enum NoticeKind {
    PLANT_OFF(Severity.ALERT),
    UNDERPERFORMING(Severity.ALERT),
    SENSOR_FAULTY(Severity.ALERT),
    SENSOR_DIRTY(Severity.WARNING),
    SENSOR_SILENT(Severity.WARNING),
    LEVEL_CHANGED(Severity.ALERT),
    LEVEL_RESTORED(Severity.INFO),
    WEAK_SPELL(Severity.ALERT),
    BELOW_BAND(Severity.ALERT),
    WORSE_THAN_PERSISTENCE(Severity.ALERT),
    SNOW_RISK(Severity.WARNING),
    THROTTLED(Severity.WARNING),
    EVENT(Severity.INFO),
    EVENTS_UNREAD(Severity.WARNING),
    READINGS_OLD(Severity.ALERT),
    WEATHER_OLD(Severity.ALERT),
    DEVICE_SILENT(Severity.ALERT),
    WEATHER_ENDS(Severity.ALERT),
    FORECAST_OLD(Severity.ALERT),
    RUN_FAILED(Severity.ALERT),
    RUN_WAITING(Severity.ALERT),
    NAME_CLASH(Severity.ALERT),
    NAME_CHANGED(Severity.ALERT),
    CLOCK_JUMPED(Severity.ALERT),
    STORE_FAILING(Severity.ALERT),
    STORE_DAMAGED(Severity.ALERT),
    PULL_FAILED(Severity.WARNING),
    WEATHER_NOT_FETCHED(Severity.WARNING),
    WEATHER_TOO_GOOD(Severity.INFO),
    SOURCE_MISSING(Severity.WARNING),
    CLOCK_WRONG(Severity.WARNING),
    POWER_AT_NIGHT(Severity.WARNING),
    WRONG_SCALE(Severity.WARNING),
    ARRAY_DOUBTFUL(Severity.WARNING),
    READINGS_FROM_FUTURE(Severity.WARNING),
    READINGS_MISDATED(Severity.WARNING),
    METER_GLITCH(Severity.INFO),
    ENERGY_UNCERTAIN(Severity.WARNING),
    LOGGERS_CLASH(Severity.WARNING),
    ROWS_LEFT_OUT(Severity.WARNING),
    INPUT_UNUSED(Severity.WARNING),
    INPUT_DOUBTFUL(Severity.WARNING),
    LEFT_OUT_OF_TRAINING(Severity.INFO),
    IRRADIANCE_ESTIMATED(Severity.INFO),
    SHORT_HISTORY(Severity.INFO),
    MODEL_DOUBTFUL(Severity.WARNING),
    NOT_PROMOTED(Severity.WARNING),
    BAND_TOO_NARROW(Severity.WARNING),
    FORECAST_INCOMPLETE(Severity.WARNING),
    NOT_FINAL(Severity.INFO),
    MADE_AFTER_GATE(Severity.WARNING),
    NEWER_WEATHER(Severity.INFO),
    NOT_STORED(Severity.WARNING),
    PLANTS_LEFT_OUT(Severity.WARNING),
    BANDS_ADDED_UP(Severity.INFO),
    READINGS_BEHIND(Severity.INFO),
    FALLBACK_USED(Severity.WARNING),
    LOSSES_INCOMPLETE(Severity.WARNING),
    NOT_SETTLED(Severity.WARNING),
    OTHER(Severity.WARNING);

    /** An alert should bring an operator to look. A warning bears on how far the numbers can be trusted. */
    public enum Severity {
        @JsonProperty("info")
        INFO,
        @JsonProperty("warning")
        WARNING,
        @JsonProperty("alert")
        ALERT
    }

    private final Severity severity;

    NoticeKind(Severity severity) {
        this.severity = severity;
    }

    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Notice of(String text) {
        return new Notice(key(), this, severity, null, null, text);
    }

    /** Where several of a kind can be open at once, the subject tells them apart. It must not change while the cause lasts. */
    public Notice of(Object subject, String text) {
        return of(text).about(subject, "");
    }
}
