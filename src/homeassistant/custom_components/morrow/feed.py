"""Sends the readings that Morrow does not have yet."""

from contextlib import suppress
from datetime import datetime, timedelta
from itertools import batched
from typing import TypedDict

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util

from .client import Client, MorrowError
from .const import CONF_CURTAILED, CONF_PLANT, CONF_SENSORS, DOMAIN
from .history import Reading, async_readings, device_name

HISTORY = timedelta(days=3 * 365)
# The last hour goes again, since the flag of its last reading was not final.
OVERLAP = timedelta(hours=1)
# Morrow writes an object for each day, and on AWS a request has 29 seconds.
READINGS_PER_REQUEST = 720


class Progress(TypedDict):
    plant: str
    sensors: list[str]
    curtailed: str | None
    # By device.
    sent_until: dict[str, str]
    # How many devices had other sensors before, whose readings give way to the new ones.
    replaced: int


def progress_store(hass: HomeAssistant, entry: ConfigEntry) -> Store[Progress]:
    return Store(hass, 1, f"{DOMAIN}.{entry.entry_id}")


class Feed:
    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, client: Client) -> None:
        self._hass = hass
        self._client = client
        self._store = progress_store(hass, entry)
        self._plant: str = entry.data[CONF_PLANT]
        self._progress = Progress(
            plant=self._plant, sensors=entry.options[CONF_SENSORS], curtailed=entry.options.get(CONF_CURTAILED), sent_until={}, replaced=0
        )

    async def async_load(self) -> None:
        if stored := await self._store.async_load():
            # A sensor that is added at the end leaves the others as they were.
            kept = stored["sensors"] == self._progress["sensors"][: len(stored["sensors"])]
            self._progress["replaced"] = max(stored["replaced"], 0 if kept else len(stored["sensors"]))
            if kept and (stored["plant"], stored["curtailed"]) == (self._plant, self._progress["curtailed"]):
                self._progress["sent_until"] = stored["sent_until"]

    def rewind(self, readings_until: str | None) -> None:
        """To what Morrow has, which is less than was sent if its store was lost or restored."""
        self._progress["sent_until"] = {
            device: min(sent, readings_until, key=datetime.fromisoformat)
            for device, sent in self._progress["sent_until"].items()
            if readings_until
        }

    async def async_send(self) -> None:
        progress = self._progress
        sent = [progress["sent_until"].get(device_name(index)) for index in range(len(progress["sensors"]))]
        since = [datetime.fromisoformat(time) - OVERLAP if time else dt_util.utcnow() - HISTORY for time in sent]
        readings = await async_readings(self._hass, progress["sensors"], since, progress["curtailed"])
        if not readings:
            return
        await self._withdraw_replaced(readings)
        changed = 0
        for batch in batched(readings, READINGS_PER_REQUEST, strict=False):
            receipt = await self._client.call("POST", f"plants/{self._plant}/readings", body=[reading.json() for reading in batch])
            changed += receipt["changed"]
            progress["sent_until"] |= {reading.device: reading.time.isoformat() for reading in batch}
            self._store.async_delay_save(lambda: progress, 60)
        if changed > READINGS_PER_REQUEST:
            # A run may have seen only the first part, and the next would be a quarter of an hour away.
            with suppress(MorrowError):
                await self._client.call("POST", f"plants/{self._plant}/runs")

    async def _withdraw_replaced(self, readings: list[Reading]) -> None:
        """Only for the time that the new sensors have readings of. Morrow keeps them, unused."""
        for index in range(self._progress["replaced"]):
            start = readings[0].time
            while start < dt_util.utcnow():
                span = {"from": start.isoformat(), "to": (start := start + timedelta(days=30)).isoformat()}
                await self._client.call("DELETE", f"plants/{self._plant}/readings", span | {"device": device_name(index)})
        self._progress["replaced"] = 0

    async def async_save(self) -> None:
        await self._store.async_save(self._progress)
