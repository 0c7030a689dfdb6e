import { Parser } from 'saxen';

/** Names are in lower case, and values have their entities decoded. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  /** Its own text, without that of the elements in it. */
  text: string;
}

/** Every element of a small piece of XML, in the order of their starts. Undefined if it is not well-formed. */
export function readElements(xml: string): XmlElement[] | undefined {
  const [elements, open]: XmlElement[][] = [[], []];
  const parser = new Parser();
  let sound = true;
  parser.on('openTag', (name, attributes, decode) => {
    const pairs = Object.entries(attributes()).map(([key, value]) => [key.toLowerCase(), decode(value)]);
    const element = { name: name.toLowerCase(), attributes: Object.fromEntries(pairs), text: '' };
    elements.push(element);
    open.push(element);
  });
  parser.on('text', (text, decode) => {
    if (open.length > 0) open[open.length - 1].text += decode(text);
  });
  parser.on('closeTag', () => open.pop());
  parser.on('error', () => (sound = false));
  parser.on('warn', () => (sound = false));
  parser.write(xml);
  parser.end();
  return sound && open.length === 0 && elements.length > 0 ? elements : undefined;
}
