import type { Objective } from "../../src/domain/options.js";
import { type State, stop, update } from "../state/store.js";
import { Icon } from "../ui/icon.js";

const TIME_LIMITS = { "2 s": 2, "10 s": 10, "30 s": 30, "1 min": 60, "5 min": 300 };

/** The aim, the time limit, and one button that starts a run or stops it. */
export function RunControls({ state, verb, onStart }: { state: State; verb: string; onStart: () => void }) {
  const { settings, busy } = state;
  const running = busy?.seconds !== undefined;
  return (
    <div className="run-controls">
      <label className="field">
        Aim
        <select
          value={settings.objective}
          disabled={running}
          onChange={({ target }) =>
            update({ settings: { ...settings, objective: target.value as Objective } })
          }
        >
          <option value="cost">Least cost</option>
          <option value="pallets">Most pallets</option>
        </select>
      </label>
      <label className="field">
        Time limit
        <select
          value={settings.timeLimit}
          disabled={running}
          onChange={({ target }) => update({ settings: { ...settings, timeLimit: Number(target.value) } })}
        >
          {Object.entries(TIME_LIMITS).map(([label, seconds]) => (
            <option key={seconds} value={seconds}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <button type="button" className="primary" onClick={running ? stop : onStart}>
        <Icon name={running ? "stop" : "play"} /> {running ? "Stop" : verb}
      </button>
      {running && <div className="progress" style={{ animationDuration: `${busy.seconds}s` }} />}
    </div>
  );
}
