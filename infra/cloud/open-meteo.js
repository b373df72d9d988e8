import { listen } from "./http.js";

const HOUR = 3600;
const DAY = 24 * HOUR;

/** Open-Meteo's shape of reply on loopback, with the same fair day over and over. It knows one town, and the model busy_once refuses its first request. */
export function openMeteo() {
  let refused = false;
  return listen((request, _, response) => {
    const query = new URL(request.url ?? "", "http://127.0.0.1").searchParams;
    if (request.url?.startsWith("/v1/search")) {
      const results = [
        {
          name: "Milan",
          admin1: "Lombardy",
          country: "Italy",
          latitude: 45.46,
          longitude: 9.19,
          timezone: "Europe/Rome",
        },
      ];
      response.end(JSON.stringify(query.get("name") === "Milan" ? { results } : {}));
      return;
    }
    if (query.get("models") === "busy_once" && !refused) {
      refused = true;
      response.writeHead(429).end(JSON.stringify({ error: true, reason: "Hourly API request limit exceeded." }));
      return;
    }
    const today = Math.floor(Date.now() / 1000 / DAY) * DAY;
    /** @param {string} name */
    const midnight = (name) => Date.parse(query.get(name) ?? "") / 1000;
    const first = midnight("start_date") || today - DAY * Number(query.get("past_days"));
    const end = midnight("end_date") + DAY || today + DAY * Number(query.get("forecast_days"));
    const time = Array.from({ length: (end - first) / HOUR }, (_, hour) => first + hour * HOUR);
    const columns = (query.get("hourly") ?? "").split(",").map((name) => {
      const noon = name.startsWith("shortwave") ? 400 : /snow|precipitation/.test(name) ? 0 : 20;
      return [name, time.map((second) => Math.round(noon * Math.max(0, -Math.cos((2 * Math.PI * second) / DAY))))];
    });
    response.end(JSON.stringify({ utc_offset_seconds: 0, hourly: { time, ...Object.fromEntries(columns) } }));
  });
}
