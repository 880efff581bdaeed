// Turns a model's filters, the chosen ones and their counts into the data that a form is drawn from.
import { type Address, groupKeyOf } from "./address";
import {
  type Choice,
  choiceOf,
  MAX_ARGUMENT_LENGTH,
  readArgument,
  type Translate,
} from "./choices";
import { type Count, exactly } from "./counts";
import { type Facet, type Filter, isCalled } from "./declaration";
import { isCountedApart } from "./facet";
import type { ListCounts } from "./list-counts";
import type { Chip, ChoiceControl, Control, InputControl, List, Option } from "./list-types";
import { camelCase } from "./names";
import type { Field } from "./query-string";

interface Form {
  readonly filters: readonly Filter[];
  readonly address: Address;
  readonly chosen: readonly Choice[];
  readonly counted: ListCounts;
  readonly translate: Translate;
}

/** The filters that share one control. */
type Members = readonly [Filter, ...Filter[]];

export function controlsFor(form: Form): Pick<List, "controls" | "hiddenFields" | "chips"> {
  const sets = new Map<unknown, Members>();
  for (const filter of form.filters) {
    const key = filter.group ?? filter.range?.name ?? filter;
    const others = sets.get(key);
    sets.set(key, others ? [...others, filter] : [filter]);
  }
  const controls = [...sets.values()].flatMap((members) => controlOf(members, form) ?? []);
  return {
    controls,
    hiddenFields: [...unshownChoices(form), ...form.address.others],
    chips: form.chosen.map((choice) => chipOf(choice, form)),
  };
}

function controlOf(members: Members, form: Form): Control | undefined {
  const [filter] = members;
  const { group, range, sort, facet, control } = filter;
  if (group) return groupControl(members, form);
  if (sort) return sortControl(filter, form);
  if (range) {
    const inputs = members.map((end) => inputControl(end, form));
    return { ...headOf(range.name, range.label, members, form), type: "range", inputs };
  }
  if (control !== "link") return inputControl(filter, form);
  return facet && facetControl(filter, facet, form);
}

function headOf(
  name: string,
  label: string,
  members: Members,
  { address, chosen, translate }: Form,
): Pick<Control, "name" | "label" | "clear"> {
  const others = chosen.filter(({ filter }) => !members.includes(filter));
  return { name, label: translate(label), clear: address.linkTo(others) };
}

function inputControl(filter: Filter, form: Form): InputControl {
  const type = filter.control as InputControl["type"];
  const applied = choicesOf([filter], form)[0]?.scope[1];
  const asked = form.address.scopes.find(([name, text]) => isCalled(filter, name) && text)?.[1];
  // Refused text stays to be corrected, if a field of this type can hold it.
  const refused = asked !== undefined && fits(type, asked) ? asked : "";
  return {
    ...headOf(filter.scope, filter.label, [filter], form),
    type,
    field: form.address.fieldOf(filter, "")[0],
    value: applied !== undefined && fits(type, applied) ? applied : refused,
    isInvalid: applied === undefined && asked !== undefined,
    maxLength: MAX_ARGUMENT_LENGTH,
  };
}

