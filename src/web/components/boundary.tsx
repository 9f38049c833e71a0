import { Component, type ReactNode } from "react";
import { Page } from "./layout.js";
import { Failure } from "./states.js";

/** Keeps the menu when a page cannot be drawn. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    if (!this.state.error) return this.props.children;
    return (
      <Page title="This page could not be shown">
        <Failure error={this.state.error} retry={() => location.reload()} />
      </Page>
    );
  }
}
