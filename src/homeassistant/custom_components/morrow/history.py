"""The recorder's statistics, as Morrow's readings. Morrow judges resets, spikes and gaps, so they go as they are."""

from bisect import bisect_left, bisect_right
from datetime import datetime
from typing import Literal, NamedTuple

from homeassistant.components.recorder.history import state_changes_during_period
from homeassistant.components.recorder.statistics import statistics_during_period
from homeassistant.const import STATE_ON, STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util


class Reading(NamedTuple):
    time: datetime
    device: str
    counter_kwh: float
    curtailed: bool | None = None

    def json(self) -> dict[str, object]:
        return {key: value for key, value in self._asdict().items() if value is not None} | {"time": self.time.isoformat()}


async def async_readings(
    hass: HomeAssistant, sensors: dict[str, str], since: dict[str, datetime], curtailed: str | None = None
) -> list[Reading]:
    """Of each device's sensor from its own time on, all in order of time."""
    return await get_instance(hass).async_add_executor_job(_readings, hass, sensors, since, curtailed)


def _readings(hass: HomeAssistant, sensors: dict[str, str], since: dict[str, datetime], curtailed: str | None) -> list[Reading]:
    changes = _curtailment(hass, curtailed, min(since.values())) if curtailed and sensors else []
    readings = []
    for device, sensor in sensors.items():
        start = since[device]
        # Five-minute rows last ten days, and hourly ones for good. Both hold the same sum.
        sums = _sums(hass, sensor, start, "hour") | _sums(hass, sensor, start, "5minute")
        times = sorted(sums)
        for time, following in zip(times, [*times[1:], dt_util.utcnow()], strict=False):
            readings.append(Reading(time, device, round(sums[time], 6), _during(changes, time, following)))
    return sorted(readings, key=lambda reading: reading.time)


def _sums(hass: HomeAssistant, sensor: str, start: datetime, period: Literal["hour", "5minute"]) -> dict[datetime, float]:
    rows = statistics_during_period(hass, start, None, {sensor}, period, {"energy": "kWh"}, {"sum"}).get(sensor, [])
    return {dt_util.utc_from_timestamp(row["end"]): total for row in rows if (total := row.get("sum")) is not None}


def _curtailment(hass: HomeAssistant, entity: str, start: datetime) -> list[tuple[datetime, bool]]:
    states = state_changes_during_period(hass, start, None, entity, no_attributes=True).get(entity, [])
    return [(state.last_changed, _is_on(state.state)) for state in states if state.state not in (STATE_UNAVAILABLE, STATE_UNKNOWN)]


def _is_on(state: str) -> bool:
    try:
        return float(state) > 0
    except ValueError:
        return state == STATE_ON


def _during(changes: list[tuple[datetime, bool]], start: datetime, end: datetime) -> bool | None:
    """Whether it was on at any moment. None before its first known state."""
    first = max(0, bisect_right(changes, start, key=lambda change: change[0]) - 1)
    held = changes[first : bisect_left(changes, end, key=lambda change: change[0])]
    return any(on for _, on in held) if held else None
