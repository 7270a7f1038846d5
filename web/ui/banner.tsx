import type { ReactNode } from "react";
import { Icon } from "./icon.js";

interface BannerProps {
  tone: "bad" | "warn";
  actions?: ReactNode;
  children: ReactNode;
}

export function Banner({ tone, actions, children }: BannerProps) {
  return (
    <div className={`banner ${tone}`} role="alert">
      <Icon name="warning" />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long message scrolls, so the keyboard must reach it */}
      <div className="message" tabIndex={0}>
        {children}
      </div>
      {actions}
    </div>
  );
}
