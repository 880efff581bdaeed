import { join, posix } from "node:path";
import { limits } from "../../../helpers/limits";
import { readWhole } from "../../reading/files";
import { readForeignPost } from "../../reading/foreign";
import { textIn } from "../../reading/html-tree";
import { ImportReport } from "../../report";
import type { Input, SourceItem } from "../../source";
import { type Format, filesLike } from "../format";
import { plainBody } from "./body";
import { readStory, type Story } from "./story";

const STORY_FILE = /(?:^|(?:^|\/)posts\/)(?!README\.)[^/]+\.html$/i;
const STORY = /^<(?=.*?\bh-entry\b).*?<section\s[^<>]{0,200}data-field=["']?body/is;

export const medium: Format = async (input) => {
  const files = await filesLike(input, STORY_FILE, STORY);
  return files.length > 0 ? (report) => readMedium(input, files, report) : undefined;
};

async function* readMedium(
  input: Input,
  files: string[],
  report: ImportReport,
): AsyncGenerator<SourceItem> {
  const storyIn = async (file: string, notes: ImportReport): Promise<Story> =>
    readStory(
      await readWhole(join(input.root, file), {
        place: file,
        maxBytes: limits.htmlFileBytes,
        report: notes,
      }),
      file,
    );

  const ownHashes = new Set<string>();
  const hidden = new Set<string>();
  for (const file of files) {
    const { hash, hiddenBecause } = await storyIn(file, new ImportReport());
    if (hiddenBecause) hidden.add(file);
    else if (hash) ownHashes.add(hash);
  }

  // Medium's host has everybody's stories, so it is not the old site's.
  const site = { baseUrls: [] };
  // Public stories come first, so that no draft or reply takes a slug from one.
  for (const file of [...files.filter((each) => !hidden.has(each)), ...hidden]) {
    const story = await storyIn(file, report);
    const { title, description, cover, slug, tags, publishedAt, hiddenBecause, addresses } = story;
    const [author, body] = [textIn(story.author), plainBody(story, ownHashes)];
    if (!title) report.note('Called a post without a title "Untitled"', file);
    const images = (body.match(/<img /g)?.length ?? 0) + (cover ? 1 : 0);
    report.noteMany("Left images at Medium, since the export has no files", file, images);
    const fields = {
      site,
      slug,
      description,
      cover,
      body,
      author,
      tags,
      publishedAt,
      hiddenBecause,
    };
    yield await readForeignPost(
      { ...fields, title: title || "Untitled", format: "html", aliases: addresses },
      file,
      report,
    );
    const profile = URL.parse(story.author?.attribs.href ?? "")?.pathname;
    if (author && profile?.startsWith("/@")) {
      yield { oldAddress: profile, author };
      yield { oldAddress: `/feed${profile}`, isFeed: true };
    }
  }
  report.noteMany(
    "Published stories without knowing if they were unlisted or for members",
    "Medium's export does not say",
    files.length - hidden.size,
  );
  noteOtherFiles(input, new Set(files), report);
}

/** The other folders hold the author's private records, such as sessions and bookmarks. */
function noteOtherFiles(input: Input, stories: ReadonlySet<string>, report: ImportReport): void {
  const counts = new Map<string, number>();
  for (const file of input.files.filter(
    (each) => !stories.has(each) && !/README\.html$/.test(each),
  )) {
    const folder = posix.dirname(file);
    if (STORY_FILE.test(file)) report.note("Skipped a file that is no story", file);
    else counts.set(folder, (counts.get(folder) ?? 0) + 1);
  }
  for (const [folder, count] of counts)
    report.noteMany("Never opened the archive's other files", `${folder}/: ${count}`, count);
}
