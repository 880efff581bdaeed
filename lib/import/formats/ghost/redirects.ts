import { addressKey } from "../../../urls/address-key";
import { fieldsOf, listOf, textOf } from "../../reading/loose";
import { type ImportReport, quote } from "../../report";
import type { ContentFolder } from "./folder";
import { entriesOf, readSettings } from "./routes";

/** Ghost's redirects. Each source is a regular expression, and only those that name one path are kept. */
export class Redirects {
  /** The old addresses that have not been asked for yet, by the address that they lead to. */
  private readonly byTarget = new Map<string, string[]>();

  private constructor(private readonly report: ImportReport) {}

  static async read(folder: ContentFolder, report: ImportReport): Promise<Redirects> {
    const redirects = new Redirects(report);
    for (const { from, to } of listOf(await readSettings(folder, "redirects.json", report)).map(
      fieldsOf,
    )) {
      redirects.add(textOf(from) ?? "", textOf(to) ?? "");
    }
    for (const [, group] of entriesOf(await readSettings(folder, "redirects.yaml", report))) {
      for (const [from, to] of entriesOf(group)) redirects.add(from, textOf(to) ?? "");
    }
    return redirects;
  }

  /** The addresses that led to any of these, directly or through other redirects. */
  takeThoseTo(addresses: readonly string[]): string[] {
    const found = [...addresses];
    for (const address of found) {
      const key = addressKey(address) ?? "";
      for (const from of this.byTarget.get(key) ?? []) found.push(from);
      this.byTarget.delete(key);
    }
    return found.slice(addresses.length);
  }

  noteTheRest(): void {
    for (const [to, sources] of this.byTarget) for (const from of sources) this.leaveOut(from, to);
  }

  private add(from: string, to: string): void {
    const path = from.replace(/^\^|(?:\\?\/\?)?\$?$/g, "").replace(/\\([/.-])/g, "$1");
    const target = /^\/(?!\/)/.test(to) && addressKey(to);
    if (!target || !/^\/[^\\^$*+?()[\]{}|]+$/.test(path)) this.leaveOut(from, to);
    else if (!this.byTarget.get(target)?.push(path)) this.byTarget.set(target, [path]);
  }

  private leaveOut(from: string, to: string): void {
    const message = "Left out a redirect that is a pattern, or leads to no imported post";
    this.report.note(message, `${quote(from)} to ${quote(to)}`);
  }
}
