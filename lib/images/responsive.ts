import { type Dimensions, dimensionsOf } from "./dimensions";
import { imageNameAt } from "./index";
import { widthsFor } from "./widths";

/** An `<img>`'s attributes, as React spells them. Add `sizes`, or a browser assumes the whole window. */
export interface ResponsiveImage {
  readonly src: string;
  readonly srcSet: string;
  readonly width: number;
  readonly height: number;
}

/**
 * The attributes for each of `addresses` that is a stored image's, relative or absolute, by that
 * address. Any other is left out, as is an image that cannot be read: show those with `src` alone.
 */
export async function responsiveImages(
  addresses: Iterable<string>,
): Promise<Map<string, ResponsiveImage>> {
  const named = [...new Set(addresses)].flatMap((src) => {
    const name = imageNameAt(src);
    return name ? [{ src, name }] : [];
  });
  const dimensions = await dimensionsOf(named.map(({ name }) => name));
  const found = new Map<string, ResponsiveImage>();
  for (const { src, name } of named) {
    const image = dimensions.get(name);
    if (!image?.width) continue;
    found.set(src, { src, srcSet: srcSetOf(src, image), width: image.width, height: image.height });
  }
  return found;
}

function srcSetOf(src: string, image: Dimensions): string {
  if (!image.isResizable) return `${src} ${image.width}w`;
  return widthsFor(image)
    .map((width) => `${src}?w=${width} ${Math.min(width, image.width)}w`)
    .join(", ");
}
