import { Refusal } from "../helpers/errors";

/** The widths that an image's address can ask for, as in `/images/NAME?w=800`. */
export const WIDTHS = [400, 800, 1200, 1600] as const;
/** What the text column takes on a phone at three pixels to the point, and what share cards want. */
export const PHONE_WIDTH = 1200;

export type Width = (typeof WIDTHS)[number];

/** The width that an address asks for, if any. */
export function widthIn(query: URLSearchParams): Width | undefined {
  if (!query.has("w")) return undefined;
  const width = WIDTHS.find((listed) => String(listed) === query.get("w"));
  if (width) return width;
  throw new Refusal("invalid", `An image's width must be one of ${WIDTHS.join(", ")}.`);
}

/** The listed widths that give different copies of an image. Only the last can exceed its own. */
export function widthsFor(image: { width: number }): Width[] {
  return WIDTHS.filter((_, index) => (WIDTHS[index - 1] ?? 0) < image.width);
}
