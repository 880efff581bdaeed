export { EXCERPT_SOURCE_CHARACTERS, excerptOf } from "./excerpt";
export { readingMinutes } from "./reading-time";
export type { Body, RenderOptions } from "./types";
