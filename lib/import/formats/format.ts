import type { Input, Source } from "../source";

/** Recognises one engine's export, and gives its reader. */
export type Format = (input: Input) => Promise<Source | undefined>;

/** Those of the input's files whose path and first lines match. A file named by itself may have any name. */
export async function filesLike(input: Input, path: RegExp, start: RegExp): Promise<string[]> {
  const found: string[] = [];
  for (const file of input.files) {
    const isNamedRight = !input.isFolder || path.test(file);
    if (isNamedRight && start.test(await input.startOf(file))) found.push(file);
  }
  return found;
}
