"""The Energy dashboard's side: its solar sensors, and the forecast that it draws."""

from contextlib import suppress
from datetime import datetime, timedelta

from homeassistant.components.energy.data import SolarSourceType, async_get_manager
from homeassistant.components.energy.types import SolarForecastType
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from .client import MorrowError
from .const import CONF_SENSORS
from .coordinator import MorrowEntry


async def async_solar_sources(hass: HomeAssistant) -> list[SolarSourceType]:
    preferences = (await async_get_manager(hass)).data
    return [source for source in preferences["energy_sources"] if source["type"] == "solar"] if preferences else []


async def async_offer_forecast(hass: HomeAssistant, entry: MorrowEntry) -> None:
    """Unless the panels have a forecast already, since the dashboard would add the two up."""
    own = [source for source in await async_solar_sources(hass) if source["stat_energy_from"] in entry.options[CONF_SENSORS]]
    others = [other for source in own for other in source.get("config_entry_solar_forecast") or []]
    manager = await async_get_manager(hass)
    if own and manager.data and not any(map(hass.config_entries.async_get_entry, others)):
        own[0]["config_entry_solar_forecast"] = [entry.entry_id]
        await manager.async_update(manager.data)


async def async_get_solar_forecast(hass: HomeAssistant, config_entry_id: str) -> SolarForecastType | None:
    """Hours that are over have the day-ahead forecast. The live one has the meter's values there, and would never look wrong."""
    entry: MorrowEntry | None = hass.config_entries.async_get_entry(config_entry_id)
    if entry is None or entry.state is not ConfigEntryState.LOADED:
        return None
    coordinator = entry.runtime_data
    if not (coordinator.last_update_success and coordinator.data):
        return None
    past = {}
    with suppress(MorrowError):
        days = await coordinator.client.call("GET", f"plants/{coordinator.plant}/days")
        past = {hour["time"]: hour["forecast_kw"] for hour in days["hours"] if hour["forecast_kw"] is not None}
    over = dt_util.utcnow() - timedelta(hours=1)
    coming = {hour["time"]: hour["power_kw"] for hour in coordinator.data["intervals"] if datetime.fromisoformat(hour["time"]) > over}
    return {"wh_hours": {time: round(1000 * kw) for time, kw in (past | coming).items()}}