function fits(type: Filter["control"], text: string): boolean {
  if (type === "number") return /^-?\d*\.?\d+(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(+text);
  if (type === "date") return text >= "0001" && new Date(text).toJSON()?.slice(0, 10) === text;
  return !/[\0\r\n]/.test(text);
}

/** An option before it has its link. Without a `choice`, it stands for choosing nothing. */
interface Offer {
  readonly label: string;
  readonly choice?: Choice;
  readonly count?: Count | undefined;
}

function groupControl(members: Members, form: Form): ChoiceControl {
  const [first] = members;
  const name = camelCase(groupKeyOf(first) ?? "") || first.scope;
  const head = headOf(name, first.group?.label ?? "", members, form);
  const offers = members.map((filter) => ({
    label: form.translate(filter.label),
    choice: choiceOf(filter),
    count: filter.control === "checkbox" ? form.counted.counts[filter.scope] : undefined,
  }));
  if (first.control === "checkbox") return choiceControl(head, "checkbox", members, offers, form);

  // A browser takes radio buttons with one field's name for one group, so only the first can have them.
  const [field] = form.address.fieldOf(first);
  const owner = form.filters.find(
    (each) => each.control === "radio" && form.address.fieldOf(each)[0] === field,
  );
  const byDefault = offers.find(({ choice }) => choice.filter.isDefault);
  const type = owner === first ? "radio" : "select";
  return choiceControl(head, type, members, withBlank(offers, byDefault, members, form), form);
}

function sortControl(filter: Filter, form: Form): ChoiceControl {
  const { options = [], byDefault } = filter.sort ?? {};
  const offers = options.map(({ value, label }) => ({
    label: form.translate(label),
    choice: choiceOf(filter, value),
  }));
  const usual = offers.find(({ choice }) => choice.scope[1] === byDefault);
  const head = headOf(filter.scope, filter.label, [filter], form);
  return choiceControl(head, "select", [filter], withBlank(offers, usual, [filter], form), form);
}

/** Gives a list of sorts the option that names none, so that what applies anyway stays out of the address. */
function withBlank(
  offers: readonly Offer[],
  byDefault: Offer | undefined,
  members: Members,
  form: Form,
): Offer[] {
  const isRanked = form.chosen.some(({ filter }) => filter.rank);
  if (isRanked || !byDefault) {
    return [{ label: form.translate(isRanked ? "Best match" : "Default") }, ...offers];
  }
  // Ahead of a second sort, the default has to be named.
  if (choicesOf(members, form).length > 1) return [...offers];
  return offers.map((offer) => (offer === byDefault ? { label: offer.label } : offer));
}

function facetControl(filter: Filter, facet: Facet, form: Form): ChoiceControl {
  const { facets, unlisted, hasEveryValue } = form.counted;
  const found = facets[filter.scope] ?? [];
  const own = choicesOf([filter], form);
  // Once a value narrows the list, the values that no match has would only empty it.
  const allValues = own.length === 0 || isCountedApart(facet) ? facet.allValues : undefined;
  const values = new Set([
    ...(allValues ?? found.map(({ value }) => value).filter((each) => canChoose(filter, each))),
    ...own.map(({ scope }) => scope[1] ?? ""),
  ]);
  const offers = [...values].map((value): Offer => {
    const choice = own.find(({ scope }) => scope[1] === value) ?? choiceOf(filter, value);
    const listed = found.find((each) => each.value === value);
    const ifUnlisted = unlisted.get(choice) ?? (hasEveryValue ? exactly(0) : undefined);
    // A count among a few of the matches would say little.
    const count = listed ? (listed.isExact ? exactly(listed.count) : undefined) : ifUnlisted;
    return { label: valueLabelOf(choice, form), choice, count };
  });
  const head = headOf(filter.scope, filter.label, [filter], form);
  if (!facet.replaces) return choiceControl(head, "checkbox", [filter], offers, form);
  const any = {
    label: form.translate(facet.allValues ? "Any" : `Any ${filter.label.toLowerCase()}`),
  };
  return choiceControl(head, "radio", [filter], [any, ...offers], form);
}

/** Whether the value would come back from a form unchanged, and pass the filter's own check. */
function canChoose(filter: Filter, value: string): boolean {
  return value === value.trim() && fits("text", value) && "value" in readArgument(filter, value);
}

function choiceControl(
  head: Pick<Control, "name" | "label" | "clear">,
  type: ChoiceControl["type"],
  members: Members,
  offers: readonly Offer[],
  form: Form,
): ChoiceControl {
  const { address, chosen } = form;
  const own = choicesOf(members, form);
  const shown = type === "checkbox" ? own : own.slice(0, 1);
  const isOffered = ({ choice }: Offer): boolean => shown.some((each) => isSame(each, choice));
  const options = offers.map((offer): Option => {
    const { label, choice, count = null } = offer;
    const isChosen = choice ? isOffered(offer) : !offers.some(isOffered);
    const kept = chosen.filter((each) =>
      type === "checkbox" ? !isSame(each, choice) : !own.includes(each),
    );
    const adds = choice && !(type === "checkbox" && isChosen);
    const value = choice ? address.fieldOf(choice.filter, choice.scope[1])[1] : "";
    return { value, label, count, isChosen, link: address.linkTo(adds ? [...kept, choice] : kept) };
  });
  return {
    ...head,
    type,
    field: address.fieldOf(members[0], members[0].group ? undefined : "")[0],
    options,
  };
}

function choicesOf(members: Members, { chosen }: Form): Choice[] {
  return chosen.filter(({ filter }) => members.includes(filter));
}

function isSame(one: Choice, other: Choice | undefined): boolean {
  return one.filter === other?.filter && textOf(one) === textOf(other);
}

/** A sort's key has two spellings, and its checked argument has the declared one. */
function textOf({ filter, scope, args }: Choice): string | undefined {
  return filter.sort ? String(args[0]) : scope[1];
}

/** The choices that no control shows: those that only links set, and a second sort or second value. */
function unshownChoices({ address, chosen }: Form): Field[] {
  const controlOf = ({ filter }: Choice): object => filter.group ?? filter;
  return chosen
    .filter((choice) => {
      const { control, facet, sort } = choice.filter;
      if (control === "checkbox" || (facet && control === "link")) return false;
      if ((control === "link" && !sort) || !fits(control, choice.scope[1] ?? "")) return true;
      return chosen.find((each) => controlOf(each) === controlOf(choice)) !== choice;
    })
    .map(({ filter, scope }) => address.fieldOf(filter, scope[1]));
}

function chipOf(choice: Choice, form: Form): Chip {
  const { filter, scope } = choice;
  const label = form.translate(filter.label);
  return {
    label: scope[1] === undefined ? label : `${label}: ${valueLabelOf(choice, form)}`,
    scope,
    link: form.address.linkTo(form.chosen.filter((each) => each !== choice)),
  };
}

/** A label from the database comes only from the rows of the list's chain, so that it reveals no others. */
function valueLabelOf(choice: Choice, { counted, translate }: Form): string {
  const { scope, facet, sort } = choice.filter;
  const text = textOf(choice) ?? "";
  const declared =
    facet?.fixedLabels?.get(text) ?? sort?.options.find(({ value }) => value === text)?.label;
  if (declared !== undefined) return translate(declared);
  const found = facet && counted.facets[scope]?.find(({ value }) => value === text);
  return found?.label ?? counted.labels.get(choice) ?? text;
}
