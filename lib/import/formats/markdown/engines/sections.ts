import { dirname } from "node:path/posix";
import { type Fields, fieldsOf, flagOf, listOf, textOf } from "../../../reading/loose";
import { HTML_FILE, MARKDOWN_FILE, SECTION_FILE } from "../naming";
import { foldersAbove, type Tree } from "../tree";
import { matcherOf } from "./settings";

/** A page, as the `target` of a cascade sees it. */
interface Target {
  readonly path: string;
  readonly kind: string;
  readonly lang?: string;
}

/** The `_index.md` files of Hugo and Zola, whose front matter bears on the files below them. */
export class Sections {
  private constructor(private readonly byFolder: ReadonlyMap<string, Fields[]>) {}

  static async among(tree: Tree, files: readonly string[]): Promise<Sections> {
    const byFolder = new Map<string, Fields[]>();
    for (const file of files.filter((each) => SECTION_FILE.test(each))) {
      if (!MARKDOWN_FILE.test(file) && !HTML_FILE.test(file)) continue;
      const folder = dirname(file).replace(/^\.$/, "");
      const { fields = {} } = await tree.document(file);
      // The main language's `_index.md` goes last, so that it wins over its translations.
      const others = byFolder.get(folder) ?? [];
      byFolder.set(folder, /_index\.\w+$/.test(file) ? [...others, fields] : [fields, ...others]);
    }
    return new Sections(byFolder);
  }

  /** The front matter of the sections that hold `file`, from the outermost inwards. */
  above(file: string): Fields[] {
    return foldersAbove(file).flatMap((folder) => this.byFolder.get(folder) ?? []);
  }

  whyHidden(file: string): string | undefined {
    const isDraft = this.above(file).some(({ draft }) => textOf(draft) && flagOf(draft) !== false);
    return isDraft ? "its section is a draft" : undefined;
  }
}

/** The defaults that Hugo's `cascade` in each of `owners` hands down. A later owner wins. */
export function cascaded(owners: readonly Fields[], page?: Target): Fields {
  const rules = owners.flatMap(({ cascade }) => listOf(cascade).toReversed()).map(fieldsOf);
  return Object.assign(
    {},
    ...rules
      .filter(({ target }) => !page || isTarget(fieldsOf(target), page))
      .map(({ target: _, params, ...fields }) => ({ ...fieldsOf(params), ...fields })),
  );
}

export function isTarget(target: Fields, page: Target): boolean {
  const matches = (glob: unknown, value = ""): boolean => {
    // Hugo's paths start with a slash, also among alternatives.
    const text = textOf(glob)
      ?.toLowerCase()
      .replace(/(?<=[{,])\//g, "");
    return !text || matcherOf([text])(value.toLowerCase());
  };
  return (
    matches(target.path, page.path) &&
    matches(target.kind, page.kind) &&
    matches(target.lang, page.lang) &&
    matches(target.environment, "production")
  );
}
