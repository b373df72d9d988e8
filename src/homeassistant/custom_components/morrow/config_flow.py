"""From an address and a token to a plant that is fed."""

from base64 import b64encode
from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from gzip import compress
from http import HTTPStatus
from typing import Any

import probatio
from homeassistant.components.recorder.statistics import async_list_statistic_ids
from homeassistant.config_entries import SOURCE_USER, ConfigEntry, ConfigFlow, ConfigFlowResult, OptionsFlowWithReload
from homeassistant.const import CONF_LATITUDE, CONF_LOCATION, CONF_LONGITUDE, CONF_NAME, CONF_TOKEN, CONF_URL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import selector
from homeassistant.util import dt as dt_util
from homeassistant.util import slugify

from .client import Client, MorrowError
from .const import CONF_CURTAILED, CONF_PLANT, CONF_SENSORS, DOMAIN
from .coordinator import as_text
from .energy import async_solar_sources
from .feed import assign_devices, progress_store
from .history import async_readings

# No plant's name has an underscore.
NEW_PLANT = "new_plant"

type Answers = dict[str, Any]

CONNECTION = probatio.Schema(
    {probatio.Required(CONF_URL): str, probatio.Optional(CONF_TOKEN): selector.TextSelector({"type": selector.TextSelectorType.PASSWORD})}
)
PLACE = probatio.Schema({probatio.Required(CONF_NAME): str, probatio.Required(CONF_LOCATION): selector.LocationSelector()})
ARRAY = probatio.Schema(
    {
        probatio.Required(key): selector.NumberSelector(
            {"mode": selector.NumberSelectorMode.BOX, "step": "any", "unit_of_measurement": unit}
        )
        for key, unit in {"kwp": "kWp", "tilt": "°", "azimuth": "°"}.items()
    }
)


async def _feed_fields(hass: HomeAssistant) -> dict[probatio.Marker, object]:
    meters = [
        selector.SelectOptionDict(value=meter["statistic_id"], label=meter["statistic_id"])
        for meter in await async_list_statistic_ids(hass, statistic_type="sum")
        if meter["unit_class"] == "energy"
    ]
    return {
        probatio.Optional(CONF_SENSORS): selector.SelectSelector({"options": meters, "multiple": True, "sort": True}),
        probatio.Optional(CONF_CURTAILED): selector.EntitySelector({"domain": ["binary_sensor", "input_boolean", "switch", "sensor"]}),
    }


