// Numbers as Italians write them. A point is read as a comma is.

const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)$/;

/** NaN if the text is not one number. */
export function readNumber(text) {
  const plain = text.trim().replace("−", "-");
  return DECIMAL.test(plain) ? Number(plain.replace(",", ".")) : NaN;
}

export const round = (value, places = 3) => Math.round(value * 10 ** places) / 10 ** places + 0;
export const fixed = (value, places = 2) => round(value, places).toFixed(places).replace(".", ",");
export const plain = (value) => String(round(value, 4)).replace(".", ",");
export const toStep = (value, step) => round(step ? Math.round(value / step) * step : value);
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
