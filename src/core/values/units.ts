import type Big from "big.js";
import { Decimal } from "./decimal.js";

export interface Unit {
  /** Only units of one kind convert into each other. */
  kind: string;
  /** In the kind's base unit, exactly as the unit is defined. */
  size: Big;
  names: string[];
}

/** Each entry is a size and its names. A name may stand for several units; the examples tell which. */
const KINDS = {
  count:
    "1; 1e3 k thousand; 1e5 lakh; 1e6 m mm mn mio mil million; 1e7 crore cr; 1e9 b bn mrd billion; 1e12 t tn trillion",
  length:
    "1e-9 nm nanometer; 1e-6 µm um micron micrometer; 0.001 mm millimeter; 0.01 cm centimeter; 0.1 dm decimeter; 1 m meter; " +
    "1000 km kilometer; 0.0254 in inch inches \" ''; 0.3048 ft foot feet '; 0.9144 yd yard; 1609.344 mi mile; 1852 nmi",
  mass:
    "1e-6 µg mcg microgram; 0.001 mg milligram; 1 g gram; 1000 kg kilo kilogram; 1e6 t ton tonne; 28.349523125 oz ounce; " +
    "453.59237 lb pound; 6350.29318 st stone; 907184.74 ton",
  volume:
    "0.001 ml cc milliliter; 0.01 cl; 0.1 dl; 1 l liter; 100 hl; 1000 m³; 0.00492892159375 tsp teaspoon; " +
    "0.01478676478125 tbsp tablespoon; 0.0295735295625 oz ounce floz; 0.2365882365 cup; 0.473176473 pt pint; " +
    "0.946352946 qt quart; 3.785411784 gal gallon; 4.54609 gal gallon; 28.316846592 ft³",
  area: "1 m² sqm; 1e4 ha hectare; 1e6 km²; 0.09290304 ft² sqft; 4046.8564224 ac acre; 2589988.110336 mi²",
  time: "0.001 ms millisecond; 1 s sec second; 60 m min minute; 3600 h hr hour; 86400 d day; 604800 w wk week",
  months: "1 m mo month; 3 quarter; 12 y yr year",
  speed: "1 km/h kmh kph; 3.6 m/s; 1.609344 mph; 1.852 kn knot",
  bytes: "0.125 bit; 1 b byte; 1e3 kb kilobyte; 1e6 mb megabyte; 1e9 gb gigabyte; 1e12 tb terabyte",
  binaryBytes:
    "1 b byte; 1024 k kb kib kilobyte; 1048576 m mb mib megabyte; 1073741824 g gb gib gigabyte; 1099511627776 t tb tib terabyte",
  energy: "1 j joule; 1000 kj; 4.184 cal calorie; 4184 kcal; 3600 wh; 3.6e6 kwh; 1055.05585262 btu",
  power: "1 w watt; 1000 kw kilowatt; 745.69987158227022 hp horsepower",
  pressure: "1 pa pascal; 100 hpa mbar; 1000 kpa; 1e5 bar; 101325 atm; 6894.757293168 psi; 133.322387415 mmhg",
  angle: "1 ° deg degree; 57.295779513082321 rad radian",
};

export const UNITS: Unit[] = Object.entries(KINDS).flatMap(([kind, entries]) =>
  entries.split("; ").map((entry) => {
    const [size = "", ...names] = entry.split(" ");
    return { kind, size: Decimal(size), names };
  }),
);

export function unitsNamed(word: string): Unit[] {
  const name = word
    .trim()
    .toLowerCase()
    .replace(/\.$/, "")
    .replace(/(met|lit)re/, "$1er");
  const exact = UNITS.filter(({ names }) => (name ? names.includes(name) : names.length === 0));
  return exact.length > 0 || name.length < 3
    ? exact
    : UNITS.filter(({ names }) => names.includes(name.replace(/s$/, "")));
}

/** The quotient, if it is short enough to be written out. */
export function ratio(a: Big, b: Big): string | null {
  const quotient = a.div(b);
  return quotient.c.length <= 17 ? quotient.toFixed() : null;
}
