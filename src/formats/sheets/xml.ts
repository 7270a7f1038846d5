import { Parser } from "saxen";

export type Attributes = Record<string, string | undefined>;

interface Visitor {
  open?(tag: string, attributes: Attributes): void;
  /** `text` is what stands between the last tag and this one. */
  close?(tag: string, text: string): void;
}

export const isTrue = (value?: string) => value === "1" || value === "true";

const withoutPrefix = (name: string) => name.slice(name.indexOf(":") + 1);

/** Walks XML without building a tree. Names come without their namespace prefix, which differs between writers. */
export function walkXml(xml: string | undefined, { open, close }: Visitor): void {
  if (xml === undefined) return;
  let text = "";
  const parser = new Parser();
  parser.on("openTag", (name, written, decode) => {
    const attributes: Attributes = {};
    for (const [key, value] of Object.entries(written())) attributes[withoutPrefix(key)] = decode(value);
    text = "";
    open?.(withoutPrefix(name), attributes);
  });
  parser.on("text", (piece, decode) => {
    text += decode(piece);
  });
  parser.on("cdata", (piece) => {
    text += piece;
  });
  parser.on("closeTag", (name) => close?.(withoutPrefix(name), text));
  parser.parse(xml);
}

/** The attributes of every element of one name. */
export function elements(xml: string | undefined, name: string): Attributes[] {
  const found: Attributes[] = [];
  walkXml(xml, { open: (tag, attributes) => tag === name && found.push(attributes) });
  return found;
}
