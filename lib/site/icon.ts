import { imagePath } from "../images";
import { WIDTHS } from "../images/widths";
import type { Site } from ".";

/** The icon for a browser's tab: the blog's own at its smallest, or else the default. */
export function iconPath({ icon }: Site): string {
  return icon ? `${imagePath({ name: icon })}?w=${WIDTHS[0]}` : "/icon.svg";
}
