import { countOf } from "../helpers/text";
import type { BulkAction, Reach } from "./index";

const VERBS = {
  publish: { asked: "Publish", done: "Published", already: "published already" },
  archive: { asked: "Archive", done: "Archived", already: "archived already" },
  tag: { asked: "Tag", done: "Tagged", already: "tagged so already" },
  untag: { asked: "Remove", done: "Removed", already: "not tagged so" },
};

const list = new Intl.ListFormat("en-GB");

/** "Publish 24 posts", or once it is done "Published 24 posts". */
export function describeBulkAction(
  { change, tags }: BulkAction,
  changed: number,
  tense: "asked" | "done",
): string {
  const [verb, posts] = [VERBS[change][tense], countOf(changed, "post")];
  const names = list.format(tags.map((name) => `“${name}”`));
  return change === "untag" ? `${verb} ${names} from ${posts}` : `${verb} ${posts} ${names}`.trim();
}

/** "24 of the 816 change. 792 are published already." */
export function describeReach({ change }: BulkAction, reach: Reach): string {
  const { chosen, changed, untitled, scheduled } = reach;
  if (chosen === 0) return "No posts match any more.";
  const settled = chosen - changed - untitled;
  const sentences = [
    changed > 0 && `${number(changed)} of the ${number(chosen)} change${changed === 1 ? "s" : ""}.`,
    settled > 0 && `${number(settled)} ${settled === 1 ? "is" : "are"} ${VERBS[change].already}.`,
    untitled > 0 && `${countOf(untitled, "draft")} must get a title first.`,
    scheduled > 0 &&
      `${countOf(scheduled, "scheduled post")} will ${change === "publish" ? "appear now" : "not appear"}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function number(count: number): string {
  return count.toLocaleString("en");
}
