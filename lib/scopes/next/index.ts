export { LiveList, type LiveListProps, useChoose } from "./live-list";