class MorrowFlow(ConfigFlow, domain=DOMAIN):
    def __init__(self) -> None:
        self._data: Answers = {}
        self._options: Answers = {}
        self._plants: list[str] = []
        self._read_only = False
        self._preview: Answers = {}

    @staticmethod
    @callback
    def async_get_options_flow(config_entry: ConfigEntry) -> MorrowOptions:
        return MorrowOptions()

    def _form(
        self, step: str, schema: probatio.Schema, values: Mapping[str, Any], error: MorrowError | None, said: str = ""
    ) -> ConfigFlowResult:
        return self.async_show_form(
            step_id=step,
            data_schema=self.add_suggested_values_to_schema(schema, values),
            errors={"base": "invalid_auth" if error.status == HTTPStatus.UNAUTHORIZED else "refused"} if error else None,
            description_placeholders={"detail": str(error or ""), "said": as_text(said)},
        )

    async def _connect(self, answers: Mapping[str, Any]) -> None:
        url = answers[CONF_URL].strip().partition("#")[0].rstrip("/")
        self._data = {CONF_URL: url if "://" in url else f"http://{url}", CONF_TOKEN: answers.get(CONF_TOKEN, "").strip()}
        page = await Client(self.hass, self._data).call("GET", "plants", {"limit": "1000"})
        if "access" not in page:
            raise MorrowError("This Morrow is older than the integration. Upgrade it.")
        self._plants = [plant["name"] for plant in page["plants"]]
        self._read_only = page["access"]["read_only"]
        if self._read_only and not self._plants:
            raise MorrowError("This token sees no plant, and may not create one.")

    async def async_step_user(self, user_input: Answers | None = None) -> ConfigFlowResult:
        error = None
        if user_input is not None:
            try:
                await self._connect(user_input)
                return await self.async_step_plant()
            except MorrowError as refusal:
                error = refusal
        known = {} if self.source == SOURCE_USER else self._get_reconfigure_entry().data
        return self._form("user", CONNECTION, user_input or known, error)

    async def async_step_reconfigure(self, user_input: Answers | None = None) -> ConfigFlowResult:
        return await self.async_step_user()

    async def async_step_plant(self, user_input: Answers | None = None) -> ConfigFlowResult:
        if user_input is not None:
            self._options = {CONF_SENSORS: []} | user_input
            plant = self._options.pop(CONF_PLANT)
            return await self.async_step_place() if plant == NEW_PLANT else await self._finish(plant)
        choices = self._plants if self._read_only else [*self._plants, NEW_PLANT]
        fields: dict[probatio.Marker, object] = {
            probatio.Required(CONF_PLANT): selector.SelectSelector({"options": choices, "translation_key": CONF_PLANT})
        }
        fields |= {} if self._read_only else await _feed_fields(self.hass)
        solar = {CONF_SENSORS: [source["stat_energy_from"] for source in await async_solar_sources(self.hass)]}
        known = solar if self.source == SOURCE_USER else self._get_reconfigure_entry().options
        return self._form("plant", probatio.Schema(fields), {CONF_PLANT: choices[0] if len(choices) == 1 else None, **known}, None)

    async def async_step_place(self, user_input: Answers | None = None) -> ConfigFlowResult:
        error = None
        if user_input is not None:
            try:
                name = slugify(user_input[CONF_NAME], separator="-")[:40]
                self._async_abort_entries_match({CONF_PLANT: name})
                if name in self._plants:
                    raise MorrowError(f"There is a plant named {name} already.")
                self._preview = await self._async_preview(user_input[CONF_LOCATION])
                self._preview["plant"]["name"] = name
                return await self.async_step_array()
            except MorrowError as refusal:
                error = refusal
        home = {CONF_LATITUDE: self.hass.config.latitude, CONF_LONGITUDE: self.hass.config.longitude}
        return self._form("place", PLACE, user_input or {CONF_NAME: self.hass.config.location_name, CONF_LOCATION: home}, error)

    async def _async_preview(self, location: Mapping[str, float]) -> Answers:
        """Morrow estimates the array from the last year's readings, or without enough of them proposes a usual one."""
        client, sensors = Client(self.hass, self._data), assign_devices(self._options[CONF_SENSORS], {})
        place = {key: round(location[key], 4) for key in (CONF_LATITUDE, CONF_LONGITUDE)} | {"timezone": self.hass.config.time_zone}
        readings = await async_readings(self.hass, sensors, dict.fromkeys(sensors, dt_util.utcnow() - timedelta(days=365)))
        rows = "".join(f"{time.isoformat()},{device},{kwh:f}\n" for time, device, kwh, _ in readings if time.minute == 0)
        file = {"name": "the sensors", "base64": b64encode(compress(f"time,device,counter_kwh\n{rows}".encode(), 1)).decode()}
        power = {"column": "counter_kwh", "kind": "counter", "device": "device", "decimal": "point"}
        preview: Answers = {}
        with suppress(MorrowError):
            preview = await client.call("POST", "previews", body=place | {"power": power, "files": [file]})
        if not preview.get("plant"):
            preview = await client.call("POST", "previews", body=place)
        preview["plant"].pop("power", None)
        return preview

    async def async_step_array(self, user_input: Answers | None = None) -> ConfigFlowResult:
        preview, error = self._preview, None
        if user_input is not None:
            try:
                await Client(self.hass, self._data).call("POST", "plants", body=preview["plant"] | {"arrays": [user_input]})
                return await self._finish(preview["plant"]["name"])
            except MorrowError as refusal:
                if refusal.status in (HTTPStatus.FORBIDDEN, HTTPStatus.CONFLICT):
                    return self._form(
                        "place", PLACE, {CONF_LOCATION: {key: preview["plant"][key] for key in (CONF_LATITUDE, CONF_LONGITUDE)}}, refusal
                    )
                error = refusal
        doubts = [f"Note that {notice['text']}." for notice in preview["notices"]]
        said = "\n\n".join([preview["basis"], *doubts, *preview["terms"]])
        return self._form("array", ARRAY, user_input or preview["plant"]["arrays"][0], error, said)

    async def _finish(self, plant: str) -> ConfigFlowResult:
        data = self._data | {CONF_PLANT: plant}
        self._async_abort_entries_match({CONF_PLANT: plant})
        if self.source == SOURCE_USER:
            return self.async_create_entry(title=plant, data=data, options=self._options)
        entry = self._get_reconfigure_entry()
        old, new = progress_store(self.hass, entry.data[CONF_PLANT]), progress_store(self.hass, plant)
        # A plant that has gone may have been renamed, with its readings.
        if entry.data[CONF_PLANT] not in self._plants and (progress := await old.async_load()) and not await new.async_load():
            await new.async_save(progress)
        return self.async_update_reload_and_abort(entry, title=plant, data=data, options=self._options)

    async def async_step_reauth(self, entry_data: Mapping[str, Any]) -> ConfigFlowResult:
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(self, user_input: Answers | None = None) -> ConfigFlowResult:
        entry, error = self._get_reauth_entry(), None
        if user_input is not None:
            try:
                await self._connect(user_input)
                if entry.data[CONF_PLANT] not in self._plants or (self._read_only and entry.options[CONF_SENSORS]):
                    raise MorrowError(f"This token may not change {entry.data[CONF_PLANT]}.")
                return self.async_update_reload_and_abort(entry, data_updates=self._data)
            except MorrowError as refusal:
                error = refusal
        return self._form("reauth_confirm", CONNECTION, {CONF_URL: entry.data[CONF_URL]}, error)


class MorrowOptions(OptionsFlowWithReload):
    async def async_step_init(self, user_input: Answers | None = None) -> ConfigFlowResult:
        if user_input is not None:
            return self.async_create_entry(data={CONF_SENSORS: []} | user_input)
        schema = probatio.Schema(await _feed_fields(self.hass))
        return self.async_show_form(step_id="init", data_schema=self.add_suggested_values_to_schema(schema, self.config_entry.options))
