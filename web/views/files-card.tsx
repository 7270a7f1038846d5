import { changeFiles } from "../state/opening.js";
import type { Source } from "../state/record.js";
import { FileButton } from "../ui/forms.js";
import { LongList } from "../ui/long-list.js";

export function FilesCard({ source: { files } }: { source: Source }) {
  return (
    <section className="card files">
      <h2>Files</h2>
      <p className="muted">
        Replace a file with a newer export, and the trucks keep their doors until you replan.
      </p>
      <LongList items={files} className="plain">
        {(file) => (
          <>
            <strong>{file.name}</strong>
            <FileButton className="link" onFiles={(newer) => changeFiles(newer, file)}>
              Replace
            </FileButton>
            {files.length > 1 && (
              <button type="button" className="link" onClick={() => changeFiles([], file)}>
                Remove
              </button>
            )}
          </>
        )}
      </LongList>
      <FileButton multiple onFiles={changeFiles}>
        Add files
      </FileButton>
    </section>
  );
}
