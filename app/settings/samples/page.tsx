import { RemoveSamplesConfirmation } from "@/components/settings/samples";
import { showPosts } from "@/lib/confirmations";
import { countEditedSamples } from "@/lib/import/samples";
import { Post } from "@/lib/models/post";
import { takeFlash } from "../../_server/flash";
import { authorPage } from "../../_server/page";

export default authorPage(async () => {
  const shown = await showPosts(Post.uneditedSamples().sortByNewest());
  const [edited, { refused }] = await Promise.all([countEditedSamples(), takeFlash()]);
  return <RemoveSamplesConfirmation shown={shown} edited={edited} refused={refused} />;
});
