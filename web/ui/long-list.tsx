import { type ReactNode, useState } from "react";
import { amount } from "../../src/report/drawing/labels.js";

const MORE_AT_A_TIME = 100;

interface LongListProps<Item> {
  items: readonly Item[];
  first?: number;
  className?: string;
  children: (item: Item) => ReactNode;
}

/** The first few of what may be thousands, and the rest on request. */
export function LongList<Item>({ items, first = 6, className = "rows", children }: LongListProps<Item>) {
  const [shown, setShown] = useState(first);
  const rest = items.length - shown;
  return (
    <>
      <ul className={className}>
        {items.slice(0, shown).map((item, n) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: the rows hold no state, and items may repeat
          <li key={n}>{children(item)}</li>
        ))}
      </ul>
      {rest > 0 && (
        <button type="button" className="link more" onClick={() => setShown(shown + MORE_AT_A_TIME)}>
          {rest > MORE_AT_A_TIME ? `Show ${MORE_AT_A_TIME} more of ${amount(rest)}` : `Show ${rest} more`}
        </button>
      )}
    </>
  );
}
