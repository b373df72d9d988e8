"""Feeds a plant of Morrow's from the recorder, and brings its forecast back."""

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation
from homeassistant.helpers.typing import ConfigType

from .actions import register_actions
from .const import CONF_PLANT, DOMAIN
from .coordinator import Coordinator, MorrowEntry
from .energy import async_offer_forecast
from .feed import progress_store

CONFIG_SCHEMA = config_validation.config_entry_only_config_schema(DOMAIN)
PLATFORMS = [Platform.SENSOR]


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    register_actions(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: MorrowEntry) -> bool:
    progress = await progress_store(hass, entry.data[CONF_PLANT]).async_load()
    coordinator = entry.runtime_data = Coordinator(hass, entry, progress)
    if progress is None or progress["entry_id"] != entry.entry_id:
        await async_offer_forecast(hass, entry)
    await coordinator.feed.async_save()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    # Readings go on being sent if every sensor of ours is disabled.
    entry.async_on_unload(coordinator.async_add_listener(lambda: None))
    # Years of history take a while, and must not hold up Home Assistant's start.
    entry.async_create_background_task(hass, coordinator.async_refresh(), "first exchange with Morrow")
    return True


async def async_unload_entry(hass: HomeAssistant, entry: MorrowEntry) -> bool:
    entry.runtime_data.show_repairs({})
    await entry.runtime_data.feed.async_save()
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)
