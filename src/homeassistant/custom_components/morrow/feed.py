"""Sends the readings that Morrow does not have yet."""

from contextlib import suppress
from datetime import datetime, timedelta
from itertools import batched, count
from typing import TypedDict

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util

from .client import Client, MorrowError
from .const import CONF_CURTAILED, CONF_PLANT, CONF_SENSORS, DOMAIN
from .history import Reading, async_readings

HISTORY = timedelta(days=3 * 365)
# The last hour goes again. Its last flag was not final, and it shows whether Morrow still has what was sent.
OVERLAP = timedelta(hours=1)
# Morrow writes an object for each day, and on AWS a request has 29 seconds.
READINGS_PER_REQUEST = 720
WITHDRAWN_PER_REQUEST = timedelta(days=30)


class Progress(TypedDict):
    entry_id: str
    curtailed: str | None
    # The sensor that each of Morrow's devices holds, and the time up to which it does.
    sensors: dict[str, str]
    sent_until: dict[str, str]


def progress_store(hass: HomeAssistant, plant: str) -> Store[Progress]:
    """It outlasts the config entry, as the readings do, so that a later one does not count them twice."""
    return Store(hass, 1, f"{DOMAIN}.{plant}")


def assign_devices(sensors: list[str], before: dict[str, str]) -> dict[str, str]:
    """Each sensor keeps its device, and a new one takes the first that is free. Morrow's own pull has the same names."""
    kept = {device: sensor for device, sensor in before.items() if sensor in sensors}
    free = (device for number in count(1) if (device := f"sensor {number}") not in kept)
    return kept | {next(free): sensor for sensor in sensors if sensor not in kept.values()}


class Feed:
    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, client: Client, stored: Progress | None) -> None:
        self._hass = hass
        self._client = client
        self._route = f"plants/{entry.data[CONF_PLANT]}"
        self._store = progress_store(hass, entry.data[CONF_PLANT])
        before = stored["sensors"] if stored else {}
        self._sensors = assign_devices(entry.options[CONF_SENSORS], before)
        curtailed = entry.options.get(CONF_CURTAILED)
        sent = stored["sent_until"] if stored and stored["curtailed"] == curtailed and self._sensors == before else {}
        self._progress = Progress(entry_id=entry.entry_id, curtailed=curtailed, sensors=before, sent_until=sent)

    async def async_send(self) -> list[str]:
        """Returns the sensors that have no statistics."""
        progress = self._progress
        sent = {device: datetime.fromisoformat(time) for device, time in progress["sent_until"].items()}
        since = {device: sent[device] - OVERLAP if device in sent else dt_util.utcnow() - HISTORY for device in self._sensors}
        readings = await async_readings(self._hass, self._sensors, since, progress["curtailed"])
        first = {reading.device: reading.time for reading in reversed(readings)}
        silent = [sensor for device, sensor in self._sensors.items() if device not in first]
        if readings and progress["sensors"] != self._sensors:
            await self._withdraw_replaced(first)
        changed = 0
        for batch in batched(readings, READINGS_PER_REQUEST, strict=False):
            receipt = await self._client.call("POST", f"{self._route}/readings", body=[reading.json() for reading in batch])
            self._store.async_delay_save(lambda: progress, 60)
            if receipt["changed"] == receipt["received"] and _any_sent_before(batch, sent):
                # Its store was lost or restored, or the statistics were adjusted.
                progress["sent_until"] = {}
                return await self.async_send()
            changed += receipt["changed"]
            progress["sent_until"] |= {reading.device: reading.time.isoformat() for reading in batch}
        if changed > READINGS_PER_REQUEST:
            # A run may have seen only the first part, and the next would be a quarter of an hour away.
            with suppress(MorrowError):
                await self._client.call("POST", f"{self._route}/runs")
        return silent

    async def _withdraw_replaced(self, first: dict[str, datetime]) -> None:
        """A sensor that has left the list gives way from when its successor has readings. Morrow keeps them, unused."""
        before = self._progress["sensors"]
        successors = [time for device, time in first.items() if before.get(device) != self._sensors[device]]
        for device in (device for device, sensor in before.items() if self._sensors.get(device) != sensor):
            start = first.get(device, dt_util.utcnow()) if device in self._sensors else min(successors or first.values())
            while start < dt_util.utcnow():
                span = {"from": start.isoformat(), "to": (start := start + WITHDRAWN_PER_REQUEST).isoformat()}
                await self._client.call("DELETE", f"{self._route}/readings", span | {"device": device})
        self._progress["sensors"] = self._sensors
        await self.async_save()

    async def async_save(self) -> None:
        await self._store.async_save(self._progress)


def _any_sent_before(readings: tuple[Reading, ...], sent: dict[str, datetime]) -> bool:
    return any(reading.device in sent and reading.time <= sent[reading.device] for reading in readings)
