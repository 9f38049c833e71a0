import type { ComponentProps } from "react";
import { Icon, type IconName } from "./icon.js";

interface Props extends ComponentProps<"button"> {
  look?: "primary" | "danger" | "small";
  icon?: IconName;
  shortcut?: string;
}

export function Button({ look, icon, shortcut, children, ...rest }: Props) {
  return (
    <button type="button" className={`button ${look ?? ""}`} aria-keyshortcuts={shortcut} {...rest}>
      {icon && <Icon name={icon} size={16} />}
      {children}
      {shortcut && (
        <span aria-hidden="true">
          <kbd>{shortcut}</kbd>
        </span>
      )}
    </button>
  );
}
