import shutil
from datetime import timedelta

import pytest
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry
from homeassistant.helpers.recorder import get_instance
from pytest import approx
from pytest_homeassistant_custom_component.components.recorder.common import async_wait_recording_done


def suggested(form):
    return {str(key): key.description["suggested_value"] for key in form["data_schema"].schema if key.description}


async def connect(hass, url, token):
    form = await hass.config_entries.flow.async_init("morrow", context={"source": "user"})
    return await answer(hass, form, {"url": url, "token": token})


async def answer(hass, form, values):
    return await hass.config_entries.flow.async_configure(form["flow_id"], values)


async def accept_all(hass, morrow, token):
    form = await connect(hass, morrow.url + "/#/new", token)
    while form["type"] == "form":
        assert not form["errors"], form
        form = await answer(hass, form, suggested(form))
    await hass.async_block_till_done(wait_background_tasks=True)
    return form["result"]


def repairs(hass):
    return [issue.translation_placeholders["text"] for issue in issue_registry.async_get(hass).issues.values() if issue.domain == "morrow"]


async def test_a_new_plant_gets_its_history_and_gives_its_forecast(home, hass, hass_ws_client, morrow):
    await home.record(home.now)
    entry = await accept_all(hass, morrow, morrow.token)
    plant = await home.api("GET", "plants/home")
    assert (plant["latitude"], plant["timezone"], plant["weather"]["source"]) == (0, "UTC", "open-meteo")
    assert 4 < plant["arrays"][0]["kwp"] < 9
    assert await home.kwh_at_morrow(20) == approx(5 * home.sun_hours(20), abs=0.01)

    await home.until(entry, lambda: entry.runtime_data.data)
    forecast = await hass.services.async_call("morrow", "get_forecast", {"days": 2, "quantiles": [10]}, blocking=True, return_response=True)
    tomorrow = hass.states.get("sensor.home_tomorrow")
    assert float(tomorrow.state) == approx(5 * home.sun_hours(-1), rel=0.15)
    assert float(tomorrow.state) == approx(forecast["days"][1]["energy_kwh"], rel=0.05)
    assert tomorrow.attributes["p10"] < float(tomorrow.state) < tomorrow.attributes["p90"]
    assert float(hass.states.get("sensor.home_today").state) == approx(5 * home.sun_hours(0), rel=0.15)
    assert 0 <= float(hass.states.get("sensor.home_next_hour").state) <= 5.5
    assert float(hass.states.get("sensor.home_remaining_today").state) == approx(forecast["today"]["remaining_kwh"], abs=1.5)

    noon = home.day(-1) + timedelta(hours=12)
    span = {"from": noon.replace(tzinfo=None), "to": str(noon + timedelta(hours=3)), "quantiles": "20"}
    energy = await hass.services.async_call("morrow", "get_energy", span, blocking=True, return_response=True)
    assert energy["energy_kwh"] == approx(sum(hour["power_kw"] for hour in forecast["intervals"][36:39]), rel=0.05)
    assert 0 < energy["quantiles"]["p20"] < energy["energy_kwh"]
    with pytest.raises(HomeAssistantError, match="not all of that span has a forecast"):
        await hass.services.async_call("morrow", "get_energy", {"to": noon + timedelta(days=30)}, blocking=True, return_response=True)

    dashboard = await hass_ws_client(hass)
    await dashboard.send_json_auto_id({"type": "energy/solar_forecast"})
    wh_hours = (await dashboard.receive_json())["result"][entry.entry_id]["wh_hours"]
    assert sum(wh for time, wh in wh_hours.items() if time.startswith(str(noon.date()))) == approx(1000 * float(tomorrow.state), abs=12)
    assert min(wh_hours)[:13] >= home.now.isoformat()[:13], "what was metered does not pass for a forecast"

    broken = morrow.folder / "plants/home/power/[a](b).csv"
    broken.parent.mkdir()
    broken.write_text("<html>")
    await home.until(entry, lambda: any("this is not a table" in text for text in repairs(hass)))
    assert any(r"\[a\](b).csv" in text for text in repairs(hass))
    broken.unlink()
    await home.until(entry, lambda: not repairs(hass))


