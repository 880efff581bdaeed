import { EmptyTrashQuestion } from "@/components/writing/trash";
import { Post } from "@/lib/models/post";
import { authorPage } from "../../../_server/page";

export default authorPage(async () => <EmptyTrashQuestion count={await Post.trashed().count()} />);
