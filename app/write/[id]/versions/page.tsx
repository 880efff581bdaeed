import { VersionList } from "@/components/writing/versions";
import { Post } from "@/lib/models/post";
import { authorPage } from "../../../_server/page";
import { numberIn } from "../../../_server/visit";

export default authorPage<"id">(async ({ params }) => {
  const post = await Post.withPages().find(numberIn(params.id));
  const versions = post.versions().select("revision", "savedAt", "title", "wasLive");
  return <VersionList post={post} versions={await versions.order({ revision: "desc" })} />;
});
