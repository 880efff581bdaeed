import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addBackupCommands } from "./backup-commands";
import { buildIfChanged } from "./build";
import { addDataCommands } from "./data-commands";
import { describeFailure } from "./failure";
import { addImageCommands } from "./image-commands";
import { Interruption } from "./interruption";
import { flush, IncompleteOutput, withCheckedOutput } from "./output";
import { loadSettingsFile } from "./settings-file";
import { start } from "./start";
import { addUserCommands } from "./user-commands";

/** Runs the command that the process was given, and ends the process. */
export async function main(): Promise<never> {
  try {
    await withCheckedOutput(runCommand);
  } catch (error) {
    const message = describeFailure(error);
    if (message) console.error(message);
    const hasOwnCode = error instanceof Interruption || error instanceof IncompleteOutput;
    process.exitCode = hasOwnCode ? error.exitCode : 1;
  }
  // Next.js and abandoned work both leave handles open.
  await flush(process.stderr);
  process.exit();
}

async function runCommand(): Promise<void> {
  const program = new Command("scoped-blog")
    .description(manifest.description)
    .version(manifest.version)
    .hook("preAction", () => loadSettingsFile(".env"))
    // Otherwise --help would end the process before its output has been checked.
    .exitOverride();
  program
    .command("start")
    .description("serve the blog, building it and starting its database if needed")
    .option("--dev", "reload when a source file changes")
    .action(start);
  program
    .command("build")
    .description("build ahead of time, so that the next start is quick")
    .action(async () => void (await buildIfChanged()));
  addDataCommands(program);
  addImageCommands(program);
  addUserCommands(program);
  addBackupCommands(program);

  await program.parseAsync().catch((error: unknown) => {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode;
  });
}