async def test_readings_catch_up_after_an_outage_a_revoked_token_and_a_change_of_sensors(home, hass, morrow):
    await home.record(home.day(5))
    token = (await home.api("POST", "tokens", body={"name": "home", "plants": ["home"]}))["token"]
    entry = await accept_all(hass, morrow, token)
    await home.until(entry, lambda: entry.runtime_data.data)

    await hass.async_add_executor_job(morrow.stop)
    await home.record(home.day(3))
    await entry.runtime_data.async_refresh()
    assert hass.states.get("sensor.home_today").state == "unavailable"
    await hass.async_add_executor_job(morrow.start)
    await entry.runtime_data.async_refresh()
    assert await home.kwh_at_morrow(4) == approx(5 * home.sun_hours(4), abs=0.01)

    await home.api("DELETE", "tokens/home")
    await home.record(home.day(1))
    await entry.runtime_data.async_refresh()
    await hass.async_block_till_done()
    [asking] = hass.config_entries.flow.async_progress_by_handler("morrow")
    reader = (await home.api("POST", "tokens", body={"name": "reader", "read_only": True}))["token"]
    assert (await answer(hass, asking, {"url": morrow.url, "token": token}))["errors"] == {"base": "invalid_auth"}
    assert (await answer(hass, asking, {"url": morrow.url, "token": reader}))["errors"] == {"base": "refused"}
    assert (await answer(hass, asking, {"url": morrow.url, "token": morrow.token}))["reason"] == "reauth_successful"
    await hass.async_block_till_done(wait_background_tasks=True)
    assert await home.kwh_at_morrow(2) == approx(5 * home.sun_hours(2), abs=0.01)

    for hour, state in ((0, "off"), (11.5, "on"), (13, "off")):
        hass.states.async_set("binary_sensor.held", state, timestamp=(home.day(2) + timedelta(hours=hour)).timestamp())
    await async_wait_recording_done(hass)
    options = await hass.config_entries.options.async_init(entry.entry_id)
    await hass.config_entries.options.async_configure(options["flow_id"], {"sensors": ["sensor.spare"], "curtailed": "binary_sensor.held"})
    await hass.async_block_till_done(wait_background_tasks=True)
    assert await home.kwh_at_morrow(20) == approx(4 * home.sun_hours(20), abs=0.01)
    assert [reading["time"][11:13] for reading in await home.readings(2) if reading.get("curtailed")] == ["11", "12"]


async def test_no_reading_is_counted_twice_or_lost_when_sensors_change_or_either_side_starts_afresh(home, hass, morrow):
    async def noon_kw():
        await hass.async_block_till_done(wait_background_tasks=True)
        return [round(await home.kwh_at_morrow(days) / home.sun_hours(days), 2) for days in (20, 2)]

    async def choose(*sensors):
        options = await hass.config_entries.options.async_init(entry.entry_id)
        await hass.config_entries.options.async_configure(options["flow_id"], {"sensors": [f"sensor.{name}" for name in sensors]})
        return await noon_kw()

    await home.record(home.now)
    entry = await accept_all(hass, morrow, morrow.token)
    assert await choose("young", "east") == [5, 4], "the west inverter was replaced five days ago"
    assert await choose("east", "young") == [5, 4]

    await hass.config_entries.async_remove(entry.entry_id)
    entry = (await answer(hass, await connect(hass, morrow.url, morrow.token), {"plant": "home", "sensors": ["sensor.spare"]}))["result"]
    assert await noon_kw() == [4, 4]

    await hass.async_add_executor_job(morrow.stop)
    shutil.rmtree(morrow.folder / "store/readings")
    await hass.async_add_executor_job(morrow.start)
    await entry.runtime_data.async_refresh()
    assert await noon_kw() == [4, 4]

    get_instance(hass).async_update_statistics_metadata("sensor.spare", new_statistic_id="sensor.renamed")
    await async_wait_recording_done(hass)
    await entry.runtime_data.async_refresh()
    assert any("sensor.spare has no statistics" in text for text in repairs(hass))


async def test_a_plant_is_picked_with_a_token_that_only_reads_and_followed_when_it_goes(home, hass, morrow):
    assert "does not answer" in (await connect(hass, "127.0.0.1:9", ""))["description_placeholders"]["detail"]
    assert (await connect(hass, morrow.url, "wrong"))["errors"] == {"base": "invalid_auth"}
    form = await connect(hass, morrow.url, morrow.token)
    form = await answer(hass, form, {"plant": "new_plant"})
    form = await answer(hass, form, suggested(form))
    assert suggested(form).get("kwp") is None, "with no history, the size is asked for"
    assert "compass" in (await answer(hass, form, {"kwp": 5, "tilt": 10, "azimuth": -90}))["description_placeholders"]["detail"]

    plant = {"name": "barn", "latitude": 0, "longitude": 0, "timezone": "UTC", "arrays": [{"kwp": 5, "tilt": 0, "azimuth": 0}]}
    await home.api("POST", "plants", body=plant | {"weather": {"source": "open-meteo"}})
    reader = (await home.api("POST", "tokens", body={"name": "reader", "read_only": True}))["token"]
    entry = await accept_all(hass, morrow, reader)
    assert (entry.data["plant"], entry.options["sensors"]) == ("barn", [])
    await home.until(entry, lambda: entry.runtime_data.data)
    assert float(hass.states.get("sensor.barn_tomorrow").state) > 0
    assert (await answer(hass, await connect(hass, morrow.url, reader), {"plant": "barn"}))["reason"] == "already_configured"

    await home.api("DELETE", "plants/barn")
    await home.api("POST", "plants", body=plant | {"name": "shed"})
    await entry.runtime_data.async_refresh()
    assert "no plant barn" in repairs(hass)[0]
    form = await hass.config_entries.flow.async_init("morrow", context={"source": "reconfigure", "entry_id": entry.entry_id})
    form = await answer(hass, form, suggested(form))
    assert (await answer(hass, form, {"plant": "shed"}))["reason"] == "reconfigure_successful"
    await hass.async_block_till_done(wait_background_tasks=True)
    assert (entry.data["plant"], repairs(hass)) == ("shed", [])
