import type { Command } from "commander";
import { exportPosts } from "../lib/export";
import { exportMarkdown } from "../lib/export/markdown";
import { countOf } from "../lib/helpers/text";
import { describeReport, type ImportOptions, type ImportReport, importPath } from "../lib/import";
import { withReportFile } from "../lib/import/report-file";
import { addSamples, describeRemoval, removeSamples } from "../lib/import/samples";
import { interruption } from "./interruption";
import { checkReadable, refuseStandardOutput } from "./paths";
import { savingTo } from "./saving";
import { withDatabase, withExistingBlog, withTrialBlog } from "./with-database";

const PROGRESS_MILLISECONDS = 2000;

export function addDataCommands(program: Command): void {
  program
    .command("import")
    .description("load posts: all of them, or none")
    .argument(
      "<path>",
      "another blog's export or site, as a file, a folder or a zip, or JSON Lines (- for standard input)",
    )
    .option("--sample", "mark them as sample posts, which every reader sees, drafts too")
    .option("--dry-run", "print the summary and change nothing")
    .option("--report <file>", "write every line of the summary to a file")
    .action(runImport);
  program
    .command("export")
    .description("print every post as JSON Lines")
    .option("--markdown <folder>", "write a folder for Hugo or Jekyll instead")
    .action(async ({ markdown }: { markdown?: string }) => {
      if (markdown === undefined) return withExistingBlog(() => exportPosts(process.stdout));
      refuseStandardOutput(markdown);
      const count = await savingTo(markdown, () =>
        withExistingBlog(() => exportMarkdown(markdown)),
      );
      console.log(`Wrote ${countOf(count, "post")} to ${markdown}.`);
    });

  const samples = program.command("samples").description("add or remove the sample posts");
  samples
    .command("add")
    .description("add the sample posts that the blog lacks")
    .action(async () => {
      console.log(`Added ${countOf(await withDatabase(addSamples), "sample post")}.`);
    });
  samples
    .command("remove")
    .description("delete the sample posts that have not been edited")
    .action(async () => {
      console.log(await withExistingBlog(async () => describeRemoval(await removeSamples())));
    });
}

async function runImport(
  path: string,
  { report: reportFile, ...flags }: Pick<ImportOptions, "sample" | "dryRun"> & { report?: string },
): Promise<void> {
  if (path !== "-") checkReadable(path, "Nothing was imported.");
  const withBlog = flags.dryRun ? withTrialBlog : withDatabase;
  const run = async (more: ImportOptions = {}): Promise<ImportReport> => {
    const options = { ...flags, ...more, ...progressMessages() };
    const report = await withBlog(() => importPath(path, { ...options, signal: interruption() }));
    console.log(describeReport(report, flags));
    return report;
  };
  if (reportFile === undefined) await run();
  else await savingTo(reportFile, () => withReportFile(reportFile, run, flags));
}

/** Says on standard error how a long import is getting on. A short one says nothing. */
function progressMessages(): ImportOptions {
  let lastMessage = performance.now();
  let isLong = false;
  return {
    onWait: () => console.error("Waiting for another import to finish…"),
    onProgress: (posts) => {
      if (performance.now() - lastMessage < PROGRESS_MILLISECONDS) return;
      lastMessage = performance.now();
      isLong = true;
      console.error(`Read ${countOf(posts, "post")}…`);
    },
    onIndexing: () => console.error("Indexing the posts…"),
    onSaved: () => {
      if (isLong) console.error("The posts are saved. Updating the database's statistics…");
    },
  };
}
