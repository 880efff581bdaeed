import { decodeHTML, escapeUTF8 } from "entities";
import { type ResponsiveImage, responsiveImages } from "./responsive";

/** The width of a post's text, and the page's margins beside it on a narrower screen. */
const COLUMN_PIXELS = 672;
const MARGIN_PIXELS = 40;

const IMAGE = /<img [^>]*>/g;
const ATTRIBUTE = / ([\w-]+)(?:="([^"]*)")?/g;

type Attributes = Record<string, string>;

/** Gives each stored image in sanitised HTML its `srcset`, `sizes`, width and height. */
export async function withResponsiveImages(html: string): Promise<string> {
  const addresses = html.match(IMAGE)?.map((tag) => attributesOf(tag).src ?? "");
  const images = await responsiveImages(addresses ?? []);
  if (images.size === 0) return html;
  return html.replace(IMAGE, (tag) => {
    const own = attributesOf(tag);
    const image = images.get(own.src ?? "");
    return image ? tagWith({ ...own, srcset: image.srcSet, ...sizesOf(image, own) }) : tag;
  });
}

/** An author's own width or height sets the size, and the other follows from the image's shape. */
function sizesOf(image: ResponsiveImage, own: Attributes): Attributes {
  const pixelsIn = (text = ""): number => Number(/^\d{1,5}(?=px$|$)/.exec(text));
  const percent = Number(/^\d{1,3}(?=%$)/.exec(own.width ?? ""));
  const ownWidth = pixelsIn(own.width) || (percent / 100) * COLUMN_PIXELS;
  const scale = ownWidth / image.width || pixelsIn(own.height) / image.height || 1;
  const scaled = (pixels: number): number => Math.max(1, Math.round(pixels * scale));
  const shown = Math.min(scaled(image.width), COLUMN_PIXELS);
  return {
    sizes: `(max-width: ${shown + MARGIN_PIXELS}px) calc(100vw - ${MARGIN_PIXELS}px), ${shown}px`,
    width: String(scaled(image.width)),
    height: String(scaled(image.height)),
  };
}

function attributesOf(tag: string): Attributes {
  const found = [...tag.matchAll(ATTRIBUTE)];
  return Object.fromEntries(found.map(([, name, value = ""]) => [name, decodeHTML(value)]));
}

function tagWith(attributes: Attributes): string {
  const each = Object.entries(attributes).map(([name, value]) => `${name}="${escapeUTF8(value)}"`);
  return `<img ${each.join(" ")} />`;
}
