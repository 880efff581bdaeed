/**
 * `$$…$$`, with the TeX as its group. Three dollars in a row are a price range, and so is the `($$)`
 * of a restaurant guide, which is why no formula starts with closing punctuation.
 */
export const FORMULA = /(?<![$\\])\$\$(?![$),;])((?:[^$\\]|\\[\s\S]|\$(?!\$))+)\$\$(?!\$)/;

/** A formula's stand-in in plain text: its TeX if that reads without commands, or else an ellipsis. */
export function formulaAsText(tex: string): string {
  return /[\\{]/.test(tex) ? "…" : tex.trim();
}
