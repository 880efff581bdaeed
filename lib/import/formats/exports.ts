import type { Format } from "./format";
import { ghost } from "./ghost";
import { wordPress } from "./wordpress";

/** The engines' exports. WordPress is last, because it takes any XML file that is named by itself. */
export const EXPORTS: readonly Format[] = [ghost, wordPress];
