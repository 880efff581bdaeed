import type { Command } from "commander";
import { MEGABYTE } from "../lib/helpers/limits";
import { countOf } from "../lib/helpers/text";
import { imagePath } from "../lib/images";
import { removeUnusedImages, unusedImages } from "../lib/images/unused";
import { withExistingBlog } from "./with-database";

export function addImageCommands(program: Command): void {
  program
    .command("remove-unused-images")
    .description("delete the images over a day old that nothing uses")
    .option("--dry-run", "list them and change nothing")
    .action(async ({ dryRun }: { dryRun?: boolean }) => {
      const images = await withExistingBlog(dryRun ? unusedImages : removeUnusedImages);
      for (const image of images) console.log(`${imagePath(image)}  ${roughSize(image.bytes)}`);
      const total = roughSize(images.reduce((sum, { bytes }) => sum + bytes, 0));
      const verb = dryRun ? "Would remove" : "Removed";
      console.log(`${verb} ${countOf(images.length, "unused image")} (${total}).`);
    });
}

function roughSize(bytes: number): string {
  return bytes < MEGABYTE ? `${Math.ceil(bytes / 1024)} kB` : `${(bytes / MEGABYTE).toFixed(1)} MB`;
}
