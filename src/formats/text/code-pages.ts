import iconv from "iconv-lite";

/**
 * Picks the code page under which some words are least surprising. Costs are rough bits per character. Detectors
 * that count letter groups need sentences, and a table often has only a few names to go by.
 */
interface Candidate {
  encoding: string;
  /** What must be saved against Windows-1252 before this page is believed. */
  handicap: number;
  isLatin: boolean;
  /** One way to price letters for each language of the page. Undefined for a letter that is foreign to it. */
  languages: ((letter: string) => number | undefined)[];
}

const FOREIGN_LETTER = 13;
const NO_CHARACTER = 40;
const COMMON_SIGNS = "€£°–—’‘“”„…\u00a0©®™§µ²³½¼¾×«»·±•¥¢ºª´¿¡№";
const SIGNS_INSIDE_WORDS = "’–—\u00a0´·°µ×…";
const WIDE_SIGNS = /[\u3000-\u303f\u30fb\uff01-\uff5e]/;
const VOWEL = /[aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýąęěőůűăāēėīįūųıœ]/i;
const ASCII_LETTER = /[a-z]/i;

/** An alphabet, with its commonest letters first. */
function alphabet(letters: string, base: number, step: number): (letter: string) => number | undefined {
  return (letter) => {
    const rank = letters.indexOf(letter === "İ" ? "ı" : letter.toLowerCase());
    return rank < 0 ? undefined : base + rank * step;
  };
}

const latin = (...languages: string[]): Candidate["languages"] =>
  languages.map((letters) => alphabet(letters, 3, 0.25));

const WESTERN = [
  ...latin("éèàêçôîâûùëïœ", "üäöß", "óíáéñúü", "ãçéáíóõêúâô", "àèùòìé", "åøæé", "äöåéšž", "ëéïèöü"),
  alphabet("ðáíóþæúöéý", 4.5, 0.25),
  // Lists of names mix the languages.
  alphabet("éüöäáóíèñçãåøßàúêôëâæïîõòùûìšžœÿðýþ", 3.6, 0.12),
];
const CENTRAL = latin("íáěéřýčžšůúňťďó", "łęąóżśćńź", "áéöóőíüúű", "ăîşţâ", "čšžćđ", "áíéýčžšúľťôňäďóĺŕ");
const CYRILLIC = [alphabet("оеаинтсрвлкмдпуяыіьгзбчйхжшюцщэфїєъёјљњћђўґџ", 3.2, 0.14)];

/** Hangul syllables with a doubled first consonant, a compound vowel or an unusual last consonant are rare. */
function syllableCost(letter: string): number {
  if (!/[가-힣]/.test(letter)) return 0;
  const [first = "", vowel = "", last = ""] = letter.normalize("NFD");
  const isUsualEnd = last === "" || "\u11a8\u11ab\u11af\u11b7\u11b8\u11bc".includes(last);
  return (
    (/[\u1101\u1104\u1108\u110a\u110d]/.test(first) ? 3 : 0) +
    (/[\u1164\u1168\u116b\u1170]/.test(vowel) ? 3 : 0) +
    (isUsualEnd ? 0 : 4)
  );
}

/** Ideographs and syllables, priced by the part of the page that they lie in: its common set comes first. */
function eastAsian(
  encoding: string,
  commonRange: [number, number],
  cost: number,
  frequent: string,
): Candidate["languages"] {
  const costs = new Map<string, number>();
  const price = (letter: string): number => {
    const isJapanese = encoding === "shift_jis" || encoding === "euc-jp";
    if (/[\u3041-\u30ff]/.test(letter)) return isJapanese ? 7 : 17;
    if (/[\uff66-\uff9f]/.test(letter)) return encoding === "shift_jis" ? 7 : 17;
    if (frequent.includes(letter)) return 7.5;
    const bytes = iconv.encode(letter, encoding);
    const code = bytes.length === 2 ? bytes.readUInt16BE() : 0;
    const isExtension = !isJapanese && encoding !== "big5" && (code & 0xff) < 0xa1;
    return code >= commonRange[0] && code <= commonRange[1] && !isExtension ? cost + syllableCost(letter) : 19;
  };
  return [(letter) => costs.get(letter) ?? costs.set(letter, price(letter)).get(letter)];
}

const JAPANESE = "日本人大中田山川東京都県市区町村名前氏金額年月円会社株式品商数量番号住所電話藤佐木井高野子太郎阪";
const SIMPLIFIED =
  "的一是中国人大小上下年月日市省区县北京海广州深圳东南西山王李张刘陈杨黄赵吴周名姓称号码金额数量价品公司有限地址电话时间期单产客户城";
const TRADITIONAL =
  "的一是中國人大小上下年月日市縣區台臺北新高雄東南西山王李張劉陳楊黃林吳名姓稱號碼金額數量價品公司有限地址電話時間期單產客戶城";
const KOREAN =
  "이김박최정강조윤장임한서울부산대구인천광주시도군동로가나다사상명름번호금액수량일자지전화회원고객품제의에는을기리영민성현";

const page = (encoding: string, handicap: number, isLatin: boolean, languages: Candidate["languages"]): Candidate => ({
  encoding,
  handicap,
  isLatin,
  languages,
});

