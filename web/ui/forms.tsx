import { type ReactNode, useRef } from "react";
import type { Time } from "../../src/domain/instance.js";
import { type Clock, formatTime, placeReading, readTime } from "../../src/domain/time.js";

interface FormProps {
  className: string;
  onSubmit: (values: FormData) => void;
  children: ReactNode;
}

export function Form({ className, onSubmit, children }: FormProps) {
  return (
    <form
      className={className}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(new FormData(event.currentTarget));
      }}
    >
      {children}
    </form>
  );
}

const INPUT_TYPES = { number: "number", clock: "time", local: "datetime-local", zoned: "datetime-local" };
const OFFSET = /Z$|[+-]\d\d:\d\d$/;

/** Asks for a time of the kind that the day uses. `timeFrom` reads it back. */
export function TimeField({
  label,
  name,
  clock,
  time,
}: {
  label: string;
  name: string;
  clock: Clock;
  time: number;
}) {
  const isNumber = clock.kind === "number";
  const value = String(formatTime(clock, isNumber ? time : Math.floor(time))).replace(OFFSET, "");
  return (
    <label className="field">
      {label}
      <input
        key={value}
        name={name}
        type={INPUT_TYPES[clock.kind]}
        step={isNumber ? "any" : undefined}
        defaultValue={value}
        required
      />
    </label>
  );
}

export function timeFrom(values: FormData, name: string, clock: Clock): Time {
  const text = String(values.get(name));
  if (clock.kind === "number") return Number(text);
  return text + (OFFSET.exec(String(formatTime(clock, 0)))?.[0] ?? "");
}

/** Where a time that the user gave lies on the day's number line. */
export function placeTime(clock: Clock, time?: Time): number | undefined {
  const reading = time === undefined ? undefined : readTime(time);
  return reading && placeReading(clock, reading);
}

interface FileButtonProps {
  className?: string;
  multiple?: boolean;
  onFiles: (files: File[]) => void;
  children: ReactNode;
}

export function FileButton({ className, multiple, onFiles, children }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className={className} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple={multiple}
        onChange={({ currentTarget }) => {
          const files = Array.from(currentTarget.files ?? []);
          // Otherwise choosing the same file again, once it is mended, would do nothing.
          currentTarget.value = "";
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
