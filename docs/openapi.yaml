openapi: 3.1.0
info:
  title: Morrow
  version: "1"
  description: The same routes on AWS and under `morrow serve`. Every GET answers with an ETag, and with 304 to If-None-Match.
security: [{ bearer: [] }]
paths:
  /v1/plants:
    get:
      summary: The plants that the token may see, a page at a time
      parameters:
        - { name: after, in: query, description: The last page's `next`, schema: { type: string } }
        - { name: limit, in: query, description: Plants on a page, schema: { type: integer, minimum: 1, maximum: 1000, default: 50 } }
      responses:
        "200":
          description: A page
          content:
            application/json:
              schema:
                type: object
                properties:
                  next: { type: [string, "null"] }
                  plants:
                    type: array
                    items:
                      type: object
                      properties:
                        name: { type: string }
                        kwp: { $ref: "#/components/schemas/Number" }
                        timezone: { type: [string, "null"] }
                        days: { type: array, items: { $ref: "#/components/schemas/Day" } }
                        scored: { type: boolean, description: Whether /scores has an answer yet }
                        last_run: { oneOf: [{ $ref: "#/components/schemas/Run" }, { type: "null" }] }
                        group: { type: [string, "null"] }
                        issued_at: { type: [string, "null"] }
                        readings_until: { type: [string, "null"] }
                        weather_issued_at: { type: [string, "null"] }
                        yesterday:
                          type: [object, "null"]
                          properties:
                            date: { type: string }
                            expected_kwh: { $ref: "#/components/schemas/Number", description: By its day-ahead forecast }
                            measured_kwh: { $ref: "#/components/schemas/Number" }
                        alerts: { $ref: "#/components/schemas/Sentences" }
                        notices: { $ref: "#/components/schemas/Notices" }
        default: { $ref: "#/components/responses/Problem" }
  /v1/portfolio/forecast:
    get:
      summary: The live total of the plants that the token may see. The header morrow-plants-missing counts those left out
      parameters:
        - { name: from, in: query, schema: { type: string, format: date } }
        - { name: days, in: query, schema: { type: integer, minimum: 1 } }
        - { name: step, in: query, schema: { enum: [15m, 30m, 1h] } }
        - { name: format, in: query, schema: { enum: [json, csv, table, evcc, emhass, solcast, batcontrol], default: json } }
        - { name: quantiles, in: query, schema: { type: string } }
        - { name: explain, in: query, description: "Adds layers to each day, in JSON and in a table", schema: { type: boolean } }
        - { name: group, in: query, description: Only the plants with this group in their plant.yaml, schema: { type: string } }
      responses:
        "200":
          description: As for one plant. Its data is as old as the oldest plant's
          content:
            application/json:
              schema:
                type: object
                allOf: [{ $ref: "#/components/schemas/Forecast" }]
                properties:
                  kwp: { type: number }
                  plants: { type: array, items: { type: string }, description: Those in the total }
                  missing: { type: object, additionalProperties: { type: string }, description: Why each of the others is not }
            text/csv: { schema: { type: string } }
            text/plain: { schema: { type: string } }
        default: { $ref: "#/components/responses/Problem" }
  /metrics:
    get:
      summary: The plants that the token may see, for Prometheus
      responses:
        "200":
          description: Gauges
          content:
            text/plain: { schema: { type: string } }
        default: { $ref: "#/components/responses/Problem" }
  /v1/plants/{plant}/forecast:
    parameters: [{ $ref: "#/components/parameters/plant" }]
    get:
      summary: The latest forecast, from today if it reaches that, or an earlier one
      parameters:
        - { name: from, in: query, description: "The first day, from the last forecast that covers it", schema: { type: string, format: date } }
        - { name: days, in: query, description: At most so many, schema: { type: integer, minimum: 1 } }
        - { name: step, in: query, description: "Default: 1h; 30m for emhass and solcast, and 15m for batcontrol", schema: { enum: [15m, 30m, 1h] } }
        - { name: format, in: query, schema: { enum: [json, csv, table, evcc, emhass, solcast, batcontrol], default: json } }
        - { name: quantiles, in: query, description: "Percentages, such as 10,50,90 or 1..99", schema: { type: string } }
        - { name: explain, in: query, description: "Adds layers to each day, in JSON and in a table", schema: { type: boolean } }
        - { name: kind, in: query, description: "With day-ahead, one day as it stood when it was due; by default tomorrow", schema: { enum: [live, day-ahead], default: live } }
      responses:
        "200":
          description: Means over intervals, each stamped at its start, but in solcast at its end
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: "#/components/schemas/Forecast"
                  - $ref: "#/components/schemas/Evcc"
                  - $ref: "#/components/schemas/Emhass"
                  - $ref: "#/components/schemas/Solcast"
                  - $ref: "#/components/schemas/Batcontrol"
            text/csv: { schema: { type: string } }
            text/plain: { schema: { type: string } }
        default: { $ref: "#/components/responses/Problem" }
  /v1/plants/{plant}/scores:
    parameters: [{ $ref: "#/components/parameters/plant" }]
    get:
      summary: How the forecasts really issued fared over the last 30 days with power
      responses:
        "200": { description: Hourly scores, content: { application/json: { schema: { $ref: "#/components/schemas/TrackRecord" } } } }
        default: { $ref: "#/components/responses/Problem" }
  /v1/plants/{plant}/model:
    parameters: [{ $ref: "#/components/parameters/plant" }]
    get:
      summary: The model behind the latest forecast
      responses:
        "200": { description: The model, content: { application/json: { schema: { $ref: "#/components/schemas/Model" } } } }
        default: { $ref: "#/components/responses/Problem" }
  /v1/plants/{plant}/days:
    parameters: [{ $ref: "#/components/parameters/plant" }]
    get:
      summary: Up to 366 past days' day-ahead forecasts beside what was measured
      parameters:
        - { name: from, in: query, description: "Default: six days before `to`", schema: { type: string, format: date } }
        - { name: to, in: query, description: "Included. Default: today", schema: { type: string, format: date } }
        - { name: format, in: query, schema: { enum: [json, csv], default: json } }
      responses:
        "200":
          description: By day and by hour
          content:
            text/csv: { schema: { type: string } }
            application/json:
              schema:
                type: object
                properties:
                  timezone: { type: string }
                  days: { type: array, items: { $ref: "#/components/schemas/DayEnergy" } }
                  hours:
                    type: array
                    items:
                      type: object
                      properties:
                        time: { type: string }
                        forecast_kw: { $ref: "#/components/schemas/Number" }
                        p10: { $ref: "#/components/schemas/Number" }
                        p90: { $ref: "#/components/schemas/Number" }
                        measured_kw: { $ref: "#/components/schemas/Number" }
        default: { $ref: "#/components/responses/Problem" }
  /v1/plants/{plant}/readings:
    parameters: [{ $ref: "#/components/parameters/plant" }]
    get:
      summary: The plant's power as it was understood, from its files and from all that was pushed or pulled
      parameters:
        - { name: from, in: query, description: "Default: six days before `to`", schema: { type: string, format: date } }
        - { name: to, in: query, description: "Included. Default: today", schema: { type: string, format: date } }
        - { name: format, in: query, schema: { enum: [json, csv], default: json } }
      responses:
        "200":
          description: Up to 50,000 intervals, or 130,000 as CSV
          content:
            text/csv: { schema: { type: string } }
            application/json:
              schema:
                type: object
                properties:
                  step_seconds: { type: number }
                  readings: { type: array, items: { $ref: "#/components/schemas/Reading" } }
                  notices: { $ref: "#/components/schemas/Notices" }
        default: { $ref: "#/components/responses/Problem" }
    post:
      summary: Add readings, or correct them. A body with any bad row is refused whole
      requestBody:
        required: true
        description: Up to 4 MiB. One reading, a list of them, or any export that Morrow reads. A counter has counter_kwh in place of power_kw
        content:
          application/json: { schema: { oneOf: [{ $ref: "#/components/schemas/Reading" }, { type: array, items: { $ref: "#/components/schemas/Reading" } }] } }
          "*/*": {}
      responses:
        "200":
          description: They are durable
          content:
            application/json:
              schema: { type: object, properties: { received: { type: number }, changed: { type: number, description: How many were new or had another value } } }
        default: { $ref: "#/components/responses/Problem" }
    delete:
      summary: Withdraw pushed and pulled readings. They stay in the store, unused
      parameters:
        - { name: from, in: query, required: true, description: "Without an offset, on the plant's clock", schema: { type: string, format: date-time } }
        - { name: to, in: query, required: true, description: Not included, schema: { type: string, format: date-time } }
        - { name: device, in: query, description: "Only this one's; if empty, only those that name none. Default: all", schema: { type: string } }
      responses:
        "200":
          description: They are withdrawn
          content:
            application/json:
              schema: { type: object, properties: { withdrawn: { type: number, description: How many they were } } }
        default: { $ref: "#/components/responses/Problem" }
  /solcast/rooftop_sites:
    get:
      summary: The plants that the token may see and that have a forecast, as Solcast lists its sites
      parameters: [{ name: api_key, in: query, description: A read-only token, schema: { type: string } }]
      responses:
        "200":
          description: The sites
          content:
            application/json:
              schema:
                type: object
                properties:
                  total_records: { type: number }
                  sites:
                    type: array
                    items:
                      type: object
                      properties:
                        resource_id: { type: string }
                        name: { type: string }
                        latitude: { type: number }
                        longitude: { type: number }
                        capacity: { type: number }
                        capacity_dc: { type: number }
                        azimuth: { type: number, description: "0 north, -90 east, 90 west, 180 south" }
                        tilt: { type: number }
        default: { $ref: "#/components/responses/Problem" }
  /solcast/rooftop_sites/{plant}/forecasts:
    parameters: [{ $ref: "#/components/parameters/plant" }]
    get:
      summary: The live forecast, from the half hour under way
      parameters:
        - { name: api_key, in: query, description: A read-only token, schema: { type: string } }
        - { name: hours, in: query, description: "At most so many. Default: 168", schema: { type: integer, minimum: 1 } }
      responses:
        "200": { description: Half hours, content: { application/json: { schema: { $ref: "#/components/schemas/Solcast" } } } }
        default: { $ref: "#/components/responses/Problem" }
  /solcast/rooftop_sites/{plant}/estimated_actuals:
    parameters: [{ $ref: "#/components/parameters/plant" }]
    get:
      summary: What was measured in past half hours, or where nothing was, what was forecast
      parameters:
        - { name: api_key, in: query, description: A read-only token, schema: { type: string } }
        - { name: hours, in: query, description: "So many back, up to 336. Default: 168", schema: { type: integer, minimum: 1 } }
      responses:
        "200":
          description: Half hours
          content:
            application/json:
              schema:
                type: object
                properties:
                  estimated_actuals:
                    type: array
                    items: { type: object, properties: { pv_estimate: { type: number }, period_end: { type: string }, period: { type: string } } }
        default: { $ref: "#/components/responses/Problem" }
  /batcontrol/{plant}:
    parameters: [{ $ref: "#/components/parameters/plant" }]
    get:
      summary: The live forecast as batcontrol reads it
      parameters: [{ name: api_key, in: query, description: A read-only token, schema: { type: string } }]
      responses:
        "200": { description: Quarter hours, content: { application/json: { schema: { $ref: "#/components/schemas/Batcontrol" } } } }
        default: { $ref: "#/components/responses/Problem" }
  /v1/plants/{plant}/runs:
    parameters: [{ $ref: "#/components/parameters/plant" }]
    get:
      summary: The last 20 runs, newest first
      responses:
        "200":
          description: The runs
          content:
            application/json:
              schema: { type: object, properties: { runs: { type: array, items: { $ref: "#/components/schemas/Run" } } } }
        default: { $ref: "#/components/responses/Problem" }
    post:
      summary: Retrain now, or with a body, run a study
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                study: { enum: [size, trials, threshold, scaling, history, inputs] }
                full: { type: boolean, description: The paper's own grid }
      responses:
        "202": { description: Started; Location names the run, content: { application/json: { schema: { $ref: "#/components/schemas/Run" } } } }
        default: { $ref: "#/components/responses/Problem" }
  /v1/plants/{plant}/runs/{run}:
    parameters:
      - $ref: "#/components/parameters/plant"
      - { name: run, in: path, required: true, schema: { type: string } }
    get:
      summary: A run's status, with the reason if it failed
      responses:
        "200": { description: The run, content: { application/json: { schema: { $ref: "#/components/schemas/Run" } } } }
        default: { $ref: "#/components/responses/Problem" }
  /v1/plants/{plant}/uploads:
    parameters: [{ $ref: "#/components/parameters/plant" }]
    post:
      summary: An address to PUT one file of the plant to, for 15 minutes. `morrow serve` answers 501
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, properties: { file: { type: string, examples: [power/2025-06-30.csv] }, bytes: { type: integer, description: "Its size, which the address is then signed for" } } }
      responses:
        "200":
          description: The presigned address
          content:
            application/json:
              schema: { type: object, properties: { method: { type: string }, url: { type: string }, expires_at: { type: string } } }
        default: { $ref: "#/components/responses/Problem" }
components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
  parameters:
    plant: { name: plant, in: path, required: true, schema: { type: string, pattern: "^[a-z0-9][a-z0-9-]{0,39}$" } }
  responses:
    Problem:
      description: 400 bad request, 401 no valid token, 403 not this token's right, 404 nothing there, 409 a broken file of the plant, 413 too large a body, 429 too many retrains or studies today, 500 a damaged or unreachable store
      content:
        application/problem+json:
          schema:
            type: object
            properties: { type: { type: string }, title: { type: string }, status: { type: number }, detail: { type: string } }
  schemas:
    Number: { type: [number, "null"], description: Null where it is missing or undefined }
    Numbers: { type: array, items: { $ref: "#/components/schemas/Number" } }
    Sentences: { type: array, items: { type: string } }
    Notices:
      type: array
      description: What the sentences beside it say, as data. docs/warnings.md lists the kinds
      items:
        type: object
        properties:
          id: { type: string, description: The same for as long as its cause lasts }
          kind: { type: string }
          severity: { type: string, enum: [info, warning, alert] }
          since: { type: string }
          until: { type: [string, "null"] }
          text: { type: string }
    Quantiles: { type: object, description: "By level, as p10", additionalProperties: { $ref: "#/components/schemas/Number" } }
    Day:
      type: object
      properties:
        date: { type: string }
        energy_kwh: { $ref: "#/components/schemas/Number" }
        quantiles: { $ref: "#/components/schemas/Quantiles" }
        layers: { type: object, x-only-with: explain, description: "The day's kWh after each stage, in order. The last is energy_kwh", additionalProperties: { type: number } }
    DayEnergy:
      type: object
      properties:
        date: { type: string }
        forecast_kwh: { $ref: "#/components/schemas/Number" }
        measured_kwh: { $ref: "#/components/schemas/Number" }
    Reading:
      type: object
      properties:
        time: { type: string }
        power_kw: { type: number }
        device: { type: string, x-only-with: POST, description: "Devices add up. Up to 64 characters" }
        curtailed: { type: boolean, x-only-with: curtailment, description: The plant was held back }
    Batcontrol: { type: object, description: Each value is the mean of its slot, properties: { rates: { $ref: "#/components/schemas/Evcc" } } }
    Forecast:
      type: object
      properties:
        plant: { type: string }
        method: { type: string }
        model: { type: string }
        issued_at: { type: string, description: "The origin: the forecast saw nothing from after this instant" }
        readings_until: { type: [string, "null"], description: When the last reading that it saw ended }
        weather_issued_at: { type: [string, "null"], description: "When its newest weather was issued, fetched or saved, if that is known" }
        timezone: { type: string }
        step: { type: string }
        today:
          type: [object, "null"]
          description: Null unless the forecast covers the present
          properties:
            produced_kwh: { $ref: "#/components/schemas/Number", description: Measured today up to readings_until }
            gap_kwh: { $ref: "#/components/schemas/Number", description: "Estimated for the time that is over and has no readings. With the two beside it, it adds up to the day's energy" }
            remaining_kwh: { $ref: "#/components/schemas/Number" }
            next_hour_kwh: { $ref: "#/components/schemas/Number" }
        days: { type: array, items: { $ref: "#/components/schemas/Day" } }
        intervals:
          type: array
          items:
            type: object
            properties:
              time: { type: string }
              power_kw: { type: number }
              clear_sky_kw: { type: number }
              quantiles: { $ref: "#/components/schemas/Quantiles" }
        arrays:
          type: array
          description: Each named array's part of the forecast
          items:
            type: object
            properties:
              name: { type: string }
              split_by: { type: string, enum: [physics] }
              days: { type: array, items: { type: object, properties: { date: { type: string }, energy_kwh: { type: number } } } }
        notes: { $ref: "#/components/schemas/Sentences" }
        warnings: { $ref: "#/components/schemas/Sentences" }
        notices: { $ref: "#/components/schemas/Notices" }
        attribution: { type: [string, "null"], description: To be shown with the forecast }
    Evcc:
      type: array
      items: { type: object, properties: { start: { type: string }, end: { type: string }, value: { type: number, description: "W; for evcc, at the instant of start" } } }
    Emhass:
      type: object
      properties:
        pv_power_forecast: { type: object, description: W by time, additionalProperties: { type: number } }
    Solcast:
      type: object
      properties:
        forecasts:
          type: array
          items:
            type: object
            properties:
              pv_estimate: { type: number, description: kW }
              pv_estimate10: { type: number }
              pv_estimate90: { type: number }
              period_end: { type: string }
              period: { type: string }
    Run:
      type: object
      properties:
        id: { type: string }
        cause: { type: string }
        requested_at: { type: string }
        status: { type: string, enum: [running, succeeded, waiting, superseded, failed] }
        ended_at: { type: [string, "null"] }
        reason: { type: [string, "null"] }
        model: { type: [string, "null"], description: The one it trained }
        notices: { $ref: "#/components/schemas/Notices" }
    Scores:
      type: object
      properties:
        intervals: { type: number }
        mae_kw: { $ref: "#/components/schemas/Number" }
        rmse_kw: { $ref: "#/components/schemas/Number" }
        bias_kw: { $ref: "#/components/schemas/Number" }
        nmae_pct: { $ref: "#/components/schemas/Number" }
        rmse_pct: { $ref: "#/components/schemas/Number" }
        nrmse_pct: { $ref: "#/components/schemas/Number" }
        wmae_pct: { $ref: "#/components/schemas/Number" }
        emae_pct: { $ref: "#/components/schemas/Number" }
        omae_pct: { $ref: "#/components/schemas/Number" }
        mape_pct: { $ref: "#/components/schemas/Number" }
        skill_pct: { $ref: "#/components/schemas/Number" }
    TrackRecord:
      type: object
      allOf: [{ $ref: "#/components/schemas/Scores" }]
      properties:
        updated_at: { type: string }
        plant: { type: string }
        method: { type: [string, "null"] }
        protocol: { type: string }
        from: { type: string }
        to: { type: string }
        step: { type: string }
        nights_included: { type: boolean }
        kwp: { type: number }
        hours: { type: number }
        suspect_intervals: { type: number }
        pinball: { $ref: "#/components/schemas/Number" }
        crps_pct: { $ref: "#/components/schemas/Number" }
        p10_p90_coverage_pct: { $ref: "#/components/schemas/Number" }
        p10_p90_width_pct: { $ref: "#/components/schemas/Number" }
        day_p10_p90_coverage_pct: { $ref: "#/components/schemas/Number" }
        day_error_pct: { $ref: "#/components/schemas/Number", description: The error of a day's energy that two days in three stay within }
        persistence: { $ref: "#/components/schemas/Scores" }
        sources:
          type: array
          description: Each source's errors beside the combination's on the same hours; empty without second opinions
          items:
            type: object
            properties:
              name: { type: string }
              kind: { type: string, enum: [power, weather] }
              hours: { type: number }
              nmae_pct: { $ref: "#/components/schemas/Number" }
              rmse_pct: { $ref: "#/components/schemas/Number" }
              combined_nmae_pct: { $ref: "#/components/schemas/Number" }
              combined_rmse_pct: { $ref: "#/components/schemas/Number" }
        alerts: { $ref: "#/components/schemas/Sentences" }
        problems: { $ref: "#/components/schemas/Sentences" }
        notices: { $ref: "#/components/schemas/Notices" }
        days:
          type: array
          items:
            type: object
            properties:
              date: { type: string }
              forecast_kwh: { $ref: "#/components/schemas/Number" }
              measured_kwh: { $ref: "#/components/schemas/Number" }
              nmae_pct: { $ref: "#/components/schemas/Number" }
              persistence_nmae_pct: { $ref: "#/components/schemas/Number" }
        measured:
          type: array
          description: The last two days with power
          items: { type: object, properties: { time: { type: string }, measured_kw: { type: number } } }
    Model:
      type: object
      properties:
        model: { type: string }
        plant: { type: string }
        method: { type: string }
        step: { type: string }
        seed: { type: number }
        created_at: { type: string }
        from: { type: string }
        until: { type: string, description: It saw nothing measured from this day on }
        data_hash: { type: string }
        version: { type: string }
        trials: { type: number }
        accepted: { type: number }
        iterations: { type: number }
        rows: { type: number }
        layers: { $ref: "#/components/schemas/Numbers" }
        held_out_day_error_pct: { $ref: "#/components/schemas/Number" }
        held_out_days: { type: array, description: The last 30, items: { $ref: "#/components/schemas/DayEnergy" } }
        held_out: { $ref: "#/components/schemas/Scores" }
        held_out_by_lead: { type: array, items: { $ref: "#/components/schemas/Scores" } }
        passed_evaluation: { type: boolean, description: Whether it beat persistence on held-out days }
        contest:
          type: [object, "null"]
          description: This model beside the one that was in use, on the days that had come since that one was trained
          properties:
            incumbent: { type: string }
            days: { type: number }
            rmse_kw: { type: number }
            incumbent_rmse_kw: { type: number }
            lost: { type: boolean }
        current: { type: boolean }
        notes: { $ref: "#/components/schemas/Sentences" }
        warnings: { $ref: "#/components/schemas/Sentences" }
        notices: { $ref: "#/components/schemas/Notices" }
        mask:
          type: object
          description: One day of each trial's output, and the ceiling it was held to
          properties:
            ceiling_kw: { $ref: "#/components/schemas/Numbers" }
            trials:
              type: array
              items:
                type: object
                properties: { trial: { type: number }, accepted: { type: boolean }, power_kw: { $ref: "#/components/schemas/Numbers" } }
