"""A real `morrow serve`, a stand-in for Open-Meteo, and a home with two solar meters. All of it is on loopback."""

import asyncio
import json
import logging
import math
import os
import re
import subprocess
import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, urlparse

import pytest
import pytest_socket
from homeassistant.components.energy.data import async_get_manager
from homeassistant.components.recorder.models import StatisticMeanType
from homeassistant.components.recorder.statistics import async_import_statistics
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.components.recorder.common import async_wait_recording_done

from custom_components.morrow.client import Client

LAUNCHER = Path(__file__).parents[3] / "morrow"
HOUR = timedelta(hours=1)
NOON_KW = {"sensor.east": 3, "sensor.west": 2, "sensor.spare": 4, "sensor.young": 1}
logging.getLogger("sqlalchemy.engine").setLevel(logging.WARNING)


def sun(time):
    """From 0 to 1, in the hour from then, at 0° N and 0° E. Each day has its own clouds."""
    return max(0, -math.cos(math.tau * (time.hour + 0.5) / 24)) * (0.6 + 0.04 * (time.toordinal() * 7 % 11))


class OpenMeteo(BaseHTTPRequestHandler):
    def do_GET(self):
        query = dict(parse_qsl(urlparse(self.path).query))
        today = datetime.now(UTC).replace(hour=0, minute=0, second=0, microsecond=0)
        if "start_date" in query:
            first, last = (datetime.fromisoformat(query[key] + "T00:00Z") for key in ("start_date", "end_date"))
        else:
            first, last = today - timedelta(int(query["past_days"])), today + timedelta(int(query["forecast_days"]) - 1)
        times = [first + hour * HOUR for hour in range((last - first) // HOUR + 24)]
        noon = {"shortwave": 950, "diffuse": 200, "temperature": 25}
        hourly = {name: [noon.get(name.split("_")[0], 0) * sun(time - HOUR) for time in times] for name in query["hourly"].split(",")}
        self.send_response(200)
        self.end_headers()
        self.wfile.write(
            json.dumps({"utc_offset_seconds": 0, "hourly": {"time": [int(time.timestamp()) for time in times], **hourly}}).encode()
        )

    def log_message(self, *args):
        pass


class Morrow:
    def __init__(self, folder, weather_url):
        self.folder = folder
        self.env = os.environ | {"MORROW_STORE": str(folder / "store"), "MORROW_OPEN_METEO_URL": weather_url}
        self.port = 0
        self.token = subprocess.check_output([LAUNCHER, "token", "create", "owner"], env=self.env, text=True).strip()
        self.start()

    def start(self):
        command = [LAUNCHER, "serve", self.folder, "--new-plants", self.folder / "plants", "--require-token", "--port", str(self.port)]
        self.process = subprocess.Popen(command, env=self.env, stdout=subprocess.PIPE, text=True)
        self.port = int(re.search(r":(\d+)/", self.process.stdout.readline())[1])
        self.url = f"http://127.0.0.1:{self.port}"

    def stop(self):
        self.process.terminate()
        self.process.communicate()


@pytest.fixture
def morrow(tmp_path, socket_enabled):
    pytest_socket.socket_allow_hosts(["127.0.0.1"])
    with ThreadingHTTPServer(("127.0.0.1", 0), OpenMeteo) as weather:
        serving = threading.Thread(target=weather.serve_forever)
        serving.start()
        server = Morrow(tmp_path, f"http://127.0.0.1:{weather.server_port}")
        yield server
        server.stop()
        weather.shutdown()
        serving.join()


class Home:
    def __init__(self, hass, morrow):
        self.hass = hass
        self.api = Client(hass, {"url": morrow.url, "token": morrow.token}).call
        self.now = datetime.now(UTC).replace(minute=0, second=0, microsecond=0)
        self.first = self.now.replace(hour=0) - timedelta(days=30)

    async def record(self, until):
        hours = [self.first + hour * HOUR for hour in range((until - self.first) // HOUR)]
        for sensor, kw in NOON_KW.items():
            unit, size = ("Wh", 1000) if sensor == "sensor.west" else ("kWh", 1)
            total = 0
            rows = [{"start": start, "sum": (total := total + size * kw * sun(start))} for start in hours]
            rows = rows[25 * 24 :] if sensor == "sensor.young" else rows
            kind = {"has_sum": True, "mean_type": StatisticMeanType.NONE, "unit_class": "energy", "unit_of_measurement": unit}
            async_import_statistics(self.hass, {"statistic_id": sensor, "source": "recorder", "name": None, **kind}, rows)
        await async_wait_recording_done(self.hass)

    def day(self, days_ago):
        return self.now.replace(hour=0) - timedelta(days=days_ago)

    def sun_hours(self, days_ago):
        return sum(sun(self.day(days_ago) + hour * HOUR) for hour in range(24))

    async def readings(self, days_ago):
        date = str(self.day(days_ago).date())
        return (await self.api("GET", "plants/home/readings", {"from": date, "to": date}))["readings"]

    async def kwh_at_morrow(self, days_ago):
        return sum(reading["power_kw"] for reading in await self.readings(days_ago))

    async def until(self, entry, condition):
        for _ in range(400):
            await self.hass.async_block_till_done(wait_background_tasks=True)
            await entry.runtime_data.async_refresh()
            if condition():
                return
            await asyncio.sleep(0.3)
        raise TimeoutError


@pytest.fixture
async def home(recorder_mock, hass, enable_custom_integrations, morrow):
    await hass.config.async_update(latitude=0, longitude=0, time_zone="UTC", location_name="Home")
    assert await async_setup_component(hass, "energy", {})
    sources = [
        {"type": "solar", "stat_energy_from": sensor, "config_entry_solar_forecast": None} for sensor in ("sensor.east", "sensor.west")
    ]
    await (await async_get_manager(hass)).async_update({"energy_sources": sources})
    return Home(hass, morrow)
