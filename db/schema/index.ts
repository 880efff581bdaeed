export * from "./accounts";
export * from "./images";
export * from "./posts";
export * from "./writing";
