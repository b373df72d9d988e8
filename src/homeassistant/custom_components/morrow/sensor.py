"""Today, what remains of it, the next hour and tomorrow."""

from datetime import timedelta

from homeassistant.components.sensor import SensorDeviceClass, SensorEntity
from homeassistant.const import CONF_URL, UnitOfEnergy
from homeassistant.core import HomeAssistant
from homeassistant.helpers.device_registry import DeviceEntryType, DeviceInfo
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity
from homeassistant.util import dt as dt_util

from .client import Day
from .const import DOMAIN
from .coordinator import Coordinator, MorrowEntry

DAYS_AHEAD = {"today": 0, "tomorrow": 1}


async def async_setup_entry(hass: HomeAssistant, entry: MorrowEntry, add: AddConfigEntryEntitiesCallback) -> None:
    add(EnergySensor(entry, key) for key in ("today", "remaining", "next_hour", "tomorrow"))


class EnergySensor(CoordinatorEntity[Coordinator], SensorEntity):
    _attr_has_entity_name = True
    _attr_device_class = SensorDeviceClass.ENERGY
    _attr_native_unit_of_measurement = UnitOfEnergy.KILO_WATT_HOUR
    _attr_suggested_display_precision = 1

    def __init__(self, entry: MorrowEntry, key: str) -> None:
        super().__init__(entry.runtime_data)
        self._key = self._attr_translation_key = key
        self._attr_unique_id = f"{entry.entry_id}-{key}"
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, entry.entry_id)},
            name=entry.title,
            manufacturer="Morrow",
            entry_type=DeviceEntryType.SERVICE,
            configuration_url=f"{entry.data[CONF_URL]}/#{self.coordinator.plant}",
        )

    def _day(self) -> Day | None:
        """By its date, so that an old forecast's first day does not pass for today."""
        forecast = self.coordinator.data
        if not forecast or self._key not in DAYS_AHEAD:
            return None
        # Morrow also takes a bare offset as a zone, so the offset is read from the forecast's own times.
        now = dt_util.utcnow()
        begun = [time for hour in forecast["intervals"] if (time := dt_util.parse_datetime(hour["time"])) and time <= now]
        date = now.astimezone(begun[-1].tzinfo).date() + timedelta(days=DAYS_AHEAD[self._key]) if begun else None
        return next((day for day in forecast["days"] if day["date"] == str(date)), None)

    @property
    def native_value(self) -> float | None:
        if day := self._day():
            return day["energy_kwh"]
        today = self.coordinator.data["today"] if self.coordinator.data else None
        return {"remaining": today["remaining_kwh"], "next_hour": today["next_hour_kwh"]}.get(self._key) if today else None

    @property
    def extra_state_attributes(self) -> dict[str, float | None] | None:
        return day["quantiles"] if (day := self._day()) else None

    @property
    def attribution(self) -> str | None:
        return self.coordinator.data["attribution"] if self.coordinator.data else None
