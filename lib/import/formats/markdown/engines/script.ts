import { type Token, tokenizer, tokTypes } from "acorn";
import { limits } from "../../../../helpers/limits";
import { isObject } from "../../../reading/loose";

/** Stands for a value that only running the script could give. */
export const CODE = Symbol("code");

interface Word {
  readonly text: string;
  /** Set for a string. */
  readonly value: string | undefined;
}

const OPENING = new Set(["(", "[", "{", "${"]);
const CLOSING = new Set([")", "]", "}"]);
const ENDING = new Set([...CLOSING, ",", ";", "", "as", "satisfies", "const", "export", "import"]);
/** Bounds the work on a script whose constants refer to each other. */
const MOST_STEPS = 100_000;
const LONGEST_TEXT = 2000;

/**
 * The literal values in a JavaScript or TypeScript configuration, which is never run. It works on
 * acorn's tokens, because acorn cannot parse TypeScript but can split it.
 */
export class Script {
  private readonly words: Word[] = [];
  private readonly constants = new Map<string, number>();
  private steps = 0;

  constructor(...sources: string[]) {
    for (const source of sources) this.split(source);
    this.words.forEach(({ text }, at) => {
      if (!/^(?:const|let|var)$/.test(text)) return;
      // A type may stand between the name and the sign.
      const sign = this.words.slice(at, at + 12).findIndex((word) => word.text === "=");
      const name = this.textAt(at + 1);
      if (sign > 0 && !this.constants.has(name)) this.constants.set(name, at + sign + 1);
    });
  }

  /** The value after each place where these words stand in a row, as in `after("dir", ":")`. */
  after(...texts: string[]): unknown[] {
    return this.words.flatMap((_, at) =>
      texts.every((text, index) => this.textAt(at + index) === text)
        ? [this.valueAt(at + texts.length, 0)]
        : [],
    );
  }

  constant(name: string): unknown {
    return this.constantAt(name, 0);
  }

  /** The object that the script exports, or that its exported function returns. */
  get exported(): unknown {
    const values = [this.after("export", "default"), this.after("exports", "=")].flat();
    return values.find(isObject) ?? this.after("return").findLast(isObject);
  }

  private split(source: string): void {
    try {
      for (const token of tokenizer(source, { ecmaVersion: "latest", sourceType: "module" })) {
        const isString = token.type === tokTypes.string || token.type === tokTypes.template;
        const value = isString ? (token as Token & { value: string }).value : undefined;
        const text = isString ? '"' : source.slice(token.start, token.end);
        if (text !== "`") this.words.push({ text, value });
      }
    } catch {
      // What follows may be no script at all, such as the markup of an Astro page.
    }
    this.words.push({ text: ";", value: undefined });
  }

  private textAt(at: number): string {
    return this.words[at]?.text ?? "";
  }

  private constantAt(name: string, depth: number): unknown {
    const at = this.constants.get(name);
    return at === undefined ? CODE : this.valueAt(at, depth + 1);
  }

  private valueAt(at: number, depth: number): unknown {
    if (depth > limits.importNesting || ++this.steps > MOST_STEPS) return CODE;
    const text = this.textAt(at);
    if (text === "[") return this.itemsAt(at).map((item) => this.valueAt(item, depth + 1));
    if (text === "{") {
      return Object.fromEntries(this.itemsAt(at).map((item) => this.entryAt(item, depth + 1)));
    }
    // A call such as defineConfig({ … }) stands for its argument.
    if (this.textAt(at + 1) + this.textAt(at + 2) === "({" && text !== "function") {
      return this.valueAt(at + 2, depth + 1);
    }
    const isPlain = /^(?:true|false|\d+)$/.test(text);
    let value = this.words[at]?.value ?? (isPlain ? text : this.constantAt(text, depth));
    let next = at + 1;
    for (; this.textAt(next) === "."; next += 2) {
      value = isObject(value) ? value[this.textAt(next + 1)] : CODE;
    }
    // In a template, `${`, a name and `}` are followed by more text.
    for (; this.textAt(next) === "${"; next += 4) {
      const part =
        this.textAt(next + 2) === "}" ? this.constantAt(this.textAt(next + 1), depth) : CODE;
      if (
        typeof value !== "string" ||
        typeof part !== "string" ||
        value.length + part.length > LONGEST_TEXT
      )
        return CODE;
      value += part + (this.words[next + 3]?.value ?? "");
    }
    return ENDING.has(this.textAt(next)) ? value : CODE;
  }

  private entryAt(at: number, depth: number): [string, unknown] {
    const key = this.words[at]?.value ?? this.textAt(at);
    return [key, this.valueAt(this.textAt(at + 1) === ":" ? at + 2 : at, depth)];
  }

  /** Where each item of the list or object that opens at `start` begins. */
  private itemsAt(start: number): number[] {
    const items = [start + 1];
    for (let at = start + 1, open = 1; open > 0 && at < this.words.length; at += 1) {
      const text = this.textAt(at);
      open += Number(OPENING.has(text)) - Number(CLOSING.has(text));
      if (open === 1 && text === ",") items.push(at + 1);
    }
    return items.filter((at) => !CLOSING.has(this.textAt(at)));
  }
}
