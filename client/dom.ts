export type Child = Node | string | null | false | undefined;

type Properties<Tag extends keyof HTMLElementTagNameMap> = Partial<HTMLElementTagNameMap[Tag]>;

/** An element with these properties and children. Strings become text, never markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties<Tag> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

/** An element of `index.html`. */
export function find<T extends Element = HTMLElement>(selector: string, within: ParentNode = document): T {
  const element = within.querySelector<T>(selector);
  if (!element) throw new Error(`the page has no ${selector}`);
  return element;
}

/** Leaves the same text alone, so that a screen reader does not announce it again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function button(
  label: Child,
  onclick: () => void,
  more: Properties<'button'> = {},
): HTMLButtonElement {
  return h('button', { type: 'button', onclick, ...more }, label);
}

export function options(choices: (readonly [value: string | number, label: string])[]): HTMLOptionElement[] {
  return choices.map(([value, label]) => h('option', { value: String(value) }, label));
}

const shownValues = new WeakMap<HTMLInputElement, string>();

/** Writes to a field only when the state's value has changed, so that a redraw never undoes typing. */
export function showValue(input: HTMLInputElement, value: string | number): void {
  const text = String(value);
  if (shownValues.get(input) === text) return;
  shownValues.set(input, text);
  input.setCustomValidity('');
  const typedTheSame = input.type === 'number' && input.value !== '' && input.valueAsNumber === Number(text);
  if (!typedTheSame || text === '') input.value = text;
}

/** Says, at the field, why its value was not taken. */
export function refuse(input: HTMLInputElement, reason: string): void {
  input.setCustomValidity(reason);
  input.reportValidity();
  input.addEventListener('input', () => input.setCustomValidity(''), { once: true });
}

export function findAll<T extends Element = HTMLElement>(selector: string, within: ParentNode): T[] {
  return [...within.querySelectorAll<T>(selector)];
}
