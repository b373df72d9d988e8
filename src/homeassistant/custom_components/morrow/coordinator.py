"""Every few minutes: readings go to Morrow, and its forecast and alerts come back."""

import logging
import re
from datetime import timedelta
from http import HTTPStatus

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryAuthFailed
from homeassistant.helpers import issue_registry
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from .client import Client, Forecast, MorrowError, Status
from .const import CONF_PLANT, DOMAIN
from .feed import Feed, Progress

USUAL_INTERVAL = timedelta(minutes=5)
FIRST_FORECAST_INTERVAL = timedelta(seconds=20)

type MorrowEntry = ConfigEntry[Coordinator]


def as_text(sentence: str) -> str:
    """Home Assistant shows these as Markdown, and they may quote a file's name or its cells."""
    return re.sub(r"([\\`*_\[\]<>&~])", r"\\\1", sentence)


class Coordinator(DataUpdateCoordinator[Forecast | None]):
    """Its data is None while the plant has no forecast."""

    config_entry: MorrowEntry

    def __init__(self, hass: HomeAssistant, entry: MorrowEntry, progress: Progress | None) -> None:
        super().__init__(hass, logging.getLogger(__package__), config_entry=entry, name=entry.title, update_interval=USUAL_INTERVAL)
        self.client = Client(hass, entry.data)
        self.plant: str = entry.data[CONF_PLANT]
        self.feed = Feed(hass, entry, self.client, progress)
        self._repairs: set[str] = set()

    async def _async_update_data(self) -> Forecast | None:
        try:
            return await self._exchange()
        except MorrowError as error:
            if error.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
                raise ConfigEntryAuthFailed(str(error)) from error
            raise UpdateFailed(str(error)) from error

    async def _exchange(self) -> Forecast | None:
        listed: list[Status] = (await self.client.call("GET", "plants", {"name": self.plant}))["plants"]
        if not listed:
            gone = f"Morrow has no plant {self.plant} that this token may see. If it was renamed, reconfigure this integration"
            self.show_repairs({"gone": gone})
            raise MorrowError(gone)
        alerts = {notice["id"]: notice["text"] for notice in listed[0]["notices"]}
        try:
            for sensor in await self.feed.async_send():
                alerts[sensor] = f"{sensor} has no statistics to send. If it was renamed, choose it again under Configure"
        except MorrowError as error:
            if error.status in (None, HTTPStatus.UNAUTHORIZED):
                raise
            alerts["readings-refused"] = f"Morrow did not take the readings. {error}"
        self.show_repairs(alerts)
        try:
            forecast: Forecast = await self.client.call("GET", f"plants/{self.plant}/forecast")
        except MorrowError as error:
            if error.status != HTTPStatus.NOT_FOUND:
                raise
            self.update_interval = USUAL_INTERVAL if alerts else FIRST_FORECAST_INTERVAL
            return None
        self.update_interval = USUAL_INTERVAL
        return forecast

    def show_repairs(self, alerts: dict[str, str]) -> None:
        """These, by their ids, and no others."""
        wanted = {f"{self.config_entry.entry_id}-{alert}": text for alert, text in alerts.items()}
        for closed in self._repairs - wanted.keys():
            issue_registry.async_delete_issue(self.hass, DOMAIN, closed)
        for repair, text in wanted.items():
            issue_registry.async_create_issue(
                self.hass,
                DOMAIN,
                repair,
                is_fixable=False,
                severity=issue_registry.IssueSeverity.WARNING,
                translation_key="alert",
                translation_placeholders={"plant": self.plant, "text": as_text(text.removesuffix("."))},
            )
        self._repairs = set(wanted)
