import logo from "../logo.svg";
import { redo, undo } from "../state/history.js";
import type { View } from "../state/record.js";
import { type State, update } from "../state/store.js";
import { IconButton } from "../ui/icon.js";
import { DownloadMenu } from "./download-menu.js";

export function TopBar({ state }: { state: State }) {
  const { view, shown, refused, steps, position, settings } = state;
  const tabs: [View, string, unknown][] = [
    ["open", "Open", true],
    ["data", "Data", shown ?? refused],
    ["plan", "Plan", shown],
    ["compare", "Compare models", shown],
  ];
  const switchTheme = () => {
    const isDark = getComputedStyle(document.documentElement).colorScheme === "dark";
    update({ settings: { ...settings, theme: isDark ? "light" : "dark" } });
  };
  return (
    <header className="top-bar">
      <h1>
        <img src={logo} alt="" width={22} height={22} />
        dockplan
      </h1>
      <nav aria-label="Views">
        {tabs.map(([tab, label, available]) => (
          <button
            key={tab}
            type="button"
            aria-current={tab === view ? "page" : undefined}
            disabled={!available}
            onClick={() => update({ view: tab })}
          >
            {label}
          </button>
        ))}
      </nav>
      <div className="tools">
        {shown && (
          <>
            <IconButton
              icon="undo"
              label="Undo"
              hint={position > 0 ? `Undo: ${shown.label}` : undefined}
              disabled={position === 0}
              onClick={undo}
            />
            <IconButton
              icon="redo"
              label="Redo"
              hint={steps[position + 1] && `Redo: ${steps[position + 1].label}`}
              disabled={position === steps.length - 1}
              onClick={redo}
            />
          </>
        )}
        <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />
        {shown && <DownloadMenu shown={shown} />}
      </div>
    </header>
  );
}
