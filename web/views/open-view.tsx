import { EXAMPLES } from "../state/examples.js";
import { openDay, openFiles } from "../state/opening.js";
import { FileButton } from "../ui/forms.js";
import { Icon } from "../ui/icon.js";

export function OpenView() {
  return (
    <div className="scrolling">
      <div className="open-view">
        <h2>Give every truck a door</h2>
        <p className="muted lead">
          Start from the export of your booking system. A list of trucks with their times is enough; add
          shipments and doors to keep the forklift trips short.
        </p>
        <div className="drop-zone">
          <Icon name="upload" />
          <strong>Drop files or a folder here</strong>
          <span className="muted">CSV, Excel (.xlsx), JSON, or a .cd and .cf pair</span>
          <FileButton className="primary" multiple onFiles={openFiles}>
            Choose files
          </FileButton>
        </div>
        <h3>Or try an example</h3>
        <div className="examples">
          {EXAMPLES.map(({ name, about, load }) => (
            <button key={name} type="button" onClick={() => openDay(name, load)}>
              <span>
                <strong>{name}</strong> <span className="muted">{about}</span>
              </span>
              <Icon name="next" />
            </button>
          ))}
        </div>
      </div>
    </div>
  );
}