const CANDIDATES: Candidate[] = [
  page("windows-1252", 0, true, WESTERN),
  page("windows-1250", 5, true, CENTRAL),
  page("iso-8859-2", 7, true, CENTRAL),
  page("windows-1254", 5, true, latin("ıüşçğöâî")),
  page("windows-1257", 9, true, latin("šėųįžąūčę", "āēīšūņļžķģč", "äõüöšž")),
  page("macintosh", 12, true, WESTERN),
  page("cp850", 12, true, WESTERN),
  page("windows-1251", 8, false, CYRILLIC),
  page("koi8-r", 11, false, CYRILLIC),
  page("cp866", 11, false, CYRILLIC),
  page("windows-1253", 10, false, [alphabet("αοιετνηρσκπςμυλάίόέήγδωύχθφώβξζψϊϋΐΰ", 3.2, 0.14)]),
  page("windows-1255", 10, false, [alphabet("יוהלארתבמשנםעדקחפסכןגטצזךףץ", 3.2, 0.14)]),
  page("windows-1256", 10, false, [alphabet("اليمونرتبةعدسفهكقأحجشطصىخإزضذثغءئظآؤپچگکژ", 3, 0.14)]),
  page("windows-874", 10, false, [alphabet("านรอกเ่งมัย้วีลดทิสตะปบคหแพขจชไใุืู็โำ์ึถผศซธณษญภฟฉฐฝฮฤๆฎฏฑฒฬฆ๊๋ฯ", 4.2, 0.09)]),
  page("shift_jis", 6, false, eastAsian("shift_jis", [0x889f, 0x9872], 11, JAPANESE)),
  page("gb18030", 6, false, eastAsian("gb18030", [0xb0a1, 0xd7f9], 11.5, SIMPLIFIED)),
  page("euc-kr", 6, false, eastAsian("euc-kr", [0xb0a1, 0xc8fe], 11, KOREAN)),
  page("big5", 7, false, eastAsian("big5", [0xa440, 0xc67e], 12, TRADITIONAL)),
  page("euc-jp", 8, false, eastAsian("euc-jp", [0xb0a1, 0xcfd3], 11.5, JAPANESE)),
];

const isLetter = (character: string): boolean => /[\p{L}\p{M}]/u.test(character) && !COMMON_SIGNS.includes(character);

/** The cost of what is the same in every language: signs, and letters in unlikely company. */
function contextCost(character: string, before: string, after: string, isLatin: boolean): number {
  if (/[\ufffd\p{Cc}\p{Co}]/u.test(character)) return NO_CHARACTER;
  if (!isLetter(character)) {
    if (WIDE_SIGNS.test(character)) return 9;
    // Else a column of £1.20 would be Polish, whose Ł has the same byte.
    if (/\p{Sc}/u.test(character) && /\d/.test(before + after) && !isLetter(before) && !isLetter(after)) return 1;
    const isInside = isLetter(before) && isLetter(after) && !SIGNS_INSIDE_WORDS.includes(character);
    const isCrowded = before > "\x7f" && before !== character;
    return (
      (COMMON_SIGNS.includes(character) ? 5 : character > "\u2fff" ? 18 : 12) + (isInside ? 9 : 0) + (isCrowded ? 7 : 0)
    );
  }
  const isUpper = /\p{Lu}/u.test(character);
  let cost = isUpper && /\p{Ll}/u.test(before) ? 8 : 0;
  if (isUpper && /\p{Lu}/u.test(before)) cost += /\p{Ll}/u.test(after) ? 6 : 0.7;
  if (!isUpper && /\p{Ll}/u.test(character) && /\p{Lu}/u.test(after)) cost += 3;
  if (!isLatin) {
    const isMisplacedFinal = /[ςםןךףץةى]/.test(character) && isLetter(after);
    if (/\p{M}/u.test(character) && !isLetter(before)) cost += 8;
    return cost + (ASCII_LETTER.test(before) ? 5 : 0) + (ASCII_LETTER.test(after) ? 5 : 0) + (isMisplacedFinal ? 8 : 0);
  }
  // Latin words are mostly plain letters, while the bytes of any other script come in runs.
  if (before > "\x7f") cost += after > "\x7f" ? 5 : isLetter(before) ? 2 : 4;
  const isAlike = (other: string): boolean => isLetter(other) && VOWEL.test(other) === VOWEL.test(character);
  return cost + (isAlike(before) && isAlike(after) && (before <= "\x7f" || after <= "\x7f") ? 4 : 0);
}

function costOf(text: string, { handicap, isLatin, languages }: Candidate): number {
  const characters = [...text];
  const letters = new Map<string, number>();
  let cost = handicap;
  for (const [index, character] of characters.entries()) {
    if (character <= "\x7f") continue;
    cost += contextCost(character, characters[index - 1] ?? " ", characters[index + 1] ?? " ", isLatin);
    if (isLetter(character)) letters.set(character, (letters.get(character) ?? 0) + 1);
  }
  const spellings = languages.map((price) =>
    [...letters].reduce((sum, [letter, count]) => sum + count * (price(letter) ?? FOREIGN_LETTER), 0),
  );
  // A page of two-byte characters may swallow ASCII letters, which the others must pay for too.
  return cost + Math.min(...spellings) + 4.5 * (text.match(/[@-~]/g)?.length ?? 0);
}

export function guessCodePage(words: readonly Buffer[]): { encoding: string; example: string; isLatin: boolean } {
  const bytes = Buffer.concat(words.flatMap((word) => [word, Buffer.from(" ")]));
  const readings = CANDIDATES.map((candidate) => {
    const text = iconv.decode(bytes, candidate.encoding);
    return { ...candidate, text, cost: costOf(text, candidate) };
  });
  const { encoding, isLatin, text } = readings.reduce((best, reading) => (reading.cost < best.cost ? reading : best));
  // The best example is one that the usual page would spell otherwise.
  const usual = new Set(readings[0]?.text.split(" "));
  const all = text.split(" ");
  const example = all.find((word) => !usual.has(word)) ?? all[0] ?? "";
  return { encoding, isLatin, example: [...example].slice(0, 30).join("") };
}
