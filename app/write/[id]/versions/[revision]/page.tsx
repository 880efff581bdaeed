import { VersionView } from "@/components/writing/versions";
import { notFound } from "@/lib/http/failure";
import { Post } from "@/lib/models/post";
import { renderBody } from "@/lib/posts/render-body";
import { authorPage } from "../../../../_server/page";
import { LAST_REVISION, numberIn } from "../../../../_server/visit";

export default authorPage<"id" | "revision">(async ({ params }) => {
  const post = await Post.withPages().find(numberIn(params.id));
  const revision = numberIn(params.revision, LAST_REVISION);
  const version = (await post.versions().findBy({ revision })) ?? notFound();
  const html = await renderBody({ body: version.body, format: post.format });
  return <VersionView post={post} version={version} html={html} />;
});
