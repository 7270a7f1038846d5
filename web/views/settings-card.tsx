import type { Day } from "../../src/domain/day.js";
import type { Source } from "../state/record.js";
import { SETTINGS, type Setting, type SettingName } from "../ui/settings.js";

const READING: SettingName[] = ["dateOrder", "times", "durationUnit", "decimalMark", "timeZone", "encoding"];

interface SettingsCardProps {
  source: Source;
  day?: Day;
  /** What the reader advises, if it refused the files. The fields that it names stand out. */
  advice?: string;
}

export function SettingsCard({ source: { options, tables }, day, advice }: SettingsCardProps) {
  const isWanted = (name: SettingName) => advice?.includes(`“${SETTINGS[name].label}”`);
  const listsDoors = tables.length === 0 || tables.some(({ kind }) => kind === "doors");

  /** `inUse` shows while the field is empty. */
  function field(name: SettingName, inUse: string | number = "", unit?: string) {
    const { label, choices, range }: Setting = SETTINGS[name];
    const control = { name, defaultValue: [options[name]].flat().join(" / ") };
    const disabled = name === "doors" && listsDoors && day !== undefined && !options.doors;
    return (
      // biome-ignore lint/a11y/noLabelWithoutControl: it holds one of the two
      <label key={name} className={isWanted(name) ? "field wanted" : "field"}>
        {unit ? `${label}, ${unit}` : label}
        {choices ? (
          <select {...control}>
            {Object.entries({ "": "Automatic", ...choices }).map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </select>
        ) : (
          <input
            type={range && "number"}
            {...control}
            {...range}
            placeholder={String(inUse)}
            disabled={disabled}
          />
        )}
      </label>
    );
  }

  return (
    <section className="card settings">
      <h2>Settings</h2>
      <p className="muted">What you leave empty is taken from the files.</p>
      <div className="fields">
        {field("doors", day && `${day.doors.length}${listsDoors ? ", as listed" : ""}`)}
        {field("changeover", day?.changeover, day?.clock.kind === "number" ? undefined : "minutes")}
        {field("capacity", day?.capacity === Infinity ? "No limit" : day?.capacity, "pallets")}
        {tables.length > 0 && field("duration", "", "minutes")}
      </div>
      <h3>Costs</h3>
      <div className="fields">
        {field("turnAwayPenalty", day?.instance.turnAwayPenalty)}
        {field("palletPenalty")}
        {field("handling")}
      </div>
      <details open={READING.some(isWanted) || isWanted("sheet")}>
        <summary>How to read the files</summary>
        <div className="fields">
          {READING.map((name) => field(name, "Automatic"))}
          {field("sheet", "All; or Mon / Tue")}
        </div>
      </details>
      <button type="submit" className="primary">
        Apply and solve
      </button>
    </section>
  );
}
