import { lstatSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export const LEADING_HOME: RegExp = /^(?:~|\$HOME|\$\{HOME\})(?=$|[/\\])/;

/**
 * Reads a leading ~ or $HOME in a data folder as a shell would. Earlier releases took them
 * literally, so a blog that one of them made stays where it is.
 */
export function withHomeExpanded(dataFolder: string): string {
  if (!LEADING_HOME.test(dataFolder)) return dataFolder;
  const cluster = join(/* turbopackIgnore: true */ dataFolder, "postgres");
  if (lstatSync(/* turbopackIgnore: true */ cluster, { throwIfNoEntry: false })) return dataFolder;
  return dataFolder.replace(LEADING_HOME, () => homedir());
}
