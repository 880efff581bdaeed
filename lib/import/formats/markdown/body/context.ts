import type { Fields } from "../../../reading/loose";
import type { Shield } from "../../../reading/shield";
import type { ImportReport } from "../../../report";

export interface BodyContext {
  readonly file: string;
  /** The generator that built the site, if that is known. */
  readonly engine?: "jekyll" | "hugo" | "zola" | "eleventy" | "astro" | "hexo" | undefined;
  /** The title of the post in the source file that a link names, for a tag that shows it. */
  readonly titleOf?: (link: string) => string | undefined;
  readonly variables: Record<"site" | "page", Fields>;
  readonly report: ImportReport;
  /** Says that a part of the body was not for everybody. */
  readonly hide?: (reason: string) => void;
}

/** What the steps that convert one body share. */
export interface Conversion extends BodyContext {
  readonly shield: Shield;
  /** Whether the file is HTML, so that no Markdown may be written into it. */
  readonly isHtml: boolean;
  /** Reports a piece of the body. */
  note(message: string, source: string): void;
  /** Gives `text` back, and fails once variables have added more than a body can hold. */
  counted(text: string): string;
}
