import { useEffect, useState } from "react";
import { call, RequestError, sessionEvents } from "./api/client.js";
import { useLoad } from "./api/use-load.js";
import { Await } from "./components/states.js";
import { Shell } from "./shell.js";
import { SignIn } from "./sign-in.js";
import { useTheme } from "./theme.js";

interface Session {
  /** Null when no one is signed in. */
  name: string | null;
  /** Why not. */
  message?: string;
}

/** That of a sign-in link. It is taken out of the address bar and the history. */
function takeToken(): string | null {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token !== null) history.replaceState(null, "", "#/");
  return token;
}

async function openSession(token: string | null): Promise<Session> {
  try {
    return await (token === null ? call("getSession") : call("signIn", { body: { token } }));
  } catch (error) {
    if (!(error instanceof RequestError) || error.status !== 401) throw error;
    return { name: null, message: token === null ? undefined : "That sign-in link is no longer valid." };
  }
}

export function App() {
  const [visit, setVisit] = useState(() => ({ number: 0, token: takeToken() }));
  useEffect(() => {
    // A link that is pasted into an open tab does not load the page again.
    const changed = () => {
      const token = takeToken();
      if (token !== null) setVisit(({ number }) => ({ number: number + 1, token }));
    };
    addEventListener("hashchange", changed);
    return () => removeEventListener("hashchange", changed);
  }, []);
  return <Visit key={visit.number} token={visit.token} />;
}

function Visit({ token }: { token: string | null }) {
  const theme = useTheme();
  const opened = useLoad("session", () => openSession(token), { once: true });
  const [changed, setSession] = useState<Session>();
  const session = changed ?? opened.data;
  const signedIn = typeof session?.name === "string";

  useEffect(() => {
    if (!signedIn) return;
    const ended = () => setSession({ name: null, message: "Your session has ended. Sign in to go on." });
    sessionEvents.addEventListener("ended", ended);
    return () => sessionEvents.removeEventListener("ended", ended);
  }, [signedIn]);

  if (!session)
    return (
      <main className="centered">
        <Await loaded={opened}>{() => null}</Await>
      </main>
    );
  if (session.name === null) return <SignIn message={session.message} onSignedIn={setSession} />;
  return <Shell name={session.name} theme={theme} onSession={setSession} />;
}
