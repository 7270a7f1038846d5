import { downloadComparison, downloadDay, downloadPlan } from "../state/downloads.js";
import type { Shown } from "../state/store.js";
import { Icon } from "../ui/icon.js";

const MENU = "downloads";

export function DownloadMenu({ shown }: { shown: Shown }) {
  const isBroken = shown.violations.length > 0;
  const item = (label: string, extension: string, download: typeof downloadPlan, disabled = false) => (
    <button
      type="button"
      className="quiet"
      popoverTarget={MENU}
      popoverTargetAction="hide"
      disabled={disabled}
      onClick={() => download(shown, extension)}
    >
      {label} <span className="muted">{extension}</span>
    </button>
  );
  const planItem = (label: string, extension: string) =>
    item(label, extension, downloadPlan, isBroken || !shown.plan);
  return (
    <>
      <button type="button" popoverTarget={MENU}>
        <Icon name="download" /> Download
      </button>
      <div id={MENU} className="menu" popover="auto">
        {isBroken && <p className="bad">The plan breaks a rule. Mend it, or undo, to download it.</p>}
        {planItem("Plan for Excel", ".xlsx")}
        {planItem("Plan as CSV", ".csv")}
        {planItem("Plan as JSON", ".json")}
        {planItem("Report and door sheet", ".html")}
        {shown.comparison && item("Comparison of the models", ".html", downloadComparison)}
        <hr />
        <p className="muted">
          The day with your settings, pins, delays and closures. Check the plan against this.
        </p>
        {item("Day for Excel", ".xlsx", downloadDay)}
        {item("Day as JSON", ".json", downloadDay)}
      </div>
    </>
  );
}
