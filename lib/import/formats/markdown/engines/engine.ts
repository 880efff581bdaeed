import type { Fields } from "../../../reading/loose";
import type { ImportReport } from "../../../report";
import type { BodyContext } from "../body/context";
import type { FileName } from "../naming";
import type { Tree } from "../tree";

export type Kind = "post" | "page";

/** How a generator, as one site configures it, makes addresses of files. Addresses omit the base URL. */
export interface Engine {
  readonly name: BodyContext["engine"];
  readonly config: Fields;
  /** Where the site stood: a whole address, or only a path. */
  readonly baseUrl: string;
  /** The author of the posts that name none. */
  readonly author?: unknown;
  /** The folders where a link to a source file may start. */
  readonly contentFolders: readonly string[];
  readonly staticFolders: readonly Mount[];
  readonly feeds: readonly string[];
  readonly lists: readonly ListPattern[];
  /** A tag's or an author's name, as it stood in an address. */
  slugOfName(name: string): string;
  /** Undefined for a file that the engine never built. */
  place(file: string, frontMatter: Fields | undefined): Placement | undefined;
}

/** Recognises a site by its configuration, which is read as data and never run. */
export type ReadEngine = (tree: Tree, report: ImportReport) => Promise<Engine | undefined>;

/** What an engine made of one file. */
export interface Placement {
  readonly kind: Kind;
  /** The front matter, over the defaults that apply to the file. */
  readonly fields: Fields;
  readonly name: FileName;
  /** Its own address first. Empty if only code could tell. */
  readonly addresses: readonly string[];
  /** Set if the site's own code made its address. */
  readonly isAddressComputed?: boolean;
  /** The address of the list of its section, which the engine makes without a file. */
  readonly sectionAddress?: string | undefined;
  /** The zone of its dates that name none. Without one, that is the blog's. */
  readonly zone?: string | undefined;
  /** Set unless it is in the site's main language. */
  readonly language?: string | undefined;
  /** A reason that the fields do not show. */
  readonly hiddenBecause?: string | undefined;
}

/** A folder whose files were served under the path `at`, which is "" for the top of the site. */
export interface Mount {
  readonly folder: string;
  readonly at: string;
}

/** The address of the list for each name in a front matter field, with `:name` for the name. */
export interface ListPattern {
  readonly field: string;
  readonly pattern: string;
  readonly isFeed?: boolean;
  /** Set if the name stood there as it is written, and not as a slug. */
  readonly isVerbatim?: boolean;
}
