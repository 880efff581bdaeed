import type { Stretch } from "./paging.js";
import { type Pass, type Slice } from "./passes.js";
import type { Query } from "./state.js";
/** Like `pass`, and picks the rows of `stretch` out of those that it reads. */
export declare function passFinding(rows: Query, slices: Slice[], { where, order, limit }: Stretch): Promise<Pass>;
