package dev.morrow.expected;

import dev.morrow.plant.Event;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Sky;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * What was observed at a plant over some days, in quarter hours.
 *
 * @param measured its sensors and the satellite
 * @param logged the same as it was read, where a value that is stuck still shows
 * @param forecast for the air's temperature where no sensor has it
 * @param unhinderedKw the readings that can be believed, of a plant that nothing declared held back; missing elsewhere
 * @param totalDays those of which only the total was metered
 * @param outages those that were declared
 * @param snowfall in cm an hour, as forecast
 * @param knownBy nothing later has been observed
 */
public record Observations(
        Plant plant,
        Timeline quarters,
        Sky sky,
        Weather measured,
        Map<String, Series> logged,
        Weather forecast,
        double[] unhinderedKw,
        BitSet totalDays,
        List<Event> outages,
        double[] snowfall,
        Instant knownBy) {}
