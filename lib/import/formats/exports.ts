import { blogger } from "./blogger";
import type { Format } from "./format";
import { ghost } from "./ghost";
import { medium } from "./medium";
import { substack } from "./substack";
import { wordPress } from "./wordpress";

/** The engines' exports. WordPress is last, because it takes any XML file that is named by itself. */
export const EXPORTS: readonly Format[] = [ghost, substack, medium, blogger, wordPress];
