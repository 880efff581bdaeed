import { basename, dirname, join } from "node:path/posix";
import { slugify } from "../../../../helpers/text";
import { type Fields, textOf } from "../../../reading/loose";
import { addressesIn, publicationDate } from "../fields";
import { HTML_FILE, INDEX_FILE, MARKDOWN_FILE, nameOf, SECTION_FILE, stemOf } from "../naming";
import { declaredKind, POSTS_FOLDER } from "../pages";
import type { Tree } from "../tree";
import type { Engine, Kind } from "./engine";
import { cascaded, Sections } from "./sections";
import { atTop } from "./settings";

const JEKYLL_POSTS = /(?:^|\/)_(?:posts|drafts)\//;
const HTML_POST = /(?:^|\/)(?:_(?:posts|drafts)\/.*|\d{4}-\d\d-\d\d-[^/]*)\.html?$/i;
const USUAL_PAGE = /^(?:src\/)?(?:content\/)?(?:_?pages\/)?[^/_][^/]*(?:\/index\.\w+)?$/i;
const TOP_OF_SITE = /^[^/]+(?:\/index\.\w+)?$/i;

/** A folder of posts, or one file, with no configuration to go by. */
export async function plainFolder(tree: Tree): Promise<Engine> {
  const files = tree.files.filter((file) => MARKDOWN_FILE.test(file) || HTML_POST.test(file));
  const folder = basename(tree.root);
  const sections = await Sections.among(tree, files);
  const isJekyll = files.some((file) => JEKYLL_POSTS.test(file));
  const hasPostsFolder = files.some((file) => POSTS_FOLDER.test(file));

  function kindOf(file: string, fields: Fields): Kind {
    if (declaredKind(fields) === "page" || SECTION_FILE.test(file)) return "page";
    if (isJekyll) return JEKYLL_POSTS.test(file) ? "post" : "page";
    const isDated = Boolean(publicationDate(fields) ?? nameOf(join(folder, file)).day);
    if (!file.includes("/") && INDEX_FILE.test(file) && files.length > 1 && !isDated) return "page";
    const isBesidePosts = hasPostsFolder && !POSTS_FOLDER.test(file) && !/drafts\//.test(file);
    const isAtTop = /^(?:content|pages)$/.test(folder) && TOP_OF_SITE.test(file);
    return isBesidePosts && (!isDated || isAtTop) ? "page" : "post";
  }

  /** Most engines serve a file at its path from a folder named `content`. */
  function usualAddress(file: string, fields: Fields): string | undefined {
    const path = /(?:^|\/)content\/(.*)/.exec(join(folder, file))?.[1];
    return path && `/${join(dirname(stemOf(path)), textOf(fields.slug) ?? nameOf(path).words)}/`;
  }

  return {
    name: undefined,
    config: {},
    baseUrl: "/",
    contentFolders: ["", "content", "src"],
    staticFolders: atTop("", "static", "public", "content", "assets", "src"),
    feeds: [],
    lists: [],
    slugOfName: slugify,
    place(file, frontMatter) {
      const own = frontMatter ?? {};
      if (HTML_FILE.test(file) && !HTML_POST.test(file)) return undefined;
      const fields = { ...cascaded(sections.above(file)), ...own };
      const zolaPath = textOf(own.path)?.replace(/(?<!\/|\.html)$/, "/");
      const given = addressesIn(own.permalink, own.url, zolaPath, usualAddress(file, own));
      const kind = kindOf(file, fields);
      const isSurelyPublic =
        kind === "post" || declaredKind(fields) || (frontMatter && USUAL_PAGE.test(file));
      return {
        kind,
        fields,
        name: nameOf(join(folder, file)),
        addresses: given.slice(0, 1),
        hiddenBecause:
          sections.whyHidden(file) ??
          (isSurelyPublic ? undefined : "no configuration says that it was built"),
      };
    },
  };
}
