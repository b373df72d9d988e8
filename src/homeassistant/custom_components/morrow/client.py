"""Morrow's HTTP API, and the parts of its answers that are used."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any, TypedDict

from aiohttp import ClientError, ClientTimeout
from homeassistant.const import CONF_TOKEN, CONF_URL
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.aiohttp_client import async_get_clientsession


class Notice(TypedDict):
    id: str
    text: str


class Status(TypedDict):
    """A plant's row in the list of plants."""

    name: str
    notices: list[Notice]


class Day(TypedDict):
    date: str
    energy_kwh: float | None
    quantiles: dict[str, float | None]


class Interval(TypedDict):
    time: str
    power_kw: float


class Today(TypedDict):
    remaining_kwh: float | None
    next_hour_kwh: float | None


class Forecast(TypedDict):
    timezone: str
    today: Today | None
    days: list[Day]
    intervals: list[Interval]
    attribution: str | None


class MorrowError(HomeAssistantError):
    """A refusal in Morrow's own words, or with no status, no answer at all."""

    def __init__(self, detail: str, status: int | None = None) -> None:
        super().__init__(detail)
        self.status = status


class Client:
    def __init__(self, hass: HomeAssistant, data: Mapping[str, Any]) -> None:
        self._session = async_get_clientsession(hass)
        self._url: str = data[CONF_URL]
        self._headers = {"Authorization": f"Bearer {data[CONF_TOKEN]}"} if data.get(CONF_TOKEN) else {}

    async def call(self, method: str, path: str, query: Mapping[str, str] | None = None, body: object = None) -> Any:
        try:
            async with self._session.request(
                method,
                f"{self._url}/v1/{path}",
                params=query,
                json=body,
                headers=self._headers,
                allow_redirects=False,
                timeout=ClientTimeout(total=60),
            ) as response:
                if response.status < HTTPStatus.MULTIPLE_CHOICES:
                    return await response.json()
                if response.content_type == "application/problem+json":
                    raise MorrowError((await response.json())["detail"], response.status)
                raise MorrowError(f"{self._url} answered {response.status}, and not as Morrow does.")
        except (ClientError, TimeoutError, ValueError) as error:
            raise MorrowError(f"Morrow does not answer at {self._url} ({type(error).__name__}).") from error
