import { parseJson } from "../../reading/json";
import { type Fields, fieldsOf, flagOf, listOf, textOf, wordOf } from "../../reading/loose";
import { type ImportReport, quote } from "../../report";
import { SourceError } from "../../source";
import type { Tables } from "./tables";

/** Ghost shows such a block to a stranger only if it says `nonMember:true`. */
const GATED_BLOCK =
  /<!--\s{0,9}kg-gated-block:begin(?![^>]{0,200}nonMember:["']?true)|\sdata-gh-segment=/;
const MAY_BE_RESTRICTED = /visibility|"email(?:-cta)?"|"paywall"/;

type Card = readonly [name: string, fields: Fields];

/** Why a stranger could not have read all of the post, if so. */
export function whyHidden(
  post: Fields,
  tables: Tables,
  place: string,
  report: ImportReport,
): string | undefined {
  const [status = "draft", visibility] = [wordOf(post.status), wordOf(post.visibility)];
  const html = textOf(post.html) ?? "";
  const cards = cardsIn(post, place);
  const mailed = cards?.filter((card) => isEmailOnly(...card)) ?? [];
  for (const [name] of mailed)
    report.note("Left out a card that was only for email", `${place}: ${quote(name)}`);

  const isToCome = status === "scheduled" && new Date(String(post.publishedat)) > new Date();
  if (status !== "published" && !isToCome) return `its status is ${quote(status)}`;
  if (visibility && visibility !== "public") return `its visibility is ${quote(visibility)}`;
  if (flagOf(tables.metaOf(post).emailonly ?? post.emailonly)) return "it was only sent by email";
  if (tables.isPrivate) return "the whole site was private";
  if (!cards) return "its document, which may restrict a card, cannot be read";
  // In a post that says it is public, Ghost ignores the paywall card.
  const hasPaywall =
    html.includes("<!--members-only-->") || cards.some(([name]) => name === "paywall");
  if (hasPaywall && !visibility) return "it has a paywall";
  if (mailed.some(([, card]) => html.includes(textOf(card.html) ?? "\0")))
    return "part of it is for email only";
  const isGated = ([name, card]: Card): boolean =>
    !isEmailOnly(name, card) &&
    (!isForStrangers(card) || GATED_BLOCK.test(textOf(card.html ?? card.markdown) ?? ""));
  return GATED_BLOCK.test(html) || cards.some(isGated)
    ? "part of it is for members only"
    : undefined;
}

/** Whether the card was on the web for nobody. Ghost has had three ways to say so in `visibility`. */
export function isEmailOnly(name: string, card: Fields): boolean {
  if (name === "email" || name === "email-cta") return true;
  const { web, emailonly, showonweb } = fieldsOf(card.visibility);
  const { nonmember, membersegment } = fieldsOf(web);
  if (nonmember !== undefined) return flagOf(nonmember) === false && membersegment === "";
  return flagOf(emailonly) ?? flagOf(showonweb) === false;
}

function isForStrangers(card: Fields): boolean {
  const { web, emailonly, showonweb } = fieldsOf(card.visibility);
  const isClosed = flagOf(emailonly) === true || flagOf(showonweb) === false;
  return !isClosed && (!web || flagOf(fieldsOf(web).nonmember) === true);
}

/** The cards of a document that may restrict one. Undefined if that document is damaged. */
function cardsIn(post: Fields, place: string): Card[] | undefined {
  const given = post.lexical || post.mobiledoc;
  if (typeof given === "string" && !MAY_BE_RESTRICTED.test(given)) return [];
  try {
    const { root, cards } = fieldsOf(typeof given === "string" ? parseJson(given, place) : given);
    if (root) return nodesIn(root);
    return listOf(cards)
      .map(listOf)
      .map(([name, fields]) => [textOf(name) ?? "", fieldsOf(fields)]);
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

function nodesIn(value: unknown): Card[] {
  const node = fieldsOf(value);
  return [[textOf(node.type) ?? "", node], ...listOf(node.children).flatMap(nodesIn)];
}
