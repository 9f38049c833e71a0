import { useEffect, useState } from "react";
import { call, RequestError, sessionEvents } from "./api/client.js";
import { useLoad } from "./api/use-load.js";
import { Await } from "./components/states.js";
import { useHash } from "./router.js";
import { Shell } from "./shell.js";
import { SignIn } from "./sign-in.js";
import { useTheme } from "./theme.js";

interface Session {
  /** Null when no one is signed in. */
  name: string | null;
  /** Why not. */
  message?: string;
}

const LINK = /^#token=(.*)$/;

async function openSession(): Promise<Session> {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  try {
    return await (token === null ? call("session") : call("signIn", { body: { token } }));
  } catch (error) {
    if (!(error instanceof RequestError) || error.status !== 401) throw error;
    return { name: null, message: token === null ? undefined : "That sign-in link is no longer valid." };
  }
}

export function App() {
  const theme = useTheme();
  const hash = useHash();
  // A link may be pasted into a tab that is open already.
  const [link, setLink] = useState(LINK.test(hash) ? hash : "");
  if (LINK.test(hash) && hash !== link) setLink(hash);
  return <Gate key={link} theme={theme} />;
}

function Gate({ theme }: { theme: ReturnType<typeof useTheme> }) {
  const opened = useLoad("session", openSession, { once: true });
  const [changed, setSession] = useState<Session>();
  const session = changed ?? opened.data;
  const signedIn = typeof session?.name === "string";
  const hash = useHash();

  useEffect(() => {
    // The token must not stay in the address bar or the history.
    if (session && LINK.test(hash)) location.replace("#/");
  }, [session, hash]);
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
  return LINK.test(hash) ? null : <Shell name={session.name} theme={theme} onSession={setSession} />;
}
