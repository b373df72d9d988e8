"""OpenSTEF's day-ahead forecasts of a plant, under the protocol of docs/accuracy.md.

usage: peer_openstef.py PLANT_FOLDER FIRST_DAY MODEL > forecast.csv

MODEL is one of OpenSTEF's presets, such as xgboost. It is set up as in its quickstart: the preset's own features and
hyperparameters, the place, and the names of the weather columns. It is refitted every 30 days on all earlier days.
The rolling aggregates of its own benchmark made it worse on australia-1 and hebei-08, and are left out.
"""

import logging
import sys
from datetime import timedelta
from pathlib import Path

import pandas as pd
import yaml
from openstef_core.datasets import TimeSeriesDataset
from openstef_core.types import LeadTime, Q
from openstef_models.presets import ForecastingWorkflowConfig, create_forecasting_workflow
from openstef_models.presets.forecasting_workflow import LocationConfig

HOUR = timedelta(hours=1)
LAGS = timedelta(days=14)
REFIT = pd.DateOffset(days=30)


def hourly(file: Path, zone: str) -> pd.DataFrame:
    """Means of the hours, from the newest run that was out before their day began."""
    table = pd.read_csv(file)
    table.index = pd.DatetimeIndex(pd.to_datetime(table.pop("time"), utc=True), name="timestamp")
    if "issued" in table:
        table["issued"] = pd.to_datetime(table.issued, utc=True)
        table = table[table.issued < table.index.tz_convert(zone).normalize()].sort_values("issued")
        table = table[~table.index.duplicated(keep="last")]
    return table.select_dtypes("number").resample("1h").mean()


def config(latitude: float, longitude: float, model: str) -> ForecastingWorkflowConfig:
    return ForecastingWorkflowConfig.model_validate(
        {
            "model_id": "peer",
            "model": model,
            "sample_interval": HOUR,
            # No lag is shorter than this, so a day's forecast sees no power of that day.
            "horizons": [LeadTime(timedelta(days=1))],
            "quantiles": [Q(0.1), Q(0.5), Q(0.9)],
            "location": LocationConfig.model_validate({"coordinate": (latitude, longitude)}),
            "radiation_column": "ghi",
            "wind_speed_column": "wind_speed",
            "relative_humidity_column": "humidity",
            # A plant under snow or switched off makes nothing for days, and must still be forecast.
            "flatliner_threshold": timedelta(days=3650),
            "completeness_threshold": 0,
            "mlflow_storage": None,
        }
    )


def backtest(folder: Path, first_day: str, model: str) -> pd.DataFrame:
    plant = yaml.safe_load((folder / "plant.yaml").read_text())
    kwp = sum(array["kwp"] for array in plant["arrays"])
    zone = plant["timezone"]
    table = hourly(folder / "weather.csv", zone)
    table["load"] = hourly(folder / "power.csv", zone).power_kw / kwp
    known = table.ghi.notna()
    parts = []
    for origin in pd.date_range(pd.Timestamp(first_day, tz=zone), table.index[-1].tz_convert(zone), freq=REFIT):
        workflow = create_forecasting_workflow(config(plant["latitude"], plant["longitude"], model))
        workflow.fit(TimeSeriesDataset(table[(table.index < origin) & known], HOUR))
        # Power enters only through the lags, so a month can be forecast at once.
        month = table[(table.index >= origin - LAGS) & (table.index < origin + REFIT)]
        parts.append(workflow.predict(TimeSeriesDataset(month, HOUR), forecast_start=origin.tz_convert("UTC")).quantiles_data)
    forecast = pd.concat(parts).set_axis(["p10", "p50", "p90"], axis=1).clip(lower=0) * kwp
    # OpenSTEF does not know that a plant makes nothing in the dark; anyone who ran it would.
    forecast = forecast.mul(table.ghi.reindex(forecast.index) > 0, axis=0)[known.reindex(forecast.index)]
    return forecast.assign(power_kw=forecast.p50)


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    backtest(Path(sys.argv[1]), sys.argv[2], sys.argv[3]).to_csv(sys.stdout, index_label="time", float_format="%.6g")
