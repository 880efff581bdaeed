import type { ImportReport } from "../../../report";
import type { Tree } from "../tree";
import { astro } from "./astro";
import { eleventy } from "./eleventy";
import type { Engine } from "./engine";
import { hexo } from "./hexo";
import { hugo } from "./hugo";
import { jekyll } from "./jekyll";
import { plainFolder } from "./plain";
import { zola } from "./zola";

/** Where two engines share a file name, the one that can tell its own comes first. */
const ENGINES = [astro, eleventy, hexo, zola, hugo, jekyll];

export async function engineOf(tree: Tree, report: ImportReport): Promise<Engine> {
  for (const read of ENGINES) {
    const engine = await read(tree, report);
    if (engine) return engine;
  }
  return plainFolder(tree);
}
