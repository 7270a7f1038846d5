import { printParseErrorCode, visit } from "jsonc-parser";
import type { InputProblem } from "../domain/errors.js";
import { quote } from "../domain/text.js";

const FIXES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'Put keys and text in straight double quotes ("), and write numbers with a point.',
  InvalidNumberFormat: "Write numbers like 12 or 0.5.",
  UnexpectedEndOfNumber: "Write numbers like 12 or 0.5.",
  PropertyNameExpected: "Put a key in double quotes here, or remove the comma before it.",
  ValueExpected: "Put a value here, or remove the comma before it.",
  ColonExpected: "Put a colon after the key.",
  CommaExpected: "Put a comma before it, or close the list or object before it.",
  EndOfFileExpected: "Remove what follows the closing bracket.",
  InvalidCommentToken: "Remove the comment: JSON has none.",
  UnexpectedEndOfString: "Close the quotes on the same line.",
  InvalidEscapeCharacter: "Write a backslash as \\\\.",
  InvalidCharacter: "Write a tab as \\t, and remove other control characters.",
};

const placeOf = (line: number, column: number) => `line ${line + 1}, column ${column + 1}`;

/** Repeated keys and the first syntax error; later ones mostly follow from the first. */
export function jsonProblems(text: string): InputProblem[] {
  const problems: InputProblem[] = [];
  const objects: Set<string>[] = [];
  const end = text.trimEnd().length;
  const closed = /[}\]]$/.test(text.slice(end - 1, end));
  try {
    visit(
      text,
      {
        onObjectBegin: () => void objects.push(new Set()),
        onObjectEnd: () => void objects.pop(),
        onObjectProperty(key, _offset, _length, line, column) {
          if (objects.at(-1)?.has(key)) {
            const message = `The key ${quote(key)} comes twice in one object.`;
            problems.push({ place: placeOf(line, column), message, fix: "Keep one of them." });
          }
          objects.at(-1)?.add(key);
        },
        onError(code, offset, length, line, column) {
          const cutOff = offset >= end || (offset + length >= end && !closed && objects.length > 0);
          problems.push({
            place: placeOf(line, column),
            message: cutOff
              ? "The JSON ends too soon, so the file may be cut off."
              : `${quote(text.slice(offset, offset + length))} is not valid JSON here.`,
            fix: cutOff
              ? "Copy or export it again, or add the closing brackets."
              : (FIXES[printParseErrorCode(code)] ?? "Check the brackets and quotes around it."),
          });
          throw new SyntaxError();
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    // A RangeError is nesting deeper than the stack, which no instance has.
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
  }
  return problems;
}
