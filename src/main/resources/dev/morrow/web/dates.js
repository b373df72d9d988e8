import { when } from "./charts.js";

/** @param {string} time */
export const second = (time) => Date.parse(time) / 1000;

/** @type {(date: string, parts?: Intl.DateTimeFormatOptions) => string} */
export const dayName = (date, parts = { day: "numeric", month: "short" }) => when(second(date), "UTC", parts);

/** @param {string} timeZone */
export const todayIn = (timeZone) => new Date().toLocaleDateString("sv-SE", { timeZone });

/** @type {(date: string, days: number) => string} */
export const plusDays = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

/** @type {(time: string, zone: string) => string} */
export const moment = (time, zone) => when(second(time), zone, { dateStyle: "medium", timeStyle: "short" });
