import { printable } from "../../domain/text.js";

/** HTML or SVG as plain data: the report writes it out as text, and the page hands it to React. */
export interface Element {
  readonly tag: string;
  /** `key` is not written out. It tells React which element is which. */
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly children: readonly (Element | string)[];
}

export type Content = Element | string | false | undefined | readonly Content[];

function flatten(content: Content): (Element | string)[] {
  if (!content) return [];
  return typeof content === "string" || "tag" in content ? [content] : content.flatMap(flatten);
}

export function el(tag: string, attributes: Element["attributes"] = {}, ...content: Content[]): Element {
  return { tag, attributes, children: flatten(content) };
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

const escapeText = (text: string) => printable(text).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Every string is escaped here, so users' text cannot become markup. */
export function markup(node: Element | string): string {
  if (typeof node === "string") return escapeText(node);
  const attributes = Object.entries(node.attributes).map(([name, value]) => {
    if (value === undefined || name === "key") return "";
    return ` ${name}="${typeof value === "number" ? Math.round(value * 10) / 10 : escapeText(value)}"`;
  });
  return `<${node.tag}${attributes.join("")}>${node.children.map(markup).join("")}</${node.tag}>`;
}
