// Themes and plugins have tags that lock a part of a post. None is run here, so the part would be
// shown to everybody. They are told by their words, and a doubtful one counts.

import { flagOf } from "./loose";
import { argumentsIn } from "./tag-arguments";

/** Enough in a tag that encloses nothing, which may lock the rest of the post. */
const LOCKS =
  /(?:en|de)crypt|passw(?:or)?d|passphrase|paywall|(?:member|subscriber|patron)s?.?only/i;
const LIMITS =
  /(?<!re)member|restrict|premium|private|protect|secret|confidential|logged.?in|subscriber|(?<![a-z])(?:lock(?:ed|er)?|gated|paid)(?![a-z])/i;
const PLUGINS = /^(?:_*s2if|mepr-|pmpro_|wpmem_|access$|hide$)/i;
/** Not a sentence, an address or a file's name, which only speak of such things. */
const ONE_WORD = /^[\w-]+$/;

/** Why a tag, component or shortcode keeps its post from being public, if it does. */
export function whyRestricted(name: string, given: string, encloses: boolean): string | undefined {
  const words = Object.entries(argumentsIn(given)).flatMap(([key, value = ""]) => {
    if (flagOf(value) === false) return [];
    return encloses && ONE_WORD.test(value) ? [key, value] : [key];
  });
  const isRestricted =
    (encloses && PLUGINS.test(name)) ||
    [name, ...words].some((word) => LOCKS.test(word) || (encloses && LIMITS.test(word)));
  return isRestricted ? `its "${name}" tag keeps a part for some readers only` : undefined;
}
