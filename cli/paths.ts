// Checks on the paths that commands are given. They run before the database is opened, so that a
// mistyped one leaves no empty blog behind.
import { accessSync, constants } from "node:fs";
import { UserError } from "../lib/helpers/errors";
import { fileFault } from "../lib/import/reading/files";

/** It does not open `path`, as a pipe can be read only once. */
export function checkReadable(path: string, outcome: string): void {
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    throw new UserError(`${path}: ${fileFault(error)}. ${outcome}`);
  }
}

export function refuseStandardOutput(path: string): void {
  if (path !== "-") return;
  throw new UserError("This cannot be written to standard output. Give a path in place of -.");
}
