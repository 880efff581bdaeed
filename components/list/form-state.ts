type Form = HTMLFormElement | null | undefined;

function inputsOf(form: Form): HTMLInputElement[] {
  return [...(form?.elements ?? [])].filter((each) => each instanceof HTMLInputElement);
}

export function isTyped({ type }: HTMLInputElement): boolean {
  return type !== "checkbox" && type !== "radio";
}

/**
 * Where submitting `form` leads, without blank or repeated fields. It spells the address
 * as `withScopes` does, which cannot be used here without bundling the engine.
 */
export function addressOf(form: HTMLFormElement): string {
  const fields = inputsOf(form)
    .filter((input) => isTyped(input) || input.checked)
    .map(({ name, value }) => [name, value.trim()])
    .filter(([, value]) => value)
    .map((field) => new URLSearchParams([field]).toString());
  const query = [...new Set(fields)].join("&").replace(/%5[BD]/g, decodeURIComponent);
  return new URL(form.action).pathname + (query && `?${query}`);
}

/** The server trims text, and a space that was just typed must stay. */
function differsFromServer(input: HTMLInputElement): boolean {
  return isTyped(input)
    ? input.value.trim() !== input.defaultValue
    : input.checked !== input.defaultChecked;
}

export function isEdited(form: Form): boolean {
  return inputsOf(form).some(differsFromServer);
}

export function showServerValues(form: Form): void {
  for (const input of inputsOf(form).filter(differsFromServer)) {
    if (isTyped(input)) input.value = input.defaultValue;
    else input.checked = input.defaultChecked;
  }
}
