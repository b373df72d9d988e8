package dev.morrow.expected;

import dev.morrow.plant.Levels;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What setting a plant beside its observed light has found.
 *
 * @param expectedKw what the healthy plant would have made; missing without sound light, and until enough has been learned
 * @param snowy the quarter hours in which snow may have lain on the modules
 * @param irradiance on the modules' plane, in W/m²
 * @param incidents in order; the last may still be open
 * @param source the one that was last in use
 * @param notices about the plant and its sensor as they last were
 */
public record Watched(
        Timeline quarters,
        double[] expectedKw,
        BitSet snowy,
        double[] irradiance,
        double[] celsius,
        List<Incident> incidents,
        Levels levels,
        @Nullable Source source,
        List<Notice> notices) {
    /** Each forecast tells these as they then stand. */
    public static final Set<NoticeKind> TOLD = Set.of(
            NoticeKind.UNDERPERFORMING, NoticeKind.SENSOR_FAULTY, NoticeKind.SENSOR_DIRTY, NoticeKind.SENSOR_SILENT);

    /** Where a watch stood at the start of a day, so that it need not go through the days before again. */
    public record Checkpoint(LocalDate day, FaultWatch.State state) {
        public static Checkpoint start(LocalDate day) {
            return new Checkpoint(day, FaultWatch.State.START);
        }
    }

    public Series expected() {
        return quarters.series(expectedKw);
    }
}
