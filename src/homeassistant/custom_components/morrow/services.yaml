get_forecast:
  fields:
    config_entry_id: &plant
      selector:
        config_entry:
          integration: morrow
    days:
      selector:
        number:
          min: 1
          max: 8
    step:
      selector:
        select:
          options: [15m, 30m, 1h]
    quantiles: &quantiles
      example: "10,90"
      selector:
        text:
    power: &power
      selector:
        select:
          options: [available, deliverable]
get_energy:
  fields:
    config_entry_id: *plant
    from:
      selector:
        datetime:
    to:
      example: "17:00"
      selector:
        datetime:
    quantiles: *quantiles
    power: *power
