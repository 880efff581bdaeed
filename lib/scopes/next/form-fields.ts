// Reads and resets the form's controls. Each knows what the server gave it, as its default value.
import type { Field } from "../filters/query-string";

export type Input = HTMLInputElement | HTMLSelectElement;
type Form = HTMLFormElement | null;

/** A field that is called "elements" would hide `form.elements`, and a field can have any name. */
function inputsOf(form: Form): Input[] {
  const all = document.querySelectorAll<Input>("input[name], select[name]");
  return form ? [...all].filter((input) => input.form === form) : [];
}

function isTicked(input: Input): input is HTMLInputElement & { type: "checkbox" | "radio" } {
  return input.type === "checkbox" || input.type === "radio";
}

export function isTyped(input: Input): boolean {
  return input instanceof HTMLInputElement && !isTicked(input);
}

/** Whether it holds part of a date or a number. That is neither sent nor erased. */
export function isUnfinished({ validity }: Input): boolean {
  return validity.badInput || validity.rangeUnderflow || validity.rangeOverflow;
}

function serverValueOf(input: Input): string {
  return input.dataset.value ?? ("defaultValue" in input ? input.defaultValue : input.value);
}

/** What submitting the form sends, without its blank fields. */
export function fieldsOf(form: Form): Field[] {
  const inputs = inputsOf(form);
  const entered = inputs.flatMap((input): Field[] => {
    if (input.disabled || (isTicked(input) && !input.checked)) return [];
    if (input.type === "hidden") return [[input.name, input.value]];
    const value = isUnfinished(input) ? serverValueOf(input) : input.value.trim();
    return value ? [[input.name, value]] : [];
  });
  // The form lists its controls' choices, because `render` may draw a control that has no input.
  const withoutInput = [...new URLSearchParams(form?.getAttribute("data-filters") ?? "")].filter(
    ([name, value]) =>
      !inputs.some((input) => input.name === name && (!isTicked(input) || input.value === value)),
  );
  return [...entered, ...withoutInput];
}

/** The server trims text, and a space that was just typed must stay. */
export function differsFromServer(input: Input): boolean {
  if (isTicked(input)) return input.checked !== input.defaultChecked;
  return input.value.trim() !== serverValueOf(input);
}

export function isEdited(form: Form): boolean {
  return inputsOf(form).some(differsFromServer);
}

export function showServerValues(form: Form, { keepsUnfinished = false }): void {
  for (const input of inputsOf(form)) {
    if (isUnfinished(input) ? keepsUnfinished : !differsFromServer(input)) continue;
    if (isTicked(input)) input.checked = input.defaultChecked;
    else input.value = serverValueOf(input);
  }
}
