import { Component, type ReactNode } from "react";
import { Banner } from "./banner.js";

/** If a view cannot be drawn, the rest of the page stays, so that the work can still be downloaded. */
export class Guard extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError = (error: Error) => ({ error });

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return <Banner tone="bad">This view failed, through a fault in dockplan: {error.message}</Banner>;
  }
}
