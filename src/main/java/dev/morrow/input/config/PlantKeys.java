package dev.morrow.input.config;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.input.reader.Times;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Horizon;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.PvModule;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Tracker;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the keys of {@code plant.yaml} that say where the plant stands and what it is made of. */
final class PlantKeys {
    private static final List<String> ARRAY_KEYS =
            Spelling.words("kwp tilt azimuth ac_limit_kw module tracker name from until horizon bifacial");
    private static final List<String> TRACKER_KEYS = List.of("max_angle", "ground_cover");
    private static final List<String> MODULE_KEYS = List.of("vmp", "imp", "cells", "voc", "isc", "noct");
    private static final double LEAST_KW = 0.001;
    private static final double MOST_KW = 10_000_000;
    private static final int MOST_ARRAYS = 100;

    private static final double USUAL_BIFACIALITY = 0.7;

    private PlantKeys() {}

    static Plant read(Section root) {
        String name = root.text("name");
        if (!Plant.isName(name)) {
            throw root.error(
                    "name",
                    "the name " + BadInputException.quote(name) + " cannot be used",
                    "Use up to 40 of a-z, 0-9 and -, such as barn-roof");
        }
        List<PvArray> arrays = root.sections("arrays", ARRAY_KEYS).stream()
                .map(array -> array(array, horizon(root)))
                .toList();
        if (arrays.isEmpty() || arrays.size() > MOST_ARRAYS) {
            throw root.error(
                    "arrays",
                    "there are " + arrays.size() + " arrays",
                    "List 1 to " + MOST_ARRAYS + " under arrays, each with kwp, tilt and azimuth");
        }
        List<String> names =
                arrays.stream().map(PvArray::name).filter(Objects::nonNull).toList();
        if (Set.copyOf(names).size() < names.size()) {
            throw root.error("arrays", "two arrays have the same name", "Give each its own");
        }
        List<Plant.AcLimit> limits = datedLimits(root);
        ZoneId zone = root.parsed("timezone", Times::zone);
        if (zone == null) {
            throw root.error("timezone", "timezone is missing", "Add one, such as `timezone: Europe/Rome`");
        }
        return new Plant(
                name,
                root.number("latitude", -90, 90),
                root.number("longitude", -180, 180),
                zone,
                limits.isEmpty() ? root.optionalNumber("ac_limit_kw", LEAST_KW, MOST_KW) : highest(limits),
                arrays,
                limits,
                root.optionalNumber("export_limit_kw", 0, MOST_KW));
    }

    private static List<Plant.AcLimit> datedLimits(Section root) {
        List<Plant.AcLimit> limits = new ArrayList<>();
        for (Section limit : root.hasListUnder("ac_limit_kw")
                ? root.sections("ac_limit_kw", List.of("from", "kw"))
                : List.<Section>of()) {
            LocalDate from = requireNonNullElse(limit.parsed("from", Times::date), LocalDate.EPOCH);
            if (!limits.isEmpty() && !from.isAfter(limits.get(limits.size() - 1).from())) {
                throw limit.error(
                        "from",
                        "this limit does not begin after the one before it",
                        "Give each but the first a `from`, in order");
            }
            limits.add(new Plant.AcLimit(from, limit.number("kw", LEAST_KW, MOST_KW)));
        }
        if (root.hasListUnder("ac_limit_kw") && limits.isEmpty()) {
            throw root.error("ac_limit_kw", "the list of limits is empty", "Add one, or remove the key");
        }
        return limits;
    }

    /** Null if there was none before the first. */
    private static @Nullable Double highest(List<Plant.AcLimit> limits) {
        return limits.get(0).from().equals(LocalDate.EPOCH)
                ? limits.stream().mapToDouble(Plant.AcLimit::kw).max().orElseThrow()
                : null;
    }

    private static @Nullable Horizon horizon(Section section) {
        List<Horizon.Point> points =
                section
                        .numberPairs("horizon", 0, 360, 0, 90, "[[90, 12], [180, 25]], with azimuth and elevation")
                        .stream()
                        .map(pair -> new Horizon.Point(pair[0] % 360, pair[1]))
                        .toList();
        return points.isEmpty() ? null : new Horizon(points);
    }

    private static @Nullable Double bifacial(Section array) {
        String text = array.has("bifacial") ? array.text("bifacial") : "false";
        return text.equals("false")
                ? null
                : Double.valueOf(text.equals("true") ? USUAL_BIFACIALITY : array.number("bifacial", 0, 1));
    }

    private static PvArray array(Section array, @Nullable Horizon ofPlant) {
        LocalDate from = array.parsed("from", Times::date);
        LocalDate until = array.parsed("until", Times::date);
        if (from != null && until != null && until.isBefore(from)) {
            throw array.error(
                    "until", "until is before from", "Give the array's first day as from, and its last as until");
        }
        Tracker tracker = tracker(array);
        double azimuth = tracker == null || array.has("azimuth") ? array.number("azimuth", -360, 360) : 180;
        if (azimuth < 0) {
            throw array.error(
                    "azimuth",
                    "azimuth is " + Decimals.of(azimuth)
                            + ", but Morrow uses the compass: 0 north, 90 east, 180 south, 270 west",
                    "If it comes from a tool where 0 is south, write " + Decimals.of((azimuth + 540) % 360));
        }
        return new PvArray(
                array.number("kwp", LEAST_KW, MOST_KW),
                tracker == null || array.has("tilt") ? array.number("tilt", 0, 90) : 0,
                azimuth,
                array.optionalNumber("ac_limit_kw", LEAST_KW, MOST_KW),
                array.has("module") ? module(array.section("module", MODULE_KEYS)) : null,
                tracker,
                array.parsed("name", text -> text),
                from,
                until,
                array.has("horizon") ? horizon(array) : ofPlant,
                bifacial(array));
    }

    private static @Nullable Tracker tracker(Section array) {
        if (!array.hasKeysUnder("tracker")) {
            if (array.has("tracker") && !array.text("tracker").equals("single-axis")) {
                throw array.error(
                        "tracker",
                        "this tracker is unknown",
                        "Write `tracker: single-axis`, or `tracker: {max_angle: 60, ground_cover: 0.35}`");
            }
            return array.has("tracker") ? Tracker.TYPICAL : null;
        }
        Section tracker = array.section("tracker", TRACKER_KEYS);
        return new Tracker(
                requireNonNullElse(tracker.optionalNumber("max_angle", 1, 90), Tracker.TYPICAL.maxAngle()),
                requireNonNullElse(tracker.optionalNumber("ground_cover", 0, 1), Tracker.TYPICAL.groundCover()));
    }

    private static PvModule module(Section module) {
        double vmp = module.number("vmp", 0.1, 1000);
        double imp = module.number("imp", 0.1, 100);
        return new PvModule(
                vmp,
                imp,
                module.integer("cells", module.text("cells"), 1, 1000),
                module.optionalNumber("voc", 1.02 * vmp, 2 * vmp),
                module.optionalNumber("isc", 1.01 * imp, 2 * imp),
                module.optionalNumber("noct", 30, 70));
    }
}
