import { type ReactNode, useState } from "react";
import { call } from "./api/client.js";
import { useAction } from "./api/use-action.js";
import { useLoad } from "./api/use-load.js";
import { Boundary } from "./components/boundary.js";
import { Icon, type IconName } from "./components/icon.js";
import { Page } from "./components/layout.js";
import { Badge } from "./components/marks.js";
import { Empty, Failure } from "./components/states.js";
import { compact } from "./format.js";
import { HeldPage } from "./held/held-page.js";
import { type Onboarding, OnboardPage } from "./onboard/onboard-page.js";
import { PipelinesPage } from "./pipelines/pipelines-page.js";
import { ReviewPage } from "./review/review-page.js";
import { linkTo, useRoute } from "./router.js";
import { RunPage } from "./runs/run-page.js";
import { RunsPage } from "./runs/runs-page.js";
import { NameDialog } from "./sign-in.js";
import type { useTheme } from "./theme.js";
import { TrendsPage } from "./trends/trends-page.js";

/** What the service calls someone who gave no name. */
const UNNAMED = "web";

interface Props {
  name: string;
  theme: ReturnType<typeof useTheme>;
  onSession(session: { name: string | null }): void;
}

export function Shell({ name, theme, onSession }: Props) {
  const [section = "onboard", id] = useRoute();
  const { data: overview } = useLoad("overview", (signal) => call("getOverview", { signal }), { every: 10_000 });
  // Kept here, so that a look at another page does not lose a mapping in the making.
  const [onboarding, setOnboarding] = useState<Onboarding>();
  const [naming, setNaming] = useState(false);
  const leaving = useAction();

  const pages: [string, string, IconName, ReactNode, number?][] = [
    [
      "onboard",
      "Load a file",
      "upload",
      <OnboardPage key="onboard" state={onboarding} onChange={setOnboarding} maxBytes={overview?.maxUploadBytes} />,
    ],
    ["review", "Review", "inbox", <ReviewPage key="review" />, overview?.openQuestions],
    ["held", "Held rows", "rows", <HeldPage key={id} run={id} />, overview?.heldRows],
    ["runs", "Runs", "clock", id ? <RunPage key={id} id={id} /> : <RunsPage />],
    [
      "pipelines",
      "Pipelines",
      "flow",
      <PipelinesPage key="pipelines" maxBytes={overview?.maxUploadBytes} />,
      overview?.paused,
    ],
    ["trends", "Trends", "chart", <TrendsPage key="trends" pipeline={id} />],
  ];
  const signOut = () => leaving.run(() => call("signOut").then(() => onSession({ name: null })));

  return (
    <div className="shell">
      <header className="sidebar">
        <div className="brand">Sluice</div>
        <nav className="menu" aria-label="Pages">
          {pages.map(([path, label, icon, , waiting = 0]) => (
            <a
              key={path}
              className="menu-item"
              href={linkTo(path)}
              aria-current={path === section ? "page" : undefined}
            >
              <Icon name={icon} />
              {label}
              {waiting > 0 && <Badge tone={path === "held" ? "neutral" : "warn"}>{compact(waiting)}</Badge>}
            </a>
          ))}
        </nav>
        <div className="menu">
          <Failure error={leaving.error} />
          <button type="button" className="menu-item" title="Change your name" onClick={() => setNaming(true)}>
            <Icon name="person" />
            <span className="clipped">{name === UNNAMED ? "Add your name" : name}</span>
          </button>
          <button type="button" className="menu-item" onClick={theme.toggle}>
            <Icon name={theme.dark ? "sun" : "moon"} />
            {theme.dark ? "Light theme" : "Dark theme"}
          </button>
          <button type="button" className="menu-item" onClick={signOut}>
            <Icon name="leave" />
            Sign out
          </button>
        </div>
      </header>
      <Boundary key={section}>
        {pages.find(([path]) => path === section)?.[3] ?? (
          <Page title="Page not found">
            <Empty icon="info" title="There is nothing at this address">
              Choose a page from the menu.
            </Empty>
          </Page>
        )}
      </Boundary>
      {naming && (
        <NameDialog current={name === UNNAMED ? "" : name} onSaved={onSession} onClose={() => setNaming(false)} />
      )}
    </div>
  );
}
