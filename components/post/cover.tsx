import type { ReactNode } from "react";
import type { CoverImage } from "@/lib/images/covers";

const PLACES = {
  article: {
    sizes: "(max-width: 712px) calc(100vw - 40px), 672px",
    fetchPriority: "high",
    className: "mx-auto mb-8 h-auto max-h-[32rem] w-full rounded-md object-contain sm:mb-10",
  },
  list: { sizes: "(max-width: 639px) 88px, 160px", loading: "lazy" },
} as const;

interface Props {
  image: CoverImage;
  place: keyof typeof PLACES;
}

/** A cover decorates the title beside it, so it has no text of its own. */
export function Cover({ image, place }: Props): ReactNode {
  // biome-ignore lint/performance/noImgElement: the blog sizes its images itself.
  return <img alt="" {...image} {...PLACES[place]} />;
}
