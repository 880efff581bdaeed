import { EmptyTrashConfirmation } from "@/components/writing/trash";
import { Post } from "@/lib/models/post";
import { authorPage } from "../../../_server/page";

export default authorPage(async () => (
  <EmptyTrashConfirmation count={await Post.trashed().count()} />
));
