// Made-up business files with nothing wrong in them, and with what tempts a detector: skewed amounts, rare categories,
// similar names, towns that share a name, running numbers, price changes and optional columns.

export function dice(seed) {
  let state = seed * 7919 + 1;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (n) => Math.floor(next() * n);
  const normal = () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());
  return {
    next,
    below,
    normal,
    pick: (items) => items[below(items.length)],
    /** The first items far more often than the last. */
    skewed: (items) => items[Math.floor((items.length + 1) ** next()) - 1],
    digits: (length) => Array.from({ length }, () => below(10)).join(""),
    /** From pairs of a value and its weight. */
    weighted(weights) {
      let lot = next() * Object.values(weights).reduce((a, b) => a + b);
      for (const [value, weight] of Object.entries(weights)) {
        lot -= weight;
        if (lot < 0) return value;
      }
    },
  };
}

const FIRST =
  "Maria John Anna David Sarah Daniel Eric Christine Mark Julia Peter Laura Omar Wei Priya José Mario Jon Hanna Sara Erik Christina Marc Julie Petra Lara Joan Danielle Zoë Li".split(
    " ",
  );
const LAST =
  "Smith Anderson Meyer Garcia Johnson Brown Chen Patel Miller Phillips Nguyen O'Brien Kowalski Smyth Andersen Meier Johnston Browne Cheng Müller Philips Smith-Jones Okafor Rossi Russo Silva".split(
    " ",
  );
const TOWNS =
  "New York,NY,100;Portland,OR,972;Chicago,IL,606;Columbus,OH,432;Boston,MA,021;Austin,TX,787;Charleston,SC,294;Springfield,IL,627;Denver,CO,802;Dayton,OH,454;Newark,NJ,071;Seattle,WA,981;Aurora,CO,800;Portland,ME,041;Columbia,SC,292;Springfield,MA,011;Charlestown,MA,022;Aurora,IL,605;Layton,UT,840;St. Paul,MN,551;Winston-Salem,NC,271"
    .split(";")
    .map((town) => town.split(","));
const GOODS = ["Desk lamp", "Desk clamp", "Cable 2 m", "Cable 3 m", "Shirt S", "Shirt M", "Shirt XL", "Notebook A4"];
const COLOURS = ["black", "white", "grey", "green", "red"];

const day = (n) => new Date(Date.UTC(2024, 0, 1 + n)).toISOString().slice(0, 10);
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

function person(random, n) {
  const [first, last, [city, state, zip]] = [random.skewed(FIRST), random.skewed(LAST), random.skewed(TOWNS)];
  const domain = random.skewed(["example.com", "example.org", "mail.example.net", "example.co.uk"]);
  const email = `${first}.${last}${n}@${domain}`.toLowerCase();
  return { id: `C-${980 + n}`, first, last, email, city, state, zip: `${zip}0${random.below(4)}` };
}

function orders(random, rows) {
  const customers = times(Math.ceil(rows / 6), (n) => ({
    ...person(random, n),
    habit: random.pick(["card", "invoice"]),
  }));
  const goods = GOODS.flatMap((name) => COLOURS.map((colour) => `${name}, ${colour}`)).map((name, n) => ({
    sku: `SKU-${1001 + n}`,
    name,
    price: Math.ceil(Math.exp(3 + random.normal())) - 0.01,
    dearerFrom: n % 7 === 0 ? random.next() * rows : rows,
  }));
  return times(rows, (n) => {
    const [customer, item] = [random.skewed(customers), random.skewed(goods)];
    const status = random.weighted({ delivered: 90, shipped: 6, returned: 2, cancelled: 1.5, undelivered: 0.2 });
    const quantity = Math.ceil(Math.exp(Math.abs(random.normal()) * 1.1) - 0.9);
    const price = item.price + (n >= item.dearerFrom ? 2 : 0);
    const placed = Math.floor((n / rows) * 365);
    return {
      order_id: `${9900 + n}`,
      ordered_on: day(placed),
      shipped_on: status === "cancelled" ? "" : day(placed + random.below(4)),
      customer_id: customer.id,
      customer: `${customer.first} ${customer.last}`,
      city: customer.city,
      state: customer.state,
      zip: customer.zip,
      sku: item.sku,
      product: item.name,
      quantity: `${quantity}`,
      unit_price: price.toFixed(2),
      total: (quantity * price * (status === "returned" ? -1 : 1)).toFixed(2),
      status,
      payment: random.next() < 0.9 ? customer.habit : random.pick(["card", "invoice", "voucher"]),
      coupon: random.next() < 0.1 ? random.skewed(["SAVE10", "SAVE15", "WELCOME", "SPRING24"]) : "",
    };
  });
}

