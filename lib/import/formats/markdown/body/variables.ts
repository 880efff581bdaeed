// The values of Liquid's and Nunjucks' expressions, as far as they are plain data: literals, the
// configuration and the front matter. Anything else is undefined, and its tag stays as it is.

import { isObject, plainKey, textOf } from "../../../reading/loose";
import type { Conversion } from "./context";

/** Stands for the site's host, which a link does not need and a sentence shows. */
const HOST = "\0host\0";
const STAGE = /(?:"[^"]*"|'[^']*'|[^|"'])+/g;
const COMPARISON = /^((?:"[^"]*"|'[^']*'|[^\s=!"'])+)\s*(?:([=!])=\s*(\S.*))?$/;
/** The page's values that its engine works out, and that front matter does not hold. */
const COMPUTED = /^page\.(?:url|id|date|path|content|excerpt|next|previous|categories|tags)\b/;

/** A value inside others. A key's case and separators make no difference. */
export function valueAt(owner: unknown, keys: readonly string[]): unknown {
  return keys.reduce((value, key) => {
    if (Array.isArray(value)) return value[Number(key)];
    if (!isObject(value)) return undefined;
    const own = [key, plainKey(key)].find((each) => Object.hasOwn(value, each));
    return own === undefined ? undefined : value[own];
  }, owner);
}

export class Variables {
  /** What `assign`, `set` and `capture` have defined so far. */
  readonly assigned = new Map<string, string | undefined>();

  constructor(private readonly conversion: Conversion) {}

  /** The text of an expression with its filters. As an address, it starts after the site's host. */
  textOf(expression: string, { asAddress = false } = {}): string | undefined {
    const [first = "", ...filters] = expression.match(STAGE) ?? [];
    const text = filters.reduce<string | undefined>(
      (value, filter) => (value === undefined ? undefined : this.filtered(value, filter)),
      this.termOf(first),
    );
    if (text === undefined) return undefined;
    const url = textOf(this.conversion.variables.site.url)?.replace(/\/$/, "") ?? "";
    return text.replaceAll(HOST, asAddress ? url.replace(/^(?:\w+:)?(?:\/\/)?[^/]*/, "") : url);
  }

  /** Whether a condition holds, if it is one value or one comparison, and is known. */
  holds(condition: string): boolean | undefined {
    const [, left, sign, right] = COMPARISON.exec(condition.trim()) ?? [];
    if (!left) return undefined;
    const isOwnField = /^page\.\w+$/.test(left) && !COMPUTED.test(left);
    const isAbsent =
      isOwnField &&
      this.conversion.engine === "jekyll" &&
      valueAt(this.conversion.variables.page, [left.slice("page.".length)]) === undefined;
    const value = isAbsent ? "nil" : this.termOf(left);
    if (value === undefined) return undefined;
    if (!right) return !/^(?:false|nil|null)$/.test(value);
    const other = this.termOf(right);
    return other === undefined ? undefined : (value === other) === (sign === "=");
  }

  private termOf(given: string): string | undefined {
    const term = given.trim();
    const literal = /^(?:"([^"]*)"|'([^']*)'|(-?[\d.]+|true|false|nil|null))$/.exec(term);
    if (literal) return literal[1] ?? literal[2] ?? literal[3];
    const text = this.assigned.has(term) ? this.assigned.get(term) : this.lookUp(term);
    return text && this.conversion.counted(text);
  }

  private lookUp(name: string): string | undefined {
    if (!/^[\w.[\]"' -]+$/.test(name)) return undefined;
    const { engine, variables } = this.conversion;
    const [owner = "", ...keys] = name.match(/[\w-]+/g) ?? [];
    const path = [owner, ...keys].join(".");
    if (path === "jekyll.environment") return "production";
    if (/^(?:site|config)\.url$/.test(path)) return HOST;
    if (path === "site.github.url") return HOST + this.basePath();
    if (/^site\.(?:github\.)?base_?url$/i.test(path)) return this.basePath();
    if (owner === "site" || owner === "config") return textOf(valueAt(variables.site, keys));
    if (owner === "page") return textOf(valueAt(variables.page, keys));
    // Eleventy and Hexo give a post its own fields by their bare names.
    const hasBareNames = engine === "eleventy" || engine === "hexo";
    return hasBareNames ? textOf(valueAt(variables.page, [owner, ...keys])) : undefined;
  }

  private basePath(): string {
    return textOf(this.conversion.variables.site.baseurl)?.replace(/\/$/, "") ?? "";
  }

  private filtered(value: string, filter: string): string | undefined {
    const [, name, given = ""] = /^\s*(\w*)\s*[:(]?([\s\S]*)/.exec(filter) ?? [];
    switch (name) {
      case "prepend":
      case "append": {
        const added = this.termOf(given);
        if (added === undefined) return undefined;
        return name === "append" ? value + added : added + value;
      }
      case "relative_url":
      case "absolute_url": {
        if (/^(?:\w+:|\/\/)/.test(value)) return value;
        const base = this.basePath().replace(/^(?![/]|\w+:|$)/, "/");
        return `${name === "absolute_url" ? HOST : ""}${base}/${value.replace(/^\//, "")}`;
      }
      // These matter to the built page, and not to Markdown.
      case "url":
      case "htmlBaseUrl":
      case "markdownify":
      case "smartify":
      case "safe":
      case "escape":
      case "xml_escape":
      case "uri_escape":
      case "default":
        return value;
      case "strip":
      case "trim":
        return value.trim();
      default:
        return undefined;
    }
  }
}
