"""The keys of a config entry."""

DOMAIN = "morrow"
CONF_PLANT = "plant"
CONF_SENSORS = "sensors"
CONF_CURTAILED = "curtailed"
