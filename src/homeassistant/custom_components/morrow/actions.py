"""The actions for the curve, and for the energy of a span. Each answers as Morrow's API does."""

from datetime import datetime, time
from functools import partial

import probatio
from homeassistant.const import ATTR_CONFIG_ENTRY_ID
from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_get_config_entry
from homeassistant.util import dt as dt_util

from .const import DOMAIN
from .coordinator import MorrowEntry


def _moment(value: object) -> str:
    """On Home Assistant's clock, unless it has a zone. A time of day is today's."""
    given: datetime | time = probatio.Any(cv.datetime, cv.time)(value)
    moment = datetime.combine(dt_util.now().date(), given) if isinstance(given, time) else given
    return dt_util.as_local(moment).isoformat()


def _levels(value: object) -> str:
    return ",".join(map(str, cv.ensure_list_csv(value)))


SHARED = {
    probatio.Optional(ATTR_CONFIG_ENTRY_ID): cv.string,
    probatio.Optional("quantiles"): _levels,
    probatio.Optional("power"): cv.string,
}
OWN = {
    "forecast": {probatio.Optional("days"): cv.string, probatio.Optional("step"): cv.string},
    "energy": {probatio.Optional("from"): _moment, probatio.Optional("to"): _moment},
}


async def _ask(route: str, call: ServiceCall) -> ServiceResponse:
    query = dict(call.data)
    entry: MorrowEntry = async_get_config_entry(call.hass, DOMAIN, query.pop(ATTR_CONFIG_ENTRY_ID, None))
    answer: ServiceResponse = await entry.runtime_data.client.call("GET", f"plants/{entry.runtime_data.plant}/{route}", query)
    return answer


def register_actions(hass: HomeAssistant) -> None:
    for route, fields in OWN.items():
        hass.services.async_register(DOMAIN, f"get_{route}", partial(_ask, route), probatio.Schema(SHARED | fields), SupportsResponse.ONLY)
