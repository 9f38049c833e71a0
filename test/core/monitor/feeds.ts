// Seeded synthetic feeds: each gives the rows of a day, as a mapping would hand them on.
import { compareWithHistory } from "../../../src/core/monitor/compare.js";
import { HISTORY_LOADS } from "../../../src/core/monitor/history.js";
import { profileLoad } from "../../../src/core/monitor/profile.js";
import { RowSample } from "../../../src/core/monitor/row-sample.js";

export function dice(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    const more = mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61));
    return (((more ^ (more >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  /** The first is the commonest. */
  const pick = (values) => values[Math.floor(uniform() ** 2 * values.length)];
  return { uniform, normal, pick };
}

const FIRST_DAY = Date.UTC(2026, 0, 5);
const timeOf = (day) => FIRST_DAY + day * 86_400_000;
const isWeekend = (day) => day % 7 >= 5;

function orders(seed, volume, { dated = true, extra = (_day, _dice) => ({}) } = {}) {
  const random = dice(seed);
  const { uniform, normal, pick } = random;
  let id = 0;
  return (day) =>
    Array.from({ length: Math.max(Math.round(volume(day, random)), 1) }, () => ({
      order_id: ++id,
      ...(dated && { ordered_on: new Date(timeOf(day)).toISOString().slice(0, 10) }),
      amount: Math.exp(3.5 + 0.8 * normal()).toFixed(2),
      quantity: pick([1, 2, 3, 4, 5]),
      status: pick(["paid", "shipped", "pending", "refunded"]),
      coupon: uniform() < 0.7 ? null : pick(["SPRING", "VIP"]),
      city: uniform() < 0.01 ? null : `city ${Math.floor(uniform() * 5000)}`,
      ...extra(day, random),
    }));
}

const steady = (_, { normal }) => 300 * (1 + 0.04 * normal());
const weekly = (day, random) => steady(day, random) * (isWeekend(day) ? 0.35 : 1);

export const FEEDS = {
  steady: (seed) => orders(seed, steady),
  weekly: (seed) =>
    orders(seed, weekly, { extra: (day, { normal }) => ({ wait: (isWeekend(day) ? 30 : 12) + 3 * normal() }) }),
  undated: (seed) => orders(seed, weekly, { dated: false }),
  growing: (seed) => orders(seed, (day, random) => 0.6 * steady(day, random) * 1.04 ** day),
  erratic: (seed) => orders(seed, (_, { normal }) => 150 * Math.exp(0.7 * normal())),
  small: (seed) => orders(seed, (_, { normal }) => 14 + 3.7 * normal()),
  wide: (seed) =>
    orders(seed, (day, random) => steady(day, random) / 4, {
      extra: (_, { uniform, normal }) =>
        Object.fromEntries(
          Array.from({ length: 25 }, (_, n) => [`m${n}`, uniform() < 0.1 ? null : Math.exp((n / 12) * normal())]),
        ),
    }),
  moving(seed) {
    const walk = dice(seed + 1000);
    const prices = [100];
    let [odometer, serial] = [0, 0];
    return orders(seed, steady, {
      extra(day, { uniform, normal, pick }) {
        prices[day] ??= prices[day - 1] + 2 * walk.normal();
        odometer += 5 * uniform();
        return {
          price: prices[day] + normal(),
          odometer,
          entry: ++serial,
          month: day < 27 ? 1 : 2,
          batch: `batch ${day}`,
          country: uniform() < 0.003 ? `rare ${Math.floor(uniform() * 40)}` : pick(["US", "DE", "FR"]),
        };
      },
    });
  },
};

const typeOf = (name, values) =>
  name === "ordered_on" ? "date" : values.every((value) => !Number.isNaN(Number(value))) ? "decimal" : "text";

export function verdictsOf(values) {
  return { cells: values[0].map(() => []), values, objections: new Map(), filtered: new Set() };
}

export function profileOf(rows, pii = []) {
  const names = Object.keys(rows[0]);
  const values = names.map((name) => rows.map((row) => (row[name] === null ? null : String(row[name]))));
  const sample = new RowSample();
  sample.add(verdictsOf(values));
  const columns = names.map((name, n) => ({ name, type: typeOf(name, values[n]), pii: pii.includes(name) }));
  return profileLoad(sample, columns, [], rows.length);
}

/** The findings of each day. Every file joins the history, as if each that stops were approved. */
export function watch(feed, { days = 30, change = (rows, _day) => rows, settings = {}, backlog = false } = {}) {
  const history = [];
  for (let day = 0; day < days; day++) {
    const file = { profile: profileOf(change(feed(day), day)), at: timeOf(backlog ? 0 : day) };
    history.push({ ...file, findings: compareWithHistory(file, history.slice(-HISTORY_LOADS), settings) });
  }
  return history.map(({ findings }) => findings);
}

const each = (change) => (rows) => rows.map((row, n) => ({ ...row, ...change(row, n) }));

/** Each with the check and column that should name it. */
export const FAULTS = {
  cents: ["units", "amount", each(({ amount }) => ({ amount: Math.round(amount * 100) }))],
  thousands: ["units", "amount", each(({ amount }) => ({ amount: amount / 1000 }))],
  blanks: ["nulls", "city", each((_, n) => (n % 4 === 0 ? { city: null } : {}))],
  dearer: ["mean", "amount", each(({ amount }) => ({ amount: amount * 2 }))],
  status: ["categories", "status", each((_, n) => (n % 20 === 0 ? { status: "chargeback" } : {}))],
  mix: ["distribution", "status", each((_, n) => (n % 2 === 0 ? { status: "refunded" } : {}))],
  cut: ["volume", null, (rows) => rows.slice(0, rows.length * 0.6)],
  twice: ["volume", null, (rows) => [...rows, ...rows]],
};
