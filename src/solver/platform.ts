/** One end of a channel between two threads. */
export interface Port {
  post(message: unknown): void;
  listen(onMessage: (message: unknown) => void): void;
}

export interface Thread extends Port {
  onFailure(listener: (error: Error) => void): void;
  /** Ends the thread wherever it is. */
  end(): unknown;
}

/** What the solver needs from Node or from a browser. */
export interface Platform {
  readonly cores: number;
  kernel(): Promise<WebAssembly.Module>;
  /** Starts a thread that calls `serveTasks`. */
  spawn(): Thread;
  /** Lets the event loop take a turn. */
  pause(): Promise<void>;
}
