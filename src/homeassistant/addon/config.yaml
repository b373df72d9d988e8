name: Morrow
version: "0.1.0"
slug: morrow
description: Forecasts what your solar plant will produce, learned from its own history.
arch: [amd64, aarch64]
init: false
ingress: true
ingress_port: 8080
panel_icon: mdi:solar-power-variant
watchdog: http://[HOST]:[PORT:8080]/healthz
ports:
  8080/tcp: null
ports_description:
  8080/tcp: Only for programs outside Home Assistant, which need a token
