import { basename } from "node:path/posix";
import { type Fields, fieldsOf, isObject, listOf, plainKey, textOf } from "../../../reading/loose";
import { quote } from "../../../report";
import { SourceError } from "../../../source";
import type { Tree } from "../tree";
import type { Mount } from "./engine";
import { folderOf, matcherOf, settingAt, textsOf } from "./settings";

const FORMATS = ["toml", "yaml", "yml", "json"];

export interface HugoMount extends Mount {
  readonly language: string | undefined;
  /** Whether a path from the folder passes the mount's own filters. */
  readonly holds: (path: string) => boolean;
}

/** The configuration of a production build: the file at the top, then those in `config/`. */
export async function hugoConfig(tree: Tree): Promise<Fields | undefined> {
  const main = tree.find(
    ...["hugo", "config"].flatMap((name) => FORMATS.map((format) => `${name}.${format}`)),
  );
  const parts = tree.filesLike(/^config\/(?:_default|production)\/[^/]+\.(?:toml|ya?ml|json)$/);
  // Many programs have a file named config.
  const isHugo = main?.startsWith("hugo") || parts.length > 0;
  const mayBeHugo =
    main && (tree.hasFolder("content") || /contentDir|mounts/i.test(await tree.text(main)));
  if (!isHugo && !mayBeHugo) return undefined;
  let config = await tree.data(main);
  for (const file of parts) {
    const [key = "", ...rest] = basename(file).split(".");
    if (/^menus?$/.test(key)) continue;
    const data = await tree.data(file);
    const part =
      key === "hugo" || key === "config" ? data : { [plainKey(key)]: data[plainKey(key)] ?? data };
    const language = rest.length > 1 ? rest[0] : undefined;
    const forLanguage = key === "languages" ? data : part;
    config = merged(config, language ? { languages: { [language]: forLanguage } } : part);
  }
  const hasContent = mountsOf(config, "content").some(({ folder }) => tree.hasFolder(folder));
  return isHugo || hasContent ? config : undefined;
}

function merged(base: Fields, over: Fields): Fields {
  const entries = Object.entries(over).map(([key, value]) => {
    const under = base[key];
    return [key, isObject(under) && isObject(value) ? merged(under, value) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

/** The folders that make up Hugo's content, static files or assets, the deepest first. */
export function mountsOf(config: Fields, component: "content" | "static" | "assets"): HugoMount[] {
  const mounted = listOf(settingAt(config.module, "mounts"))
    .map(fieldsOf)
    .flatMap((mount) => {
      const [top, ...rest] = folderOf(mount.target).split("/");
      if (top !== component) return [];
      const files = textsOf(mount.files);
      const wanted = [
        ...textsOf(mount.includefiles),
        ...files.filter((glob) => !glob.startsWith("!")),
      ];
      const refused = [
        ...textsOf(mount.excludefiles),
        ...files.flatMap((glob) => /^! ?(.+)/.exec(glob)?.[1] ?? []),
      ];
      const [isWanted, isRefused] = [matcherOf(wanted), matcherOf(refused)];
      return {
        folder: folderOf(mount.source),
        at: rest.join("/"),
        language: textsOf(mount.lang ?? settingAt(mount.sites, "matrix", "languages"))[0],
        holds: (path: string) => (wanted.length === 0 || isWanted(path)) && !isRefused(path),
      };
    });
  const key = component === "assets" ? "assetdir" : `${component}dir`;
  const whole = (folders: unknown, language?: string): HugoMount[] =>
    textsOf(folders).map((folder) => ({
      folder: folderOf(folder),
      at: "",
      language,
      holds: () => true,
    }));
  const languages = Object.entries(isObject(config.languages) ? config.languages : {});
  const own = languages.map(([language, settings]) => whole(fieldsOf(settings)[key], language));
  const isShared =
    component !== "content" || own.length === 0 || own.some((each) => each.length === 0);
  const usual = [...own.flat(), ...(isShared ? whole(config[key] ?? component) : [])];
  return (mounted.length > 0 ? mounted : usual).sort((a, b) => b.folder.length - a.folder.length);
}

/** `ignoreFiles` holds regular expressions in Go's syntax, which is nearly JavaScript's. */
export function ignoredFiles(config: Fields): RegExp[] {
  return textsOf(config.ignorefiles).map((pattern) => {
    try {
      return new RegExp(pattern.replace("(?i)", ""), pattern.includes("(?i)") ? "i" : "");
    } catch {
      // Going on without it could publish what it hides.
      throw new SourceError(
        "ignoreFiles",
        `${quote(textOf(pattern) ?? "")} cannot be read as a regular expression`,
      );
    }
  });
}
