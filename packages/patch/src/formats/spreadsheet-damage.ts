// What a spreadsheet makes of a cell that it takes for a formula, a number or a date.

/** Most errors have this form in every language: `#NAME?`, `#ЗНАЧ!`, `#¡DIV/0!`, `#名前?`. */
const ERROR = /^#[¡¿]?[\p{Lu}\p{Lo}][\p{Lu}\p{Lo}\p{M}ー_./0 ]{1,24}[!?！？]$/u;
/**
 * Errors of another form: translations of `#N/A`, the `#####` of a narrow column, and LibreOffice's numbered errors.
 */
const OTHER_ERROR =
  /^(#\p{Lu}[/.]\p{Lu}\.?|#(NV|YOK|BRAK|SAKNAS|PUUTTUU|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI|GETTING_DATA)|#{5,}|\p{L}{3,8}: ?5[0-4]\d)$/u;
const TRUTH =
  /^(TRUE|FALSE|WAHR|FALSCH|VRAI|FAUX|VERDADERO|VERDADEIRO|VERO|FALSO|WAAR|ONWAAR|PRAWDA|FAŁSZ|ИСТИНА|ЛОЖЬ)$/;
const FULL_DATE = /^(?:(\d{4})[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d{4}))(?:[ T]\d\d?:\d\d(?::\d\d)?)?$/;
const LOCALES = "en de fr es it pt nl pl cs ru uk tr sv da fi hu".split(" ");
let months: Set<string> | undefined;

export function isSpreadsheetError(text: string, original: string): boolean {
  const cell = text.trim();
  if (original.trimStart()[0] === "#") return /^#(NAME\?|VALUE!|REF!|DIV\/0!|N\/A|ERROR!)$/.test(cell);
  return ERROR.test(cell) || (OTHER_ERROR.test(cell) && (cell[0] === "#" || !original.includes(cell.slice(-3))));
}

/** What kind of value a spreadsheet seems to have made of the text, if any. */
export function spreadsheetValueOf(text: string, original: string): string | undefined {
  const [cell, old] = [text.trim(), original.trim()];
  if (cell.length > 32 || cell === old) return undefined;
  if (TRUTH.test(cell) && /^([Tt]rue|[Ff]alse)$/.test(old)) return "truth value";
  if (isDate(cell, old)) return "date or time";
  return isNumber(cell, old) ? "number" : undefined;
}

function isDate(cell: string, old: string): boolean {
  const [, leadingYear, year = leadingYear] = FULL_DATE.exec(cell) ?? [];
  // A date that had its year already may well have been put into the reader's order on purpose.
  if (year) return !old.includes(year) && (old.match(/\d+/g) ?? []).length !== 3;
  const isBare = /^\d+([-/.:]\d+){1,2}$/.test(old);
  const [, last, first = last] = /^(?:\d\d?(?:-|\. ?|\/)(\p{L}+)\.?(?:-\d\d)?|(\p{L}+)\.?[- .]\d\d)$/u.exec(cell) ?? [];
  if (first && (isBare || cell.includes("-"))) return isMonth(first);
  if (/^\d\d?:\d\d:00( [AP]M)?$/.test(cell)) return /^\d\d?:\d\d( ?[AP]M)?$/i.test(old);
  // Five digits are a date shown as its count of days, and a fraction is a time as a part of a day.
  return isBare && (/^\d\d?月\d\d?日$/.test(cell) || (/[-/:]/.test(old) && /^([34]\d{4}|0[.,]\d{3,})$/.test(cell)));
}

function isMonth(word: string): boolean {
  months ??= new Set(
    LOCALES.flatMap((locale) => {
      const { format } = new Intl.DateTimeFormat(locale, { month: "short" });
      return Array.from({ length: 12 }, (_, month) =>
        format(new Date(2001, month, 15))
          .toLowerCase()
          .replace(".", ""),
      );
    }).concat("mrz"),
  );
  return months.has(word.toLowerCase());
}

function isNumber(cell: string, old: string): boolean {
  if (/^-?\d([.,]\d+)?E[+-]\d{2,3}$/.test(cell)) return true;
  if (!/^-?\d+([.,]\d+)?%?$/.test(cell)) return false;
  const valueIn = (text: string): number =>
    Number(
      text
        .replace(",", ".")
        .replace(/^\((.*)\)$/, "-$1")
        .replace(/%$/, "e-2") || Number.NaN,
    );
  // A changed decimal mark is a translation. The same value with other digits, such as 7 for 007, is damage.
  if (cell.replace(",", ".") === old.replace(",", ".")) return false;
  return valueIn(cell) === valueIn(old) || (/^\d{16,}$/.test(old) && cell === old.slice(0, 15).padEnd(old.length, "0"));
}
