import { VersionView } from "@/components/writing/versions";
import { notFound } from "@/lib/http/failure";
import { Post } from "@/lib/models/post";
import { renderBody } from "@/lib/posts/render-body";
import { takeFlash } from "../../../../_server/flash";
import { authorPage } from "../../../../_server/page";
import { LAST_REVISION, numberIn } from "../../../../_server/visit";

export default authorPage<"id" | "revision">(async ({ params }) => {
  const post = await Post.withPages().find(numberIn(params.id));
  const revision = numberIn(params.revision, LAST_REVISION);
  const version = (await post.versions().findBy({ revision })) ?? notFound();
  const html = await renderBody({ body: version.body, format: post.format });
  const [pending, { refused }] = await Promise.all([post.pendingChanges(), takeFlash()]);
  return (
    <VersionView
      post={post}
      pendingRevision={pending?.revision ?? 0}
      version={version}
      html={html}
      refused={refused}
    />
  );
});
