import { withoutAccents } from "./words.js";

/** English, German, French, Spanish, Italian, Portuguese, Dutch, the Nordic languages, Polish and Czech. */
const MONTHS = [
  "january januar jänner janvier enero gennaio janeiro januari styczeń stycznia leden ledna",
  "february februar feber février febrero febbraio fevereiro februari luty lutego únor února",
  "march märz maerz mrz mars marzo março maart mrt marts marzec marca březen března",
  "april avril abril aprile kwiecień kwietnia duben dubna",
  "may mai mayo maggio maio mei maj maja květen května",
  "june juni juin junio giugno junho czerwiec czerwca červen června",
  "july juli juillet julio luglio julho lipiec lipca červenec července",
  "august août agosto augustus augusti sierpień sierpnia srpen srpna",
  "september septembre septiembre setiembre settembre setembro wrzesień września září",
  "october oktober octobre octubre ottobre outubro październik października říjen října",
  "november novembre noviembre novembro listopad listopada listopadu",
  "december dezember décembre diciembre dicembre dezembro desember grudzień grudnia prosinec prosince",
];

/** Russian, Turkish, Hungarian, Romanian and Greek. */
const FURTHER_MONTHS = [
  "январь января ocak január ianuarie ιανουαρίου",
  "февраль февраля şubat február februarie φεβρουαρίου",
  "март марта mart március martie μαρτίου",
  "апрель апреля nisan április aprilie απριλίου",
  "май мая mayıs május μαΐου",
  "июнь июня haziran június iunie ιουνίου",
  "июль июля temmuz július iulie ιουλίου",
  "август августа ağustos augusztus αυγούστου",
  "сентябрь сентября eylül szeptember septembrie σεπτεμβρίου",
  "октябрь октября ekim október octombrie οκτωβρίου",
  "ноябрь ноября kasım noiembrie νοεμβρίου",
  "декабрь декабря aralık decembrie δεκεμβρίου",
];

/** Known only in full, since "marraskuu" is November and would make "mar" unclear. */
const FINNISH_MONTHS = "tammi helmi maalis huhti touko kesä heinä elo syys loka marras joulu".split(" ");

const WEEKDAYS =
  "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag " +
  "sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves viernes sábado " +
  "domingo lunedì martedì mercoledì giovedì venerdì sabato domenica maandag dinsdag woensdag donderdag vrijdag " +
  "zaterdag zondag måndag tisdag onsdag torsdag fredag lördag söndag mandag tirsdag lørdag søndag poniedziałek " +
  "wtorek środa czwartek piątek sobota niedziela";

const key = (word: string) => withoutAccents(word).toLowerCase();
const shortForms = (name: string, least: number) =>
  Array.from({ length: name.length - least + 1 }, (_, n) => name.slice(0, least + n));

/** Any start of three letters or more names its month, unless two months share it (the French `jui`). */
const monthByName = new Map<string, number>();
const fullNames = [...MONTHS, ...FURTHER_MONTHS].flatMap((names, index) =>
  names.split(" ").map((name) => [key(name), (index % 12) + 1] as const),
);
for (const [name, month] of fullNames) {
  for (const short of shortForms(name, 3))
    monthByName.set(short, (monthByName.get(short) ?? month) === month ? month : 0);
}
for (const [name, month] of fullNames) monthByName.set(name, month);
for (const [index, stem] of FINNISH_MONTHS.entries())
  for (const ending of ["kuu", "kuuta"]) monthByName.set(key(stem + ending), index + 1);

const weekdays = new Set(WEEKDAYS.split(" ").flatMap((name) => shortForms(key(name), 2)));

/** From 1, or 0 when the word names no month. */
export function monthOf(word: string): number {
  return monthByName.get(word.toLowerCase()) ?? monthByName.get(key(word)) ?? 0;
}

export function isWeekday(word: string): boolean {
  return weekdays.has(key(word));
}

/** Only those with one usual meaning: CST, IST and BST each stand for several zones. */
export const ZONE_OFFSETS = new Map(
  Object.entries({
    "+00:00": "Z UT UTC GMT WET",
    "+01:00": "CET MEZ WEST",
    "+02:00": "CEST MESZ EET SAST",
    "+03:00": "EEST MSK",
    "+08:00": "SGT HKT AWST",
    "+09:00": "JST KST",
    "+10:00": "AEST",
    "+11:00": "AEDT",
    "+12:00": "NZST",
    "+13:00": "NZDT",
    "-04:00": "EDT",
    "-05:00": "EST CDT",
    "-06:00": "MDT",
    "-07:00": "MST PDT",
    "-08:00": "PST",
  }).flatMap(([offset, names]) => names.split(" ").map((name) => [name, offset] as const)),
);
