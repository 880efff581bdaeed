import { limits } from "../../../helpers/limits";
import { isObject } from "../../reading/loose";

export interface Block {
  /** Without the `core/` that WordPress's own may have. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, unknown>>;
  /** Its saved HTML, with the blocks inside it already replaced. */
  html: string;
}

const DELIMITER = /<!--\s*(\/?)wp:([a-z][\w/-]{0,100})\s((?:(?!<!--|-->)[\s\S])*)-->/g;

/** Replaces each block, innermost first. One that is never closed ends with its parent. */
export function replaceBlocks(content: string, render: (block: Block) => string): string {
  const whole: Block = { name: "", attributes: {}, html: "" };
  const open: Block[] = [];
  const append = (html: string): void => {
    (open.at(-1) ?? whole).html += html;
  };
  const closeTo = (depth: number): void => {
    while (open.length > depth) append(render(open.pop() ?? whole));
  };
  let done = 0;
  for (const { 0: delimiter, 1: slash, 2: written = "", 3: rest = "", index } of content.matchAll(
    DELIMITER,
  )) {
    append(content.slice(done, index));
    done = index + delimiter.length;
    const name = written.replace(/^core\//, "");
    if (slash) {
      const depth = open.findLastIndex((block) => block.name === name);
      if (depth !== -1) closeTo(depth);
      continue;
    }
    const attributes = parsed(rest.replace(/\/$/, ""));
    open.push({ name, attributes: isObject(attributes) ? attributes : {}, html: "" });
    if (rest.endsWith("/") || open.length > limits.importNesting) closeTo(open.length - 1);
  }
  append(content.slice(done));
  closeTo(0);
  return whole.html;
}

/** The value of some JSON, without NUL. Like WordPress, it takes damaged JSON for nothing. */
export function parsed(json: string): unknown {
  try {
    return JSON.parse(json, (_, value) =>
      typeof value === "string" ? value.replaceAll("\0", "").toWellFormed() : value,
    );
  } catch {
    return undefined;
  }
}
