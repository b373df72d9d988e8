package dev.morrow.diagnose;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.history.AsOf;
import dev.morrow.input.Part;
import dev.morrow.input.PlantData;
import dev.morrow.input.PowerSummary;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.PowerFile;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.input.reader.ReadOptions;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Timeline;
import dev.morrow.solar.ArrayFit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A plant described from its history, where its owner did not describe it.
 *
 * @param basis what the description rests on, in a sentence
 */
public record PlantEstimate(Plant plant, String basis, List<Notice> warnings) {

    private static final int DAYS_FOR_TILT = 150;

    /** Of {@code place}, only the name, coordinates and zone count. What is given is kept as it is. */
    public static PlantEstimate of(
            Plant place,
            PowerFile file,
            ReadOptions options,
            @Nullable Double kwp,
            @Nullable Double tilt,
            @Nullable Double azimuth) {
        PowerLog log = file.log();
        PowerSummary summary = PowerSummary.of(file);
        double peak = summary.peakKw();
        if (kwp == null && !(peak >= 0.001 && peak <= 1e6)) {
            throw BadInputException.in(
                    file.name(),
                    "it shows no production from which to tell the plant's size",
                    options.section() == null
                            ? "Give --kwp, or check the unit"
                            : "Check the unit, or start without it");
        }
        // A day's mean is about a quarter of its peak.
        double roughKwp = requireNonNullElse(kwp, peak * (log.daily() ? 4.5 : 1.4));
        PvArray usual = usualArray(place, roughKwp, tilt, azimuth);
        Plant guess = place.with(usual, null);
        PowerSummary.checkUnit(List.of(summary), guess, options);

        PlantData data = powerAlone(file, guess);
        AsOf known = AsOf.inHindsight(data);
        List<Notice> warnings = new ArrayList<>(ClockCheck.findings(known));
        if (kwp != null && tilt != null && azimuth != null) {
            return new PlantEstimate(guess, "Size, tilt and azimuth are as given.", warnings);
        }
        Timeline timeline = known.timeline(known.powerStep());
        Optional<ArrayFit> found =
                log.daily() ? Optional.empty() : ArrayFit.of(guess, timeline, known.finelyKnownKw(timeline.step()));
        if (!warnings.isEmpty()) {
            // A steep roof to the east or west also shifts the day a little. If that explains it, the clock is right.
            found = found.filter(fit ->
                    fit.misfit() <= ArrayFit.POOR_MISFIT && keepsTime(powerAlone(file, place.with(fit.array(), null))));
            found.ifPresent(fit -> warnings.clear());
        }
        if (found.isEmpty()) {
            warnings.add(
                    NoticeKind.ARRAY_DOUBTFUL.of(
                            "orientation",
                            "the export cannot show the orientation, which takes ten whole days on the right clock; what was not given is a usual value, so correct it"));
            return new PlantEstimate(
                    place.with(PvArray.fixed(rounded(roughKwp, kwp), usual.tilt(), usual.azimuth()), null),
                    kwp == null ? "The size is a rough guess from the highest power." : "The size is as given.",
                    warnings);
        }
        ArrayFit fit = found.get();
        boolean nothingGiven = kwp == null && tilt == null && azimuth == null;
        if (fit.misfit() > ArrayFit.POOR_MISFIT || timeline.days() < DAYS_FOR_TILT) {
            warnings.add(NoticeKind.ARRAY_DOUBTFUL.of(
                    "rough",
                    "the estimate is rough, since "
                            + (fit.misfit() > ArrayFit.POOR_MISFIT
                                    ? "no one fixed array fits well (several roofs, shade, or few clear days)"
                                    : "the export covers under five months")
                            + "; correct what you know better"));
        }
        PvArray array = PvArray.fixed(
                rounded(fit.array().kwp(), kwp),
                requireNonNullElse(tilt, fit.array().tilt()),
                requireNonNullElse(azimuth, fit.array().azimuth()));
        Double limit = fit.acLimitKw();
        if (limit != null) {
            warnings.add(NoticeKind.ARRAY_DOUBTFUL.of(
                    "limit",
                    "clear days are cut flat at " + Decimals.fixed(limit, 2)
                            + " kW; if that is the inverter's limit, give it as that (ac_limit_kw)"));
        }
        return new PlantEstimate(
                place.with(array, null),
                (nothingGiven ? "The array is" : "What was not given is") + " estimated from the " + fit.days()
                        + " clearest days, which it fits within " + Decimals.fixed(100 * fit.misfit(), 0) + " %.",
                warnings);
    }

    /** Facing the equator, where that is not given. */
    public static PvArray usualArray(Plant place, double kwp, @Nullable Double tilt, @Nullable Double azimuth) {
        return PvArray.fixed(
                kwp,
                requireNonNullElse(tilt, (double) Math.round(Math.min(35, Math.abs(place.latitude())))),
                requireNonNullElse(azimuth, place.latitude() < 0 ? 0.0 : 180.0));
    }

    private static double rounded(double estimate, @Nullable Double given) {
        BigDecimal figures = new BigDecimal(estimate).round(new MathContext(3));
        return given != null ? given : Math.max(0.001, figures.doubleValue());
    }

    static PlantData powerAlone(PowerFile file, Plant plant) {
        List<Part> parts = List.of(Part.ofPower(file.log()));
        return PlantData.of(file.name(), PlantSpec.of(plant), parts, file.log()::endedBy, null, List.of(), null);
    }

    private static boolean keepsTime(PlantData data) {
        return ClockCheck.findings(AsOf.inHindsight(data)).isEmpty();
    }
}
