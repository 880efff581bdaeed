import { decodeHTML, escapeUTF8 } from "entities";
import { type ResponsiveImage, responsiveImages } from "../images/responsive";

/** The width of a post's text, and the page's margins beside it on a narrower screen. */
const COLUMN_PIXELS = 672;
const MARGIN_PIXELS = 40;

const IMAGE = /<img [^>]*>/g;
const DIMENSION = / (?:width|height)="[^"]*"/g;

/** Gives each stored image in sanitised HTML its `srcset`, `sizes`, width and height. */
export async function withResponsiveImages(html: string): Promise<string> {
  const images = await responsiveImages(html.match(IMAGE)?.map(sourceOf) ?? []);
  if (images.size === 0) return html;
  return html.replace(IMAGE, (tag) => {
    const image = images.get(sourceOf(tag));
    return image ? responsiveTag(tag, image) : tag;
  });
}

function responsiveTag(tag: string, image: ResponsiveImage): string {
  // An author's own width or height sets the size, and the other follows from the image's shape.
  const given = (name: string): number => Number(/^\d{1,5}(?=px$|$)/.exec(attribute(tag, name)));
  const percent = Number(/^\d{1,3}(?=%$)/.exec(attribute(tag, "width")));
  const ownWidth = given("width") || (percent / 100) * COLUMN_PIXELS;
  const scale = ownWidth / image.width || given("height") / image.height || 1;
  const scaled = (pixels: number): number => Math.max(1, Math.round(pixels * scale));
  const [width, height] = [scaled(image.width), scaled(image.height)];

  const shown = Math.min(width, COLUMN_PIXELS);
  const sizes = `(max-width: ${shown + MARGIN_PIXELS}px) calc(100vw - ${MARGIN_PIXELS}px), ${shown}px`;
  const added = `srcset="${escapeUTF8(image.srcSet)}" sizes="${sizes}" width="${width}" height="${height}"`;
  return `${tag.replace(DIMENSION, "").slice(0, -" />".length)} ${added} />`;
}

function sourceOf(tag: string): string {
  return attribute(tag, "src");
}

function attribute(tag: string, name: string): string {
  // Whole attributes are matched in turn, so that the end of one's value is not read as a name.
  const attributes = [...tag.matchAll(/ ([\w-]+)="([^"]*)"/g)];
  return decodeHTML(attributes.find((match) => match[1] === name)?.[2] ?? "");
}