function bank(random, rows) {
  const spend = (typical, spread) => () => -Math.exp(Math.log(typical) + random.normal() * spread);
  const payees = [
    ["Corner Market", "groceries", "card", spend(30, 0.9)],
    ["Station Café", "eating out", "card", spend(6, 0.5)],
    ["City Transit", "travel", "card", () => -2.9],
    ["Web Store", "shopping", "card", spend(45, 1.4)],
    ["Cash machine", "cash", "cash", () => -20 * (1 + random.below(10))],
    ["Corner Markets Fuel", "travel", "card", spend(55, 0.3)],
    ["Payroll", "income", "transfer", () => 3120.5],
    ["Lettings Ltd", "rent", "standing order", () => -999],
    ["Stream TV", "leisure", "direct debit", () => -9.99],
    ["Tax office", "tax", "transfer", spend(700, 0.8)],
  ];
  const german = (amount) => amount.toLocaleString("de-DE", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
  let balance = 5000;
  return times(rows, (n) => {
    const [payee, category, type, draw] = random.skewed(payees);
    const amount = draw();
    balance += amount;
    const references = { card: `CARD ${random.digits(4)} ${payee.toUpperCase()}`, transfer: `RF${random.digits(10)}` };
    return {
      booked: day(Math.floor((n / rows) * 700))
        .split("-")
        .reverse()
        .join("."),
      payee,
      category,
      type,
      reference: references[type] ?? (type === "cash" ? "" : `Mandate ${payee.length}/24`),
      amount: german(amount),
      balance: german(balance),
      currency: "EUR",
    };
  });
}

function contacts(random, rows) {
  return times(rows, (n) => {
    const { first, last, email, city, state, zip } = person(random, n);
    const [area, line] = [200 + random.below(700), random.digits(2)];
    return {
      id: `${n + 1}`,
      first_name: first,
      last_name: last,
      email,
      phone: random.weighted({ [`(${area}) 555-01${line}`]: 6, [`+1 ${area} 555 01${line}`]: 2, "": 2 }),
      street: `${1 + random.below(900)}${random.next() < 0.02 ? "b" : ""} ${random.pick(LAST)} ${random.pick(["St", "Ave"])}`,
      city,
      state,
      zip: random.next() < 0.01 ? `${zip}-${random.digits(4)}` : zip,
      born_in: random.weighted({
        Australia: 40,
        Ireland: 30,
        Zambia: 10,
        India: 20,
        Austria: 1,
        Iceland: 0.5,
        Gambia: 0.3,
      }),
      title: random.weighted({ Mr: 45, Ms: 40, Mrs: 10, Dr: 2, Mx: 0.3 }),
      role: random.weighted({ "Engineer I": 30, "Engineer II": 30, Manager: 20, "Engineer III": 1, Buyer: 5 }),
      born_on: day(-7000 - random.below(20000)),
      employees: `${Math.ceil(Math.exp(3 + random.normal() * 1.8))}`,
      subscribed: random.weighted({ yes: 9, no: 1 }),
    };
  });
}

function sensors(random, rows) {
  return times(rows, (n) => {
    const [sensor, hour] = [n % 12, Math.floor(n / 12)];
    return {
      read_at: new Date(Date.UTC(2024, 2, 1, hour)).toISOString(),
      sensor: `TH-${sensor + 1}`,
      room: ["Hall A", "Hall B", "Cold store", "Office"][sensor % 4],
      firmware: sensor === 3 && n > rows * 0.95 ? "2.5.0" : `2.4.${sensor % 2}`,
      celsius: ((sensor % 4 === 2 ? -1 : 20) + Math.sin(hour / 3.8) * 2 + random.normal() * 0.4).toFixed(1),
      humidity: `${Math.round(50 + random.normal() * 7)}%`,
      pressure: (1005 + Math.sin(hour / 40) * 12 + random.normal()).toFixed(0),
      rain_mm: random.next() < 0.85 ? "0" : Math.exp(random.normal() * 1.2).toFixed(1),
      battery: `${100 - Math.floor((n / rows) * (20 + sensor))}`,
      state: random.weighted({ OK: 99, LOW: 0.7, CAL: 0.3 }),
      trace: times(8, () => random.below(16).toString(16)).join(""),
    };
  });
}

export const HEALTHY = { orders, bank, contacts, sensors };

/** The header, then the rows. */
export function healthyRows(name, rows, seed = 1) {
  const records = HEALTHY[name](dice(seed), rows);
  return [Object.keys(records[0]), ...records.map(Object.values)];
}
