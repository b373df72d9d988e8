package dev.morrow.market;

import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import java.util.List;

/**
 * What a plant or a total had to offer on some days, as at their gates.
 *
 * @param deliverable with the fallback wherever that filled a shortfall
 */
public record Position(Forecast deliverable, List<Shortfall> shortfalls) {
    public Position warning(List<Notice> notices) {
        return new Position(deliverable.warning(notices), shortfalls);
    }
}
